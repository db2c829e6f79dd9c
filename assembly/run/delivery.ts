// Where handles end. An operator that may come by one hands its value over through here, and so the operator
// above it meets handles only if compile/handles.ts has found that it takes them.

import { Kind } from "../ground/abi";
import { readEnd } from "../ground/host-values";
import { spend } from "../ground/limits";
import { Flag, Node } from "../ground/node";
import { state } from "../ground/state";
import { addressOf, FAILED, isHandle, isList, kindOf, Value } from "../ground/value";
import { handleOf, wrap } from "../values/handle";
import { whole } from "../values/reading";
import { isArray } from "../values/shape";
import { newList, spanOf } from "../values/span";
import { newTable } from "../values/table";

function deliverHandle(node: Node, value: Value): Value {
  if (kindOf(value) != Kind.HostText) {
    if (node.has(Flag.KeepsContainers)) return value;
    if (node.has(Flag.NeedsOnlyKind)) return isArray(value) ? newList(0) : newTable(0).boxed;
  } else if (node.has(Flag.KeepsText)) {
    return value;
  } else if (node.reach && !handleOf(value).whole && handleOf(value).searches++ < 4) {
    if (readEnd(addressOf(value), node.reach)) return state.result;
  }
  return whole(value);
}

/** As much of the value as the node's user needs. */
@inline
export function delivered(node: Node, value: Value): Value {
  return isHandle(value) ? deliverHandle(node, value) : value;
}

function holdsHandles(container: Value): bool {
  const stride: usize = isList(container) ? 8 : 16;
  const last = spanOf(container).start + stride - 8;
  const count = spanOf(container).length;
  for (let i: usize = 0; i < count; i++) if (isHandle(load<Value>(last + i * stride))) return true;
  spend(count >> 3);
  return false;
}

/** An array or an object that was just made, wrapped if it holds handles. */
@inline
export function wrapped(container: Value): Value {
  if (!state.hasHandles) return container;
  return container != FAILED && holdsHandles(container) ? wrap(container) : container;
}

/** As `delivered`, for an array or an object that the node has just made. */
@inline
export function gathered(node: Node, container: Value): Value {
  return delivered(node, wrapped(container));
}
