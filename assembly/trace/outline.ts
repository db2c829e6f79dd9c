// Writes what the compiler knows, as JSON, for the host's `check`, `toString` and `explain`.

import { allowForCompiling, startEvaluation } from "../calls/call";
import { traitsOf } from "../compile/dialect-table";
import { findOperator, operators, unknownOperator } from "../compile/operator-table";
import { Program } from "../compile/program";
import { Dialect } from "../ground/abi";
import { Trait, Traits } from "../ground/dialect";
import { SLOW_WORK, spend } from "../ground/limits";
import { Flag, Form, Node } from "../ground/node";
import { ABSENT, FAILED, NULL } from "../ground/value";
import { Char } from "../json/chars";
import { putInteger } from "../json/number-writer";
import { putQuoted, putValue } from "../json/writer";
import { put, putByte, scratchMark } from "../memory/scratch";
import { evaluate } from "../run/evaluate";
import { failureReport } from "../run/messages";
import { ascii, popText } from "../values/span";
import { Table, tableOf } from "../values/table";
import { isTruthy } from "../values/truth";

/** Whether the node fails whatever the data. `state` then says how. */
function mustFail(node: Node): bool {
  if (node.has(Flag.Faulty)) return evaluate(node) == FAILED;
  if (node.isLiteral || node.form >= Form.Try || node.form == Form.Impure) return false;
  for (let i = 0; i < node.count; i++) if (!node.arg(i).isLiteral) return false;
  // Folding leaves a constant alone only if it fails, or once it has done enough.
  return evaluate(node) == FAILED;
}

function putKeys(members: Table): void {
  put(',"keys":[');
  for (let i: usize = 0; i < members.count; i++) {
    if (i) putByte(Char.Comma);
    putQuoted(members.at(i).key);
  }
  putByte(Char.CloseBracket);
}

/** The host makes several objects of each node, and copies its text once for each node above it. */
function spendOnNode(textLength: usize, depth: usize): void {
  spend(SLOW_WORK * 10 + ((textLength >> 4) + 1) * min<usize>(depth, 256));
}

/** Whether no nodes were made of what it holds. */
function isUnopened(node: Node): bool {
  if (node.operator == unknownOperator) return node.count == 0;
  return node.form == Form.Literal || node.form == Form.Preserve;
}

function putNode(node: Node, isChecked: bool, depth: usize): void {
  const start = scratchMark();
  put('{"id":');
  putInteger(node.id);
  put(',"kind":');
  putQuoted(ascii(node.operator.name));
  if (isUnopened(node)) {
    const mark = scratchMark();
    putValue(node.form == Form.Preserve ? tableOf(node.source).at(0).value : node.source);
    const text = popText(mark);
    put(',"text":');
    putQuoted(text);
  }
  if (node.form != Form.Literal && node.form != Form.List) putKeys(tableOf(node.source));
  if (isChecked && node.isLiteral) put(isTruthy(node.value) ? ',"always":true' : ',"always":false');
  if (isChecked && mustFail(node)) {
    put(',"fault":');
    putValue(failureReport());
  }
  spendOnNode(scratchMark() - start, depth);
  put(',"operands":[');
  for (let i = 0; i < node.count && node.arg(i).source != ABSENT; i++) {
    if (i) putByte(Char.Comma);
    putNode(node.arg(i), isChecked, depth + 1);
  }
  put("]}");
}

/** Writes the tree of a program's nodes. For one compiled to be checked, it tells constants and faults. */
export function putOutline(program: Program, isChecked: bool): void {
  startEvaluation(program, NULL, 0);
  allowForCompiling(program, 0);
  putNode(program.root, isChecked, 0);
}

function putFlag(name: string, isSet: bool): void {
  put(name);
  put(isSet ? "true" : "false");
}

function putRows(rows: Table, dialect: Traits): void {
  for (let i: usize = 0; i < rows.count; i++) {
    const name = rows.at(i).key;
    if (rows != operators && operators.find(name)) continue;
    const operator = findOperator(dialect, name)!;
    put(i || rows != operators ? ',{"name":' : '{"name":');
    putQuoted(name);
    put(',"fewest":');
    putInteger(operator.fewestUsed);
    put(',"most":');
    putInteger(operator.mostUsed);
    putFlag(',"needsList":', operator.needsList);
    putFlag(',"isRecent":', operator.isRecent);
    putByte(Char.CloseBrace);
  }
}

/** Writes the dialect's operators, and the traits that change how a rule reads. */
export function putOperators(dialect: Dialect): void {
  const traits = traitsOf(dialect);
  put('{"operators":[');
  putRows(operators, traits);
  putRows(changetype<Table>(traits.operators), traits);
  putFlag('],"readsProperties":', traits.has(Trait.PathsAreProperties));
  putByte(Char.CloseBrace);
}
