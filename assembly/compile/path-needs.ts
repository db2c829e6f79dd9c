// The part of finding a rule's reads (reads.ts) that knows paths: what each operator that reads the data adds
// to the shape of a scope.

import { Need } from "../ground/abi";
import { Trait } from "../ground/dialect";
import { Form, Node } from "../ground/node";
import { state } from "../ground/state";
import { FAILED, isList, isText, Value } from "../ground/value";
import { create } from "../memory/arena";
import { isPositionRead, levelOf, scopesUp } from "../operators/data";
import { Read } from "../operators/engine/data";
import { levelOfRoute, routeOfPath } from "../operators/engine/paths";
import { keyOf, Segment, segmentsOfPath } from "../run/path";
import { Shape } from "../values/shape";
import { ascii, isWord, spanOf } from "../values/span";
import { constantOf, hasFallbackPath, isJoin, isPlainPath } from "./operands";
import { hasRoutes, segmentsOfRoute, staysInScope } from "./routes";
import { addNeeds, DEEPEST_SHAPE, memberOf, newShape } from "./shapes";

/** The compile-time twin of a `Scope`. */
@unmanaged
export class Frame {
  shape: Shape;
  outer: Frame | null;
  isIterator: bool;
  /** It is inside a lazy custom operator, which may or may not have opened a scope. */
  isUncertain: bool;
}

export let whole = changetype<Shape>(0);
export let size = changetype<Shape>(0);
let presence = changetype<Shape>(0);
let needsOfEveryRead: u32 = 0;

export function openFrame(outer: Frame | null, shape: Shape, isIterator: bool = true): Frame {
  const frame = create<Frame>();
  frame.shape = shape;
  frame.outer = outer;
  frame.isIterator = isIterator;
  frame.isUncertain = outer != null && outer.isUncertain;
  return frame;
}

export function need(shape: Shape, needs: Shape): void {
  shape.needs |= needsOfEveryRead;
  addNeeds(shape, needs);
}

function needAnythingBelow(shape: Shape): void {
  shape.needs |= Need.Whole | Need.Computed;
}

function needAnythingAround(frame: Frame | null): void {
  for (; frame; frame = frame!.outer) needAnythingBelow(frame.shape);
}

export function follow(shape: Shape, path: Segment | null): Shape {
  for (let depth = 0; path; path = path!.next) {
    if (depth++ == DEEPEST_SHAPE) {
      needAnythingBelow(shape);
      return newShape();
    }
    // In the json-logic-js dialect this is an array's size.
    if (isWord(path.key, "length")) shape.needs |= Need.Size;
    shape = memberOf(shape, path.key);
  }
  return shape;
}

/** The literal that a computed path is sure to begin with, or `FAILED`. */
function beginningOf(path: Node): Value {
  return isJoin(path) && path.count ? constantOf(path.arg(0)) : FAILED;
}

/** A computed path such as `{"cat": ["prices.", key]}` still stays below its literal beginning. */
function needComputedPath(path: Node, shape: Shape): void {
  const beginning = beginningOf(path);
  let segment = isText(beginning) ? segmentsOfPath(beginning) : null;
  for (let depth = 0; segment && segment.next && depth < DEEPEST_SHAPE; segment = segment!.next, depth++) {
    shape = memberOf(shape, segment.key);
  }
  needAnythingBelow(shape);
}

function needVar(node: Node, needs: Shape, frame: Frame): void {
  if (!node.count) return need(frame.shape, needs);
  const path = constantOf(node.arg(0));
  if (path == FAILED) needComputedPath(node.arg(0), frame.shape);
  else if (state.dialect.has(Trait.PathsAreProperties) && !isPlainPath(path)) needAnythingBelow(frame.shape);
  else need(follow(frame.shape, segmentsOfPath(path)), needs);
}

function needKeys(node: Node, first: i32, shape: Shape, needs: Shape): void {
  if (node.form == Form.Val && hasFallbackPath(node, first)) {
    need(follow(shape, segmentsOfPath(constantOf(node.arg(first)))), needs);
  }
  for (let i = first; i < node.count; i++) {
    const key = constantOf(node.arg(i));
    if (key == FAILED || isList(key) || i > DEEPEST_SHAPE) return needAnythingBelow(shape);
    if (keyOf(key) == FAILED) return;
    shape = memberOf(shape, keyOf(key));
  }
  need(shape, needs);
}

