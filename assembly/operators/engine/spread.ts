// In json-logic-engine, one computed operand that is written without an array and gives one stands for its
// items: `{"cat": {"var": "words"}}`.

import { spend } from "../../ground/limits";
import { Flag, Node, Run } from "../../ground/node";
import { FAILED, isList, Value } from "../../ground/value";
import { copyBytes } from "../../memory/bytes";
import { newNode } from "../../run/new-node";
import { Span, spanOf } from "../../values/span";
import { list } from "../structure";

/** A copy of the node, whose operands are these values. */
export function withOperands(node: Node, values: Span): Node {
  const copy = newNode(<i32>values.length);
  copyBytes(changetype<usize>(copy), changetype<usize>(node), offsetof<Node>());
  copy.count = <i32>values.length;
  copy.flags |= Flag.Listed;
  spend(values.length * 4);
  for (let i = 0; i < copy.count; i++) {
    copy.setArg(i, newNode(0));
    copy.arg(i).value = values.item(i);
  }
  return copy;
}

/** The values of the node's operands, spread, as an array. */
export function operandsOf(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED || node.has(Flag.Listed)) return operands;
  return isList(spanOf(operands).item(0)) ? spanOf(operands).item(0) : operands;
}

/** Runs another dialect's operator, which knows nothing of spreading. */
export function spreadInto(run: Run, node: Node): Value {
  if (node.has(Flag.Listed)) return run(node);
  const operands = operandsOf(node);
  return operands == FAILED ? operands : run(withOperands(node, spanOf(operands)));
}
