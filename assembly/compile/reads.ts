// Finds the shape of the data that a rule can read. It works backwards: each node is told what is needed of
// its value, and passes on what it needs of its operands, until a path adds that to the shape of its scope.
// Asking for too much only costs time. Asking for too little is a bug, so the default is the whole value.

import { Need } from "../ground/abi";
import { Trait } from "../ground/dialect";
import { Flag, Form, Node } from "../ground/node";
import { state } from "../ground/state";
import { FAILED, isList, isText, Value } from "../ground/value";
import { create } from "../memory/arena";
import { Choice } from "../operators/control";
import { lazyCustom } from "../operators/custom";
import { isPositionRead, levelOf, scopesUp } from "../operators/data";
import { Local } from "../operators/names";
import { keyOf, Segment, segmentsOfPath } from "../run/path";
import { Shape } from "../values/shape";
import { ascii, isWord, spanOf } from "../values/span";
import { tableOf } from "../values/table";
import { constantOf, hasFallbackPath, isPlainPath } from "./operands";
import { addNeeds, anyMemberOf, DEEPEST_SHAPE, itemsOf, memberOf, newShape } from "./shapes";

/** The compile-time twin of a `Scope`. */
@unmanaged
class Frame {
  shape: Shape;
  outer: Frame | null;
  isIterator: bool;
  /** It is inside a lazy custom operator, which may or may not have opened a scope. */
  isUncertain: bool;
}

let whole = changetype<Shape>(0);
let size = changetype<Shape>(0);
let presence = changetype<Shape>(0);
let needsOfEveryRead: u32 = 0;

function openFrame(outer: Frame | null, shape: Shape, isIterator: bool = true): Frame {
  const frame = create<Frame>();
  frame.shape = shape;
  frame.outer = outer;
  frame.isIterator = isIterator;
  frame.isUncertain = outer != null && outer.isUncertain;
  return frame;
}

function need(shape: Shape, needs: Shape): void {
  shape.needs |= needsOfEveryRead;
  addNeeds(shape, needs);
}

function needAnythingBelow(shape: Shape): void {
  shape.needs |= Need.Whole | Need.Computed;
}