function needVal(node: Node, needs: Shape, frame: Frame): void {
  const level = node.count ? levelOf(node, constantOf(node.arg(0))) : -1;
  if (level >= 0 && !frame.isUncertain) {
    let target = frame;
    for (let up = level >> 1; up > 0 && target.outer; up--) target = target.outer!;
    if (node.count == 2 && target.isIterator && isPositionRead(level, constantOf(node.arg(1)))) return;
    if (scopesUp(level) > level >> 1 && target.outer) target = target.outer!;
    needKeys(node, 1, target.shape, needs);
  } else if (
    level >= 0 ||
    (node.count && node.arg(0).form == Form.List && constantOf(node.arg(0)) == FAILED)
  ) {
    // A computed level can reach any scope.
    needAnythingAround(frame);
  } else {
    needKeys(node, 0, frame.shape, needs);
  }
}

/** A `var`, a `val` or an `exists` where paths are routes. */
function needRoute(node: Node, needs: Shape, frame: Frame): void {
  const route = node.value;
  if (!route) {
    const beginning = node.variant == Read.Path ? beginningOf(node.arg(0)) : constantOf(node.arg(0));
    if (!isText(beginning) || !staysInScope(beginning)) return needAnythingAround(frame);
    if (node.variant == Read.Path) return needComputedPath(node.arg(0), frame.shape);
    if (isWord(beginning, "length")) frame.shape.needs |= Need.Size;
    return needAnythingBelow(memberOf(frame.shape, beginning));
  }
  const level = levelOfRoute(route);
  const path = segmentsOfRoute(route);
  if (level && frame.isUncertain) return needAnythingAround(frame);
  let target: Frame | null = frame;
  for (let up = level >> 1; up > 0 && target; up--) target = target.outer;
  if (!target) return;
  if (!(level & 1)) need(follow(target.shape, path), needs);
  // The array itself is there, beside the position.
  else if (target.isIterator && !(path && isWord(path.key, "index"))) needAnythingBelow(target.shape);
}

function needPath(path: Value, shape: Shape): void {
  if (path == FAILED || isList(path)) needAnythingBelow(shape);
  else if (hasRoutes()) need(follow(shape, segmentsOfRoute(routeOfPath(path, false))), presence);
  else if (isPlainPath(path)) need(follow(shape, segmentsOfPath(path)), presence);
  else needAnythingBelow(shape);
}

function needPaths(paths: Value, shape: Shape): void {
  if (!isList(paths)) return needPath(paths, shape);
  for (let i: usize = 0; i < spanOf(paths).length; i++) needPath(spanOf(paths).item(i), shape);
}

function needMissing(node: Node, frame: Frame): void {
  for (let i = node.form == Form.MissingSome && (node.count > 1 || !hasRoutes()) ? 1 : 0; i < node.count; i++)
    needPaths(constantOf(node.arg(i)), frame.shape);
}

function needFractional(node: Node, frame: Frame): void {
  if (node.count && (isText(constantOf(node.arg(0))) || isJoin(node.arg(0)))) return;
  need(memberOf(frame.shape, ascii("targetingKey")), whole);
  need(follow(frame.shape, segmentsOfPath(ascii("$flagd.flagKey"))), whole);
}

/** Adds what the node itself reads of the data, given what is needed of its value. */
export function needData(node: Node, needs: Shape, frame: Frame): void {
  const form = node.form;
  if (form == Form.Exists) needs = presence;
  if (form == Form.Fractional) needFractional(node, frame);
  else if (form == Form.Missing || form == Form.MissingSome) needMissing(node, frame);
  else if (hasRoutes()) needRoute(node, needs, frame);
  else if (form == Form.Var) needVar(node, needs, frame);
  else if (form == Form.Val) needVal(node, needs, frame);
  else needKeys(node, 0, frame.shape, needs);
}

export function startNeeds(needsAllWhole: bool): void {
  whole = newShape(Need.Whole);
  size = newShape(Need.Size);
  presence = newShape();
  needsOfEveryRead = Need.Named | (needsAllWhole ? Need.Whole : 0);
}
