// Lets each operator whose row asks for it do once the work that depends only on its literal operands.

import { fail } from "../ground/failure";
import { Flag, Node } from "../ground/node";
import { state } from "../ground/state";
import { FAILED, Value } from "../ground/value";
import { create } from "../memory/arena";

@unmanaged
class Fault {
  value: Value;
  text: string;
  failure: i32;
}

function failAsPrepared(node: Node): Value {
  const fault = changetype<Fault>(node.detail);
  return fail(fault.failure, node, fault.text, fault.value);
}

export function prepareOperators(node: Node): void {
  if (node.isLiteral || node.has(Flag.Faulty)) return;
  for (let i = 0; i < node.count; i++) prepareOperators(node.arg(i));
  if (!node.operator.prepare || call_indirect<Value>(node.operator.prepare, node) != FAILED) return;
  const fault = create<Fault>();
  fault.failure = state.failure;
  fault.text = state.failureText;
  fault.value = state.failureValue;
  node.detail = changetype<usize>(fault);
  node.run = failAsPrepared.index;
  node.flags |= Flag.Faulty;
}
