// Questions about a node's operands that more than one pass asks.

import { attempt } from "../operators/control";
import { isDottedOrEmpty } from "../run/path";
import { asDouble, FAILED, isDouble, isNullish, isText, Value } from "../ground/value";
import { Form, Node } from "../ground/node";

/** The value of a literal, or of an array of literals even when it was not folded. Otherwise `FAILED`. */
export function constantOf(node: Node): Value {
  if (node.isLiteral) return node.value;
  if (node.form != Form.List) return FAILED;
  for (let i = 0; i < node.count; i++) if (node.arg(i).form != Form.Literal) return FAILED;
  return node.source;
}

/** Whether this operand runs in a scope that the node opens. */
export function isInnerScope(node: Node, position: i32): bool {
  const form = node.form;
  if (form == Form.Try)
    return position > 0 && (position == node.count - 1 || node.operator.run != attempt.index);
  if (form == Form.Pipe) return true;
  if (form == Form.Sort) return position == 2;
  return position == 1 && form >= Form.Map && form <= Form.Group;
}

/** Whether a `val`'s keys, from `first` on, are one key that may also be read as a dotted path. */
export function hasFallbackPath(node: Node, first: i32): bool {
  return node.count == first + 1 && isDottedOrEmpty(constantOf(node.arg(first)));
}

/** Whether every dialect spells this path the same way. */
export function isPlainPath(path: Value): bool {
  return isText(path) || isNullish(path) || (isDouble(path) && isFinite(asDouble(path)));
}

export function isJoin(node: Node): bool {
  return changetype<usize>(node.operator.name) == changetype<usize>("cat");
}
