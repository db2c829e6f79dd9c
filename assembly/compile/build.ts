// Turns a rule into nodes, one for each operator, array, template object and literal, exactly as written.

import { Kind, Limit, Mode, Purpose } from "../ground/abi";
import { Trait } from "../ground/dialect";
import { exceed, findCustomOperator, keyEscapeText } from "../ground/host";
import { Flag, Form, LITERAL, Node, Operator } from "../ground/node";
import { state } from "../ground/state";
import { ABSENT, box, FAILED, isContainer, isList, isTable, NULL, Value } from "../ground/value";
import { lazyCustom } from "../operators/custom";
import { failOnCount, failOnName, failOnNull } from "../operators/faults";
import { newLookupCache } from "../operators/lookup-cache";
import { spanOf } from "../values/span";
import { tableOf } from "../values/table";
import { forgetDefinitions } from "./definitions";
import { keepFailure } from "./kept-failure";
import { dropEscapes, isEscaped } from "./key-escape";
import { resolveNames, takesNames, takesObjectOfRules } from "./names";
import { newNode } from "../run/new-node";
import {
  customOperator,
  findOperator,
  listOperator,
  literalOperator,
  templateOperator,
  unknownOperator,
  withPatterns,
} from "./operator-table";

/** The `Mode` of the rule being compiled. Compiling never calls user code, so it cannot be re-entered. */
let mode: Mode = 0;
/** The character that marks a template's key as no operator, or 0. */
let keyEscape: Value = 0;

@inline
function purpose(): Purpose {
  return mode & Mode.PurposeMask;
}

function nodeFor(operator: Operator, source: Value, count: i32, parent: Node | null, position: i32): Node {
  const node = newNode(count);
  node.operator = operator;
  node.run = operator.run;
  node.variant = operator.variant;
  node.source = source;
  node.parent = parent;
  node.position = position;
  if (parent) parent.setArg(position, node);
  return node;
}

function literal(source: Value, parent: Node | null, position: i32): Node {
  const node = nodeFor(literalOperator, source, 0, parent, position);
  node.run = LITERAL;
  node.value = source;
  return node;
}

function holdsOnlyScalars(list: Value): bool {
  for (let i: usize = 0; i < spanOf(list).length; i++) if (isContainer(spanOf(list).item(i))) return false;
  return true;
}

function buildItems(node: Node, items: Value, depthLeft: i32): Node | null {
  for (let i = 0; i < node.count; i++) if (!build(spanOf(items).item(i), node, i, depthLeft)) return null;
  return node;
}

function buildObject(source: Value, parent: Node | null, position: i32, depthLeft: i32): Node | null {
  const members = tableOf(source);
  const node = nodeFor(templateOperator, source, <i32>members.count, parent, position);
  for (let i = 0; i < node.count; i++) if (!build(members.at(i).value, node, i, depthLeft)) return null;
  return node;
}

function buildTemplate(source: Value, parent: Node | null, position: i32, depthLeft: i32): Node | null {
  const node = buildObject(source, parent, position, depthLeft);
  if (node && keyEscape) dropEscapes(node, keyEscape);
  return node;
}

function isNullLiteral(node: Node): bool {
  return node.source == NULL;
}

function takesOperands(node: Node): bool {
  const operator = node.operator;
  if (operator.needsList && !node.has(Flag.Listed)) return false;
  if (node.form == Form.Reduce && node.count == 2 && state.dialect.has(Trait.ReduceStartsFromItem))
    return true;
  return node.count >= operator.fewestOperands && node.count <= operator.mostOperands;
}

function isWrittenAsNull(node: Node): bool {
  if (node.form == Form.Sort) return isNullLiteral(node.arg(0));
  if (!state.dialect.has(Trait.RefusesWrittenNull) || (node.form != Form.Map && node.form != Form.Filter))
    return false;
  return isNullLiteral(node.arg(0)) || isNullLiteral(node.arg(1));
}

/** Under `strict`, the operands of `??` that have a fallback after them may be absent. */
function allowAbsence(node: Node): void {
  node.flags &= ~Flag.Strict;
  if ((node.form == Form.Coalesce || node.form == Form.Reference) && node.count)
    allowAbsence(node.arg(node.count - 1));
}

function settle(node: Node): void {
  if (mode & Mode.Strict) node.flags |= Flag.Strict;
  if (node.form == Form.Coalesce) for (let i = 0; i < node.count - 1; i++) allowAbsence(node.arg(i));
  if (node.form == Form.In) node.detail = newLookupCache();
  if (!takesOperands(node)) node.run = failOnCount.index;
  else if (isWrittenAsNull(node)) node.run = failOnNull.index;
  else return;
  node.flags |= Flag.Faulty;
}

