// What the compiler knows of routes, the form that paths have in json-logic-engine (operators/engine/paths.ts).

import { Trait } from "../ground/dialect";
import { Flag, Node } from "../ground/node";
import { state } from "../ground/state";
import { FAILED, isList, NULL, Value } from "../ground/value";
import { Char } from "../json/chars";
import { findByte } from "../memory/bytes";
import { Read, routeOf } from "../operators/engine/data";
import { newSegment, Segment } from "../run/path";
import { newList, spanOf } from "../values/span";
import { constantOf } from "./operands";

@inline
export function hasRoutes(): bool {
  return state.dialect.has(Trait.PathsAreRoutes);
}

/** Leaves the route of a read in `node.value`, if it is constant. */
export function prepareRoute(node: Node): Value {
  const operands = newList(node.variant == Read.Path ? min(node.count, 1) : node.count);
  for (let i: usize = 0; i < spanOf(operands).length; i++) {
    const constant = constantOf(node.arg(<i32>i));
    if (constant == FAILED || (isList(constant) && !node.has(Flag.Listed))) return NULL;
    spanOf(operands).setItem(i, constant);
  }
  return (node.value = routeOf(node, operands));
}

export function segmentsOfRoute(route: Value): Segment | null {
  let segments: Segment | null = null;
  for (let i = spanOf(route).length - 1; i > 0; i--) segments = newSegment(spanOf(route).item(i), segments);
  return segments;
}

/** Whether a path that begins with this text cannot climb, and has no escape in that part. */
export function staysInScope(beginning: Value): bool {
  const text = spanOf(beginning);
  return (
    text.length > 0 &&
    load<u8>(text.start) != Char.Dot &&
    findByte(text.start, text.end, Char.Backslash) == text.end
  );
}
