// Lets each operator whose row asks for it do once the work that depends only on its literal operands.

import { Flag, Node } from "../ground/node";
import { FAILED, Value } from "../ground/value";
import { keepFailure } from "./kept-failure";

export function prepareOperators(node: Node): void {
  if (node.isLiteral || node.has(Flag.Faulty)) return;
  for (let i = 0; i < node.count; i++) prepareOperators(node.arg(i));
  if (node.operator.prepare && call_indirect<Value>(node.operator.prepare, node) == FAILED) keepFailure(node);
}