/** Builds a first operand that binds or uses names. A bad name refuses the rule, but `check` goes on. */
function buildNames(operand: Value, node: Node, depthLeft: i32): Node | null {
  const resolved = resolveNames(node, operand);
  if (resolved != FAILED) operand = resolved;
  else if (purpose() == Purpose.Check) keepFailure(node);
  else return null;
  return takesObjectOfRules(node) && isTable(operand)
    ? buildObject(operand, node, 0, depthLeft)
    : build(operand, node, 0, depthLeft);
}

function buildCall(
  operator: Operator,
  source: Value,
  parent: Node | null,
  position: i32,
  depthLeft: i32,
): Node | null {
  if (depthLeft <= 0) exceed(Limit.RuleDepth);
  const operands = tableOf(source).at(0).value;
  const count = operator.form == Form.Preserve ? 0 : isList(operands) ? <i32>spanOf(operands).length : 1;
  const padded = max(count, operator.paddedCount);
  const node = nodeFor(operator, source, padded, parent, position);
  if (isList(operands)) node.flags = Flag.Listed;
  for (let i = 0; i < padded; i++) {
    const operand = i >= count ? ABSENT : isList(operands) ? spanOf(operands).item(i) : operands;
    const isNames = i == 0 && takesNames(node);
    if (!(isNames ? buildNames(operand, node, depthLeft - 1) : build(operand, node, i, depthLeft - 1)))
      return null;
  }
  if (!node.has(Flag.Faulty)) settle(node);
  return node;
}

function asCustom(node: Node | null, found: i32): Node | null {
  if (!node) return null;
  node.variant = found >> 1;
  if (found & 1) node.run = lazyCustom.index;
  return node;
}

function isOutputKey(operator: Operator): bool {
  return operator.isRecent && (mode & (Mode.Templating | Mode.AllOperators)) == Mode.Templating;
}

/** Null when the rule is refused; `state` then says why. */
function build(source: Value, parent: Node | null, position: i32, depthLeft: i32): Node | null {
  if (isList(source) && (purpose() >= Purpose.Trace || !holdsOnlyScalars(source))) {
    return buildItems(
      nodeFor(listOperator, source, <i32>spanOf(source).length, parent, position),
      source,
      depthLeft,
    );
  }
  if (!isTable(source) || tableOf(source).count == 0) return literal(source, parent, position);

  const hasOneKey = tableOf(source).count == 1;
  if (hasOneKey && !isEscaped(tableOf(source).at(0).key, keyEscape)) {
    const name = tableOf(source).at(0).key;
    const found = mode & Mode.Custom ? findCustomOperator(spanOf(name).start, spanOf(name).length) : -1;
    if (found >= 0) return asCustom(buildCall(customOperator, source, parent, position, depthLeft), found);
    const operator = findOperator(state.dialect, name);
    if (operator && !isOutputKey(operator)) {
      const meant =
        mode & Mode.MatchTakesPatterns ? withPatterns(operator, tableOf(source).at(0).value) : operator;
      return buildCall(meant, source, parent, position, depthLeft);
    }
  }
  if (mode & Mode.Templating) return buildTemplate(source, parent, position, depthLeft);
  if (state.dialect.has(Trait.ObjectsAreLiterals) && !hasOneKey) return literal(source, parent, position);
  if (hasOneKey && (purpose() == Purpose.Check || purpose() == Purpose.ListReads))
    return buildCall(unknownOperator, source, parent, position, depthLeft);
  if (purpose() == Purpose.Check || state.dialect.has(Trait.UnknownFailsLate)) {
    return nodeFor(unknownOperator, source, 0, parent, position);
  }
  failOnName(literal(source, parent, position));
  return null;
}

export function buildRule(source: Value, how: Mode, ruleDepth: i32): Node | null {
  mode = how;
  keyEscape = how & Mode.KeyEscape ? box(Kind.Text, keyEscapeText()) : 0;
  forgetDefinitions();
  if (purpose() != Purpose.EvaluateSet) return build(source, null, 0, ruleDepth);
  const set = buildItems(
    nodeFor(listOperator, source, <i32>spanOf(source).length, null, 0),
    source,
    ruleDepth,
  );
  // From here on, a place is told within its own rule.
  for (let i = 0; set && i < set.count; i++) set.arg(i).parent = null;
  return set;
}
