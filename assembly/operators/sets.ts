// The operators that ask which items are equal, and answer by hashing: `contains_all`, `contains_any`,
// `contains_none`, `distinct` and `group_by`.

import { wrongOperands } from "../ground/failure";
import { ScopeKind } from "../ground/frames";
import { spend } from "../ground/limits";
import { Node } from "../ground/node";
import { FAILED, fromBool, isList, isNullish, Value } from "../ground/value";
import { create } from "../memory/arena";
import { evaluate } from "../run/evaluate";
import { closeScope, openScope } from "../run/scope";
import { sameValue } from "../values/equality";
import { newList, Span, spanOf } from "../values/span";
import { newSet } from "../values/table";
import { Quantifier, runFor } from "./iterators";
import { indexItems } from "./lookup-cache";
import { keyedRow } from "./members";
import { holdsMarkedTime, withTimesAsKeys } from "./time/order";

/** When either array has no more items than this, comparing every pair is quicker than hashing. */
const FEW: usize = 8;

/** An operand that must be an array, for which null may stand. */
function listArgument(node: Node, position: i32): Value {
  const value = evaluate(node.arg(position));
  if (value == FAILED || isList(value)) return value;
  return isNullish(value) ? newList(0) : wrongOperands(node, "needs an array", value);
}

function includes(items: Span, wanted: Value): bool {
  spend(items.length);
  for (let i: usize = 0; i < items.length; i++) if (sameValue(wanted, items.item(i))) return true;
  return false;
}

/** The variant is a `Quantifier` over the items of the second array. */
export function containsItems(node: Node): Value {
  let list = listArgument(node, 0);
  let wanted = list == FAILED ? list : listArgument(node, 1);
  if (wanted == FAILED) return wanted;
  if (holdsMarkedTime(list) || holdsMarkedTime(wanted)) {
    list = withTimesAsKeys(list);
    wanted = withTimesAsKeys(wanted);
  }
  const how = node.variant;
  const items = spanOf(wanted);
  const set = min(spanOf(list).length, items.length) > FEW ? indexItems(list) : null;
  for (let i: usize = 0; i < items.length; i++) {
    spend(4);
    const isThere = set ? set.find(items.item(i)) != null : includes(spanOf(list), items.item(i));
    if (isThere != (how == Quantifier.All)) return fromBool(how == Quantifier.Some);
  }
  return fromBool(how != Quantifier.Some);
}

export const enum Grouping {
  /** `distinct` gives the first item of each group. */
  First,
  Whole,
}

@unmanaged
class Group {
  /** The position of its first item. */
  first: usize;
  size: usize;
  items: Value;
}

function keysOf(node: Node, list: Value): Value {
  if (node.count < 2) return list;
  const items = spanOf(list);
  const keys = newList(items.length);
  const scope = openScope(ScopeKind.Iterator, items.length);
  for (let i: usize = 0; i < items.length; i++) {
    const key = runFor(node.arg(1), scope, i, items.item(i));
    if (key == FAILED) return closeScope(scope, key);
    spanOf(keys).setItem(i, key);
  }
  return closeScope(scope, keys);
}

/** The address of the `Group` of each key. */
function groupsOf(keys: Span): Span {
  const groups = spanOf(newList(keys.length));
  const known = newSet(2);
  for (let i: usize = 0; i < keys.length; i++) {
    spend(8);
    const entry = known.find(keys.item(i));
    const group = entry ? changetype<Group>(<usize>entry.value) : create<Group>();
    if (!entry) {
      group.first = i;
      known.set(keys.item(i), changetype<usize>(group));
    }
    group.size++;
    groups.setItem(i, changetype<usize>(group));
  }
  return groups;
}

/** An empty array that `append` can fill. */
function listWithRoom(room: usize): Value {
  const list = newList(room);
  spanOf(list).length = 0;
  return list;
}

function append(list: Value, item: Value): void {
  spanOf(list).setItem(spanOf(list).length++, item);
}

/** `distinct` and `group_by`. */
export function groupItems(node: Node): Value {
  const list = listArgument(node, 0);
  const keys = list == FAILED ? list : keysOf(node, list);
  if (keys == FAILED) return keys;
  const groups = groupsOf(spanOf(holdsMarkedTime(keys) ? withTimesAsKeys(keys) : keys));
  const rows = listWithRoom(groups.length);
  for (let i: usize = 0; i < groups.length; i++) {
    const group = changetype<Group>(<usize>groups.item(i));
    const item = spanOf(list).item(i);
    if (node.variant == Grouping.First) {
      if (group.first == i) append(rows, item);
      continue;
    }
    if (group.first == i) {
      group.items = listWithRoom(group.size);
      append(rows, keyedRow(spanOf(keys).item(i), "items", group.items));
    }
    append(group.items, item);
  }
  return rows;
}
