// A failure that the compiler met at a node, kept for whenever the node is reached.

import { fail } from "../ground/failure";
import { Flag, Node } from "../ground/node";
import { state } from "../ground/state";
import { Value } from "../ground/value";
import { create } from "../memory/arena";

@unmanaged
class KeptFailure {
  value: Value;
  text: string;
  failure: i32;
}

function failAsKept(node: Node): Value {
  const kept = changetype<KeptFailure>(node.detail);
  return fail(kept.failure, node, kept.text, kept.value);
}

/** Makes the node fail as `state` says. */
export function keepFailure(node: Node): void {
  const kept = create<KeptFailure>();
  kept.failure = state.failure;
  kept.text = state.failureText;
  kept.value = state.failureValue;
  node.detail = changetype<usize>(kept);
  node.run = failAsKept.index;
  node.flags |= Flag.Faulty;
}
