// Running a node. There are no exceptions: a function that gets `FAILED` from an operand returns it in turn.

import { Flag, Node } from "../ground/node";
import { state } from "../ground/state";
import { ABSENT, addressOf, hasSlots, isHandle, NULL, Value } from "../ground/value";
import { Segment } from "./path";

/** Counts a step without checking the budget. Loops check it, and without them a rule ends soon enough. */
@inline
export function evaluate(node: Node): Value {
  state.steps--;
  return node.isLiteral ? node.value : call_indirect<Value>(node.run, node);
}

/** As `evaluate`, but reads a field in place when its slots are already known. For the hottest operators. */
@inline
export function operand(node: Node): Value {
  if (node.has(Flag.Field)) {
    let value = load<Value>(changetype<usize>(state.scope) + node.base);
    let segment = changetype<Segment | null>(node.detail);
    // One test at a time, because engines turn `&&` into a value and then test that again.
    while (segment) {
      if (!hasSlots(value)) break;
      if (load<usize>(addressOf(value)) != segment.layout) break;
      value = load<Value>(addressOf(value) + segment.offset);
      segment = segment.next;
    }
    if (!segment) if (value != ABSENT) if (!isHandle(value)) return value;
  }
  return evaluate(node);
}

/** The value of an operand, or `fallback` when the node has too few. */
export function argument(node: Node, position: i32, fallback: Value = NULL): Value {
  return position < node.count ? evaluate(node.arg(position)) : fallback;
}
