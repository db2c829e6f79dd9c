// Building and combining shapes, for the pass that finds what a rule reads.

import { Need } from "../ground/abi";
import { newSerial } from "../json/guess";
import { allowanceLeft, create } from "../memory/arena";
import { arrayIndexOf, isCanonicalIndex } from "../run/path";
import { Shape } from "../values/shape";
import { spanOf } from "../values/span";
import { newTable } from "../values/table";
import { Value } from "../ground/value";

/** Below this depth data is read whole, which bounds the recursion here and in the readers. */
export const DEEPEST_SHAPE = 64;
/** Each item has a slot for every key named, even if it is `{}`. Past this many, items are read whole. */
const WIDEST_ITEM: usize = 128;

const LEAST_SHAPE_BYTES: i64 = 4 << 20;

/** Combining shapes can multiply them. Past this much work or memory the pass gives up, and data is read whole. */
let workLeft: i64 = 0;
let lowestAllowance: i64 = 0;

export function allowShapeWork(amount: i64, bytes: i64): void {
  workLeft = amount;
  lowestAllowance = allowanceLeft() - max(bytes, LEAST_SHAPE_BYTES);
}

export function shapesAreComplete(): bool {
  return workLeft >= 0;
}

export function newShape(needs: u32 = 0): Shape {
  if (allowanceLeft() < lowestAllowance) workLeft = -1;
  const shape = create<Shape>();
  shape.needs = needs;
  shape.members = newTable(0);
  return shape;
}

export function memberOf(shape: Shape, key: Value): Shape {
  const entry = shape.members.find(key);
  if (entry) return changetype<Shape>(<usize>entry.value);
  // The pass has given up, so any shape will do.
  if (workLeft < 0) return shape;
  const member = newShape();
  shape.members.set(key, <Value>changetype<usize>(member));
  return member;
}

export function itemsOf(shape: Shape): Shape {
  if (!shape.items) shape.items = newShape();
  return shape.items!;
}

/** Adds all that `source` needs to `target`. */
export function addNeeds(target: Shape, source: Shape, depthLeft: i32 = DEEPEST_SHAPE): void {
  if (--workLeft < 0) return;
  target.needs |= source.needs;
  if (depthLeft == 0) {
    target.needs |= Need.Whole;
    return;
  }
  if (source.items) addNeeds(itemsOf(target), source.items!, depthLeft - 1);
  for (let i: usize = 0; i < source.members.count && workLeft >= 0; i++) {
    addNeeds(memberOf(target, source.members.at(i).key), source.member(i), depthLeft - 1);
  }
}

/** What `shape` needs of a member whose place is not known. */
export function anyMemberOf(shape: Shape): Shape {
  const any = newShape(shape.needs & Need.Whole);
  if (shape.items) addNeeds(any, shape.items!);
  for (let i: usize = 0; i < shape.members.count && workLeft >= 0; i++) addNeeds(any, shape.member(i));
  return any;
}

/** Makes a shape ready for the readers: null where it is whole, and never both items and members. */
export function finishShape(
  shape: Shape,
  depthLeft: i32 = DEEPEST_SHAPE,
  isInItem: bool = false,
): Shape | null {
  if (shape.needs & Need.Whole || depthLeft == 0) return null;
  if (shape.items) {
    const items = shape.members.count ? anyMemberOf(shape) : shape.items!;
    shape.members.count = 0;
    shape.items = finishShape(items, depthLeft - 1, true);
    return shape.items ? shape : null;
  }
  if (isInItem && shape.members.count > WIDEST_ITEM) return null;
  shape.serial = newSerial();
  for (let i: usize = 0; i < shape.members.count; i++) {
    const entry = shape.members.at(i);
    const index = arrayIndexOf(entry.key);
    // `01` and `1` would be two slots for one item.
    if (index >= 0 && !isCanonicalIndex(entry.key)) return null;
    shape.indexLimit = max<usize>(shape.indexLimit, index + 1);
    shape.keyLengths |= (<u64>1) << spanOf(entry.key).length;
    entry.value = <Value>changetype<usize>(finishShape(shape.member(i), depthLeft - 1, isInItem));
  }
  return shape;
}
