// What a rule can give a name to: values, with `let` and `local`, and whole rules, with `$ref`. The compiler
// has resolved every name, so none is looked up here.

import { spend } from "../ground/limits";
import { Flag, Node } from "../ground/node";
import { state } from "../ground/state";
import { ABSENT, FAILED, NULL, Value } from "../ground/value";
import { allocate } from "../memory/arena";
import { delivered } from "../run/delivery";
import { evaluate } from "../run/evaluate";
import { followSegments, Segment } from "../run/path";
import { failOnAbsent } from "./data";

/** What a `local` reads. */
@unmanaged
export class Local {
  /** The `let` that binds the name, and the name's place among its bindings. */
  owner: Node;
  position: i32;
  /** How many other `let`s are in between. */
  distance: i32;
  path: Segment | null;
}

/** The values of one run of a `let` follow this. Each run has its own, so a record can keep them. */
@unmanaged
class Frame {
  outer: Frame;

  @inline slot(position: i32): usize {
    return changetype<usize>(this) + 8 + position * 8;
  }
}

/** `let`. */
export function bind(node: Node): Value {
  const bindings = node.arg(0);
  const frame = changetype<Frame>(allocate(8 + bindings.count * 8));
  frame.outer = changetype<Frame>(state.locals);
  state.locals = changetype<usize>(frame);
  let value = NULL;
  for (let i = 0; i < bindings.count && value != FAILED; i++)
    store<Value>(frame.slot(i), (value = evaluate(bindings.arg(i))));
  if (value != FAILED) value = evaluate(node.arg(1));
  state.locals = changetype<usize>(frame.outer);
  return value;
}

/** The whole value of the name that a `local` begins with. */
export function boundValue(local: Local): Value {
  let frame = changetype<Frame>(state.locals);
  for (let i = local.distance; i > 0; i--) frame = frame.outer;
  spend(local.distance);
  return load<Value>(frame.slot(local.position));
}

/** The result of a `local` whose path led to this value. */
export function localResult(node: Node, value: Value): Value {
  if (value != ABSENT) return delivered(node, value);
  return node.has(Flag.Strict) ? failOnAbsent(node, node.arg(0).source) : NULL;
}

export function readLocal(node: Node): Value {
  const local = changetype<Local>(node.detail);
  return localResult(node, followSegments(boundValue(local), local.path));
}

/** The value of the node's one operand, which for a `$ref` is the definition. */
export function passOn(node: Node): Value {
  return evaluate(node.arg(0));
}
