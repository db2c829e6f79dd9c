// Finds the shape of the data that a rule can read. It works backwards: each node is told what is needed of
// its value, and passes on what it needs of its operands, until a path adds that to the shape of its scope.
// Asking for too much only costs time. Asking for too little is a bug, so the default is the whole value.

import { Need } from "../ground/abi";
import { Trait } from "../ground/dialect";
import { Flag, Form, Node } from "../ground/node";
import { state } from "../ground/state";
import { merge } from "../operators/arrays";
import { Choice } from "../operators/control";
import { lazyCustom } from "../operators/custom";
import { engineTest, mayTestItem } from "../operators/engine/operators";
import { Local } from "../operators/names";
import { Shape } from "../values/shape";
import { ascii } from "../values/span";
import { tableOf } from "../values/table";
import { isInnerScope } from "./operands";
import { follow, Frame, need, needData, openFrame, size, startNeeds, whole } from "./path-needs";
import { addNeeds, anyMemberOf, itemsOf, memberOf, newShape } from "./shapes";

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

/** What an operand reads of its data is what is needed of the one before it. */
function visitPipe(node: Node, needs: Shape, frame: Frame): void {
  for (let i = node.count - 1; i >= 0; i--) {
    const data = i ? newShape() : frame.shape;
    visit(node.arg(i), needs, openFrame(frame, data, false));
    needs = data;
  }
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
    case Form.Val:
    case Form.Exists:
    case Form.Missing:
    case Form.MissingSome:
    case Form.Fractional:
      // `variables` lists the paths in the order in which they are met here.
      if (node.form == Form.Var) needData(node, needs, frame);
      // The second operand of `var` is its default.
      for (let i = 0; i <= last; i++)
        visit(node.arg(i), i == 1 && node.form == Form.Var && !node.variant ? needs : whole, frame);
      if (node.form != Form.Var) needData(node, needs, frame);
      return;
    case Form.Pipe:
      return visitPipe(node, needs, frame);
    case Form.Custom:
      return visitCustom(node, frame);
    case Form.Test:
      return visitAll(node, 0, node.run == engineTest.index && mayTestItem(node) ? whole : size, frame);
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
        visit(node.arg(i), needs, isInnerScope(node, i) ? openFrame(frame, newShape(), false) : frame);
      return;
    case Form.List:
      return visitAll(node, 0, anyMemberOf(needs), frame);
    case Form.Merge:
      // Another `merge` may spread its one operand first.
      if (node.run != merge.index && !node.has(Flag.Listed)) break;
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
  startNeeds(needsAllWhole);
  visit(root, whole, openFrame(null, data, false));
}
