// Membership in an array. A literal array is indexed at compile time. Any other is searched, until one `in`
// has met the same long array a few times in one evaluation: then it is indexed too, so that `in` inside a
// loop stays linear. An array that grew in place (see join.ts) only has its new items added. An `in` that
// turns from one very long array to another keeps what it knows of each.

import { Node } from "../ground/node";
import { spend, spendOnBytes } from "../ground/limits";
import { create } from "../memory/arena";
import { operand } from "../run/evaluate";
import { state } from "../ground/state";
import { sameValue } from "../values/equality";
import { Span, spanOf } from "../values/span";
import { newSet, Table } from "../values/table";
import { FAILED, FALSE, fromBool, fromDouble, isText, TRUE, Value } from "../ground/value";

/** What is known of one array. */
@unmanaged
class Haystack {
  identity: usize;
  searches: usize;
  set: Table | null;
  /** The addresses between which items are in the set. */
  indexedStart: usize;
  indexedEnd: usize;
}

@unmanaged
class LookupCache extends Haystack {
  /** The other fields mean something only while this is the arena's epoch. */
  epoch: i64;
  /** The `Haystack` of each very long array, by its identity. */
  veryLong: Table | null;
}

const LONG_ARRAY: usize = 24;
const VERY_LONG_ARRAY: usize = 128;
const SEARCHES_BEFORE_INDEXING: usize = 4;

export function newLookupCache(): usize {
  return changetype<usize>(create<LookupCache>());
}

function addItems(set: Table, start: usize, end: usize): Table {
  spend(end - start);
  for (let at = start; at < end; at += 8) set.set(load<Value>(at), TRUE);
  return set;
}

export function indexItems(list: Value): Table {
  const items = spanOf(list);
  return addItems(newSet(items.length), items.start, items.start + items.length * 8);
}

function haystackOf(cache: LookupCache, identity: usize, length: usize): Haystack {
  if (cache.epoch != state.epoch) {
    cache.epoch = state.epoch;
    cache.identity = 0;
    cache.veryLong = null;
  }
  if (length < VERY_LONG_ARRAY) return cache;
  if (!cache.veryLong) cache.veryLong = newSet(2);
  const key = fromDouble(<f64>identity);
  const entry = cache.veryLong!.find(key);
  if (entry) return changetype<Haystack>(<usize>entry.value);
  const haystack = create<Haystack>();
  cache.veryLong!.set(key, <Value>changetype<usize>(haystack));
  return haystack;
}

/** The array's items as a set, once it has been searched often enough to be worth one. */
function setOf(cache: LookupCache, items: Span): Table | null {
  const identity = items.room ? items.room : items.start;
  const end = items.start + items.length * 8;
  const known = haystackOf(cache, identity, items.length);
  if (known.identity != identity || known.indexedStart < items.start || known.indexedEnd > end) {
    known.identity = identity;
    known.searches = 0;
    known.set = null;
    known.indexedStart = known.indexedEnd = items.start;
  }
  if (++known.searches <= SEARCHES_BEFORE_INDEXING) return null;
  if (!known.set) known.set = newSet(items.length);
  if (items.start < known.indexedStart) addItems(known.set!, items.start, known.indexedStart);
  if (known.indexedEnd < end) addItems(known.set!, known.indexedEnd, end);
  known.indexedStart = items.start;
  known.indexedEnd = end;
  return known.set;
}

export function hasItem(node: Node, items: Span, needle: Value): bool {
  if (items.length >= LONG_ARRAY) {
    const set = setOf(changetype<LookupCache>(node.detail), items);
    if (set) return set.find(needle) != null;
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
