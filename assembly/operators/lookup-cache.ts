// Membership in an array. A literal array is indexed at compile time. Any other is searched, until one `in`
// has met the same long array a few times in one evaluation: then it is indexed too, so that `in` inside a
// loop stays linear. An array that grew in place (see join.ts) only has its new items added.

import { Node } from "../compile/node";
import { spend, spendOnBytes } from "../limits";
import { create } from "../memory/arena";
import { operand } from "../run/evaluate";
import { state } from "../state";
import { sameValue } from "../values/equality";
import { Span, spanOf } from "../values/span";
import { newSet, Table } from "../values/table";
import { FAILED, FALSE, fromBool, isText, TRUE, Value } from "../values/value";

@unmanaged
class LookupCache {
  /** The other fields mean something only while this is the arena's epoch. */
  epoch: i64;
  start: usize;
  searches: usize;
  set: Table | null;
  indexed: usize;
}

const LONG_ARRAY: usize = 24;
const SEARCHES_BEFORE_INDEXING: usize = 4;

export function newLookupCache(): usize {
  return changetype<usize>(create<LookupCache>());
}

function addItems(set: Table, items: Span, first: usize): Table {
  spend((items.length - first) * 4);
  for (let i = first; i < items.length; i++) set.set(items.item(i), TRUE);
  return set;
}

export function indexItems(list: Value): Table {
  return addItems(newSet(spanOf(list).length), spanOf(list), 0);
}

export function hasItem(node: Node, items: Span, needle: Value): bool {
  if (items.length >= LONG_ARRAY) {
    const cache = changetype<LookupCache>(node.detail);
    if (cache.epoch != state.epoch || cache.start != items.start || cache.indexed > items.length) {
      cache.epoch = state.epoch;
      cache.start = items.start;
      cache.searches = cache.indexed = 0;
      cache.set = null;
    }
    if (++cache.searches > SEARCHES_BEFORE_INDEXING) {
      const set = addItems(cache.set ? cache.set! : newSet(items.length), items, cache.indexed);
      cache.set = set;
      cache.indexed = items.length;
      return set.find(needle) != null;
    }
  }
  for (let i: usize = 0; i < items.length; i++) {
    spend(1);
    if (sameValue(needle, items.item(i))) return true;
  }
  return false;
}

/** An `in` whose array is a literal. */
export function containsInSet(node: Node): Value {
  const needle = operand(node.arg(0));
  return needle == FAILED ? needle : fromBool(changetype<Table>(node.base).find(needle) != null);
}

/** An `in` whose array is a literal, and holds only strings. */
export function containsInTextSet(node: Node): Value {
  const needle = operand(node.arg(0));
  if (!isText(needle)) return needle == FAILED ? needle : FALSE;
  const text = spanOf(needle);
  spendOnBytes(text.length);
  return fromBool(changetype<Table>(node.base).findText(text.start, text.length) != null);
}
