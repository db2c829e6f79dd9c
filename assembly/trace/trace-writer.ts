// Writes the records of an evaluation as the JSON of a trace.

import { readDocument, reportFailure, runOnDocument } from "../calls/call";
import { spendOnParsing } from "../calls/exchange";
import { openWholeDocument } from "../calls/values";
import { Program } from "../compile/program";
import { Limit, Outcome } from "../ground/abi";
import { Record, Scope, ScopeKind } from "../ground/frames";
import { exceed } from "../ground/host";
import { Flag, Form, Node } from "../ground/node";
import { state } from "../ground/state";
import { FAILED, isList, NULL, Value } from "../ground/value";
import { Char } from "../json/chars";
import { putInteger } from "../json/number-writer";
import { putQuoted, putValue } from "../json/writer";
import { allowanceLeft } from "../memory/arena";
import { popScratch, put, putAgain, putByte, scratchMark } from "../memory/scratch";
import { nameOf } from "../run/messages";
import { dataOf } from "../run/scope";
import { ascii, popText, spanOf } from "../values/span";
import { tableOf } from "../values/table";

let nextStep: u64 = 0;
/** The scope whose data was last written, and where. Most steps repeat it, which is then only a copy. */
let lastScope: Scope | null = null;
let contextStart: usize = 0;
let contextLength: usize = 0;

function putOperands(node: Node, count: i32): void {
  putByte(Char.OpenBracket);
  for (let i = 0; i < count; i++) {
    if (i) put(", ");
    putExpression(node.arg(i));
  }
  putByte(Char.CloseBracket);
}

/** Writes a value, with the spacing of a rule if it is an array. */
function putPreserved(value: Value): void {
  if (!isList(value)) return putValue(value);
  if (spanOf(value).length == 1) return putValue(spanOf(value).item(0));
  putByte(Char.OpenBracket);
  for (let i: usize = 0; i < spanOf(value).length; i++) {
    if (i) put(", ");
    putValue(spanOf(value).item(i));
  }
  putByte(Char.CloseBracket);
}

function putExpression(node: Node): void {
  if (node.form == Form.Literal) return putValue(node.source);
  if (node.form == Form.List) return putOperands(node, node.count);
  const members = tableOf(node.source);
  putByte(Char.OpenBrace);
  for (let i: usize = 0; i < members.count; i++) {
    const written = members.at(i).value;
    const count = isList(written) ? <i32>spanOf(written).length : 1;
    if (i) put(", ");
    putQuoted(members.at(i).key);
    put(": ");
    if (node.form == Form.Template) putExpression(node.arg(<i32>i));
    else if (node.count == 0 || node.form == Form.Reference) putPreserved(written);
    else if (count == 1) putExpression(node.arg(0));
    else putOperands(node, count);
  }
  putByte(Char.CloseBrace);
}

function putTree(node: Node): void {
  put('{"id":');
  putInteger(node.id);
  put(',"expression":');
  const mark = scratchMark();
  putExpression(node);
  putQuoted(popText(mark));
  put(',"children":[');
  for (let i = 0, written = 0; i < node.count; i++) {
    if (node.arg(i).has(Flag.Hidden)) continue;
    if (written++) putByte(Char.Comma);
    putTree(node.arg(i));
  }
  put("]}");
}

function putContext(scope: Scope): void {
  if (scope == lastScope) return putAgain(contextStart, contextLength);
  lastScope = scope;
  contextStart = scratchMark();
  putValue(dataOf(scope));
  contextLength = scratchMark() - contextStart;
}

function putIteration(scope: Scope | null): void {
  while (scope && scope.kind == ScopeKind.Plain) scope = scope.outer;
  if (!scope) return;
  put(',"iteration_index":');
  putInteger(scope.index);
  put(',"iteration_total":');
  putInteger(scope.total);
}

function putSteps(record: Record): void {
  const node = record.node!;
  for (let child = record.first; child; child = child!.next) putSteps(child);
  if (node.has(Flag.Hidden)) return;
  put(nextStep ? ',{"id":' : '{"id":');
  putInteger(nextStep++);
  put(',"node_id":');
  putInteger(node.id);
  put(',"operator":');
  putQuoted(
    node.form >= Form.Literal && node.form <= Form.Template ? ascii(node.operator.name) : nameOf(node),
  );
  put(',"input_values":[');
  for (let child = record.first; child; child = child!.next) {
    putValue(child.value);
    if (child.next) putByte(Char.Comma);
  }
  put('],"output_value":');
  const start = scratchMark();
  putValue(record.value);
  const length = scratchMark() - start;
  put(',"context":');
  putContext(record.scope);
  put(',"result":');
  putAgain(start, length);
  put(',"error":');
  putValue(record.value == FAILED ? record.note : NULL);
  putIteration(record.scope);
  putByte(Char.CloseBrace);
}

/** Runs a tracing program on the document in place, and leaves the trace in the scratch buffer. */
function writeTrace(program: Program): void {
  state.documentIsPruned = false;
  const result = runOnDocument(program, program.root);
  const root = state.lastRecord!;
  // Writing has a budget of its own, which an ordinary trace does not use up before its memory.
  state.steps = max(program.steps, program.memoryBytes >> 1);
  // A reduce's context wraps its data in one more object.
  state.dataDepth++;
  nextStep = 0;
  lastScope = null;
  popScratch(0);
  put('{"result":');
  putValue(result);
  put(',"expression_tree":');
  putTree(program.root);
  put(',"steps":[');
  putSteps(root);
  putByte(Char.CloseBracket);
  if (result == FAILED) {
    put(',"error":');
    putValue(root.note);
  }
  putByte(Char.CloseBrace);
  if (<i64>scratchMark() > allowanceLeft()) exceed(Limit.MemoryBytes);
}

/** Traces a document for a host that will parse the trace. */
export function traceDocument(program: Program, keptLength: i32): void {
  openWholeDocument(program, keptLength);
  writeTrace(program);
  spendOnParsing(state.scratchStart, state.scratchTop);
}

/** Traces JSON text, for a host that takes the trace as text. */
export function traceText(program: Program, text: usize, length: usize): Outcome {
  if (!readDocument(program, text, length)) return reportFailure();
  writeTrace(program);
  return Outcome.Json;
}