function follow(shape: Shape, path: Segment | null): Shape {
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

function isJoin(node: Node): bool {
  return changetype<usize>(node.operator.name) == changetype<usize>("cat");
}

/** A computed path such as `{"cat": ["prices.", key]}` still stays below its literal beginning. */
function needComputedPath(path: Node, shape: Shape): void {
  const beginning = isJoin(path) && path.count ? constantOf(path.arg(0)) : FAILED;
  let segment = isText(beginning) ? segmentsOfPath(beginning) : null;
  for (let depth = 0; segment && segment.next && depth < DEEPEST_SHAPE; segment = segment!.next, depth++) {
    shape = memberOf(shape, segment.key);
  }
  needAnythingBelow(shape);
}

function visitVar(node: Node, needs: Shape, frame: Frame): void {
  if (!node.count) return need(frame.shape, needs);
  const path = constantOf(node.arg(0));
  if (path == FAILED) needComputedPath(node.arg(0), frame.shape);
  else if (state.dialect.has(Trait.PathsAreProperties) && !isPlainPath(path)) needAnythingBelow(frame.shape);
  else need(follow(frame.shape, segmentsOfPath(path)), needs);
  for (let i = 0; i < node.count; i++) visit(node.arg(i), i == 1 ? needs : whole, frame);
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

function visitVal(node: Node, needs: Shape, frame: Frame): void {
  visitAll(node, 0, whole, frame);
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
    for (let any: Frame | null = frame; any; any = any.outer) needAnythingBelow(any.shape);
  } else {
    needKeys(node, 0, frame.shape, needs);
  }
}

function needPath(path: Value, shape: Shape): void {
  if (isPlainPath(path)) need(follow(shape, segmentsOfPath(path)), presence);
  else needAnythingBelow(shape);
}

function needPaths(paths: Value, shape: Shape): void {
  if (!isList(paths)) return needPath(paths, shape);
  for (let i: usize = 0; i < spanOf(paths).length; i++) needPath(spanOf(paths).item(i), shape);
}

function visitMissing(node: Node, frame: Frame): void {
  visitAll(node, 0, whole, frame);
  for (let i = node.form == Form.MissingSome ? 1 : 0; i < node.count; i++)
    needPaths(constantOf(node.arg(i)), frame.shape);
}

function visitFractional(node: Node, frame: Frame): void {
  visitAll(node, 0, whole, frame);
  if (node.count && (isText(constantOf(node.arg(0))) || isJoin(node.arg(0)))) return;
  need(memberOf(frame.shape, ascii("targetingKey")), whole);
  need(follow(frame.shape, segmentsOfPath(ascii("$flagd.flagKey"))), whole);
}

/** The operator may read its scope's data. The document itself is read again if it does, so costs nothing here. */
function visitCustom(node: Node, frame: Frame): void {
  if (frame.outer) frame.shape.needs |= Need.Whole;
  const wasUncertain = frame.isUncertain;
  if (node.run == lazyCustom.index) frame.isUncertain = true;
  visitAll(node, 0, whole, frame);
  frame.isUncertain = wasUncertain;
}

/** A name is read only after it is bound, so going backwards all its uses are known when its rule is reached. */
function visitLet(node: Node, needs: Shape, frame: Frame): void {
  const bindings = node.arg(0);
  node.detail = changetype<usize>(newShape());
  visit(node.arg(1), needs, frame);
  for (let i = bindings.count - 1; i >= 0; i--) visit(bindings.arg(i), needsOfBinding(node, i), frame);
}

function needsOfBinding(owner: Node, position: i32): Shape {
  return memberOf(changetype<Shape>(owner.detail), tableOf(owner.arg(0).source).at(position).key);
}

function visitLocal(node: Node, needs: Shape): void {
  const local = changetype<Local>(node.detail);
  need(follow(needsOfBinding(local.owner, local.position), local.path), needs);
}

function withItems(items: Shape): Shape {
  const shape = newShape();
  shape.items = items;
  return shape;
}

function visitIterator(node: Node, needs: Shape, frame: Frame): void {
  const form = node.form;
  const keepsItems = form == Form.Filter || form == Form.Sort;
  let item = keepsItems ? anyMemberOf(needs) : newShape();
  const body = form == Form.Sort ? 2 : 1;
  if (body < node.count) {
    const bodyNeeds = form == Form.Map ? anyMemberOf(needs) : form >= Form.Reduce ? whole : size;
    visit(node.arg(body), bodyNeeds, openFrame(frame, item));
  } else {
    item.needs |= Need.Whole;
  }
  if (form == Form.Group) item.needs |= Need.Whole;
  if (form == Form.Reduce) {
    const scope = item;
    item = memberOf(scope, ascii("current"));
    if (scope.items) addNeeds(item, scope.items!);
    item.needs |= scope.needs & (Need.Whole | Need.Computed);
    // Without an initial value the first item is the accumulator.
    if (node.count < 3 && state.dialect.has(Trait.ReduceStartsFromItem)) item.needs |= Need.Whole;
  }
  for (let i = 0; i < node.count; i++) if (i != body) visit(node.arg(i), i ? whole : withItems(item), frame);
}

function visitAll(node: Node, first: i32, needs: Shape, frame: Frame): void {
  for (let i = first; i < node.count; i++) visit(node.arg(i), needs, frame);
}

function visit(node: Node, needs: Shape, frame: Frame): void {
  if (node.isLiteral || node.has(Flag.Faulty)) return;
  const last = node.count - 1;
  switch (node.form) {
    case Form.Var:
      return visitVar(node, needs, frame);
    case Form.Val:
      return visitVal(node, needs, frame);
    case Form.Exists:
      needKeys(node, 0, frame.shape, presence);
      break;
    case Form.Missing:
    case Form.MissingSome:
      return visitMissing(node, frame);
    case Form.Fractional:
      return visitFractional(node, frame);
    case Form.Custom:
      return visitCustom(node, frame);
    case Form.Test:
      return visitAll(node, 0, size, frame);
    case Form.And:
    case Form.Or:
      visitTested(node, needs, frame);
      return;
    case Form.If:
      for (let i = 0; i <= last; i++) {
        // The third operand of `?:` is a result even when more follow.
        if (i & 1 || i == last || (i == 2 && node.variant == Choice.Ternary))
          visit(node.arg(i), needs, frame);
        else visit(node.arg(i), size, frame);
      }
      return;
    case Form.Let:
      return visitLet(node, needs, frame);
    case Form.Local:
      return visitLocal(node, needs);
    case Form.Reference:
    case Form.Coalesce:
      return visitAll(node, 0, needs, frame);
    case Form.Try:
      for (let i = 0; i <= last; i++)
        visit(node.arg(i), needs, i && i == last ? openFrame(frame, newShape(), false) : frame);
      return;
    case Form.List:
      return visitAll(node, 0, anyMemberOf(needs), frame);
    case Form.Merge:
      return visitMerge(node, needs, frame);
    case Form.Slice:
      visit(node.arg(0), withItems(anyMemberOf(needs)), frame);
      return visitAll(node, 1, whole, frame);
    case Form.Map:
    case Form.Filter:
    case Form.Quantifier:
    case Form.Reduce:
    case Form.Group:
    case Form.Sort:
      return visitIterator(node, needs, frame);
  }
  visitAll(node, 0, whole, frame);
}

/** Each operand is tested, and may be the result. */
function visitTested(node: Node, needs: Shape, frame: Frame): void {
  if (needs != size && needs != whole) {
    const tested = newShape(Need.Size);
    addNeeds(tested, needs);
    needs = tested;
  }
  visitAll(node, 0, needs, frame);
}

/** Each operand is either an item of the result or an array of them. */
function visitMerge(node: Node, needs: Shape, frame: Frame): void {
  const either = anyMemberOf(needs);
  addNeeds(itemsOf(either), anyMemberOf(needs));
  visitAll(node, 0, either, frame);
}

/** Adds what the rule can read to the shape of its data. */
export function findReads(root: Node, data: Shape, needsAllWhole: bool): void {
  whole = newShape(Need.Whole);
  size = newShape(Need.Size);
  presence = newShape();
  needsOfEveryRead = Need.Named | (needsAllWhole ? Need.Whole : 0);
  visit(root, whole, openFrame(null, data, false));
}
