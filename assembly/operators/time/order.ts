// Times among other values. A marked time is ordered and hashed by what it means, never by how it is spelt.

import { Kind } from "../../ground/abi";
import { fail, Failure } from "../../ground/failure";
import { spend } from "../../ground/limits";
import { Node } from "../../ground/node";
import { isBool, isNullish, isTable, isText, kindOf, Value } from "../../ground/value";
import { newList, newText, spanOf } from "../../values/span";
import { Table, tableOf } from "../../values/table";
import { Moment, momentOf } from "./moment";

export const NEEDS_DATE = "needs a date such as 2024-01-31 or 2024-01-31T09:00:00Z";
export const NEEDS_DURATION = "needs a duration such as 1d:2h:3m:4s";

/** No text has this byte. */
const KEY_MARK: u32 = 0xfe;
const KEY_LENGTH: usize = 13;

function refuse(node: Node, time: Moment, other: Value): bool {
  fail(Failure.Incomparable, node, time.isDuration ? NEEDS_DURATION : NEEDS_DATE, other);
  return true;
}

/**
 * For two values that `compareTimes` could not order: whether one is a time, so that the node has failed. Null
 * and booleans are let through, and stand in no order with it.
 */
@inline
export function refusesTimes(node: Node, a: Value, b: Value): bool {
  if (kindOf(a) != Kind.Time && kindOf(b) != Kind.Time) return false;
  const other = kindOf(a) == Kind.Time ? b : a;
  return !isNullish(other) && !isBool(other) && refuse(node, momentOf(other == b ? a : b)!, other);
}

/** The time that a string spells, or an object that holds nothing else. A record with a `timestamp` is no time. */
function soleMomentOf(value: Value): Moment | null {
  return isTable(value) && tableOf(value).count != 1 ? null : momentOf(value);
}

@inline
function isMarked(value: Value): bool {
  return kindOf(value) == Kind.Time || (isTable(value) && soleMomentOf(value) != null);
}

/** A string that stands for the time: equal for equal times, and in their order. */
function keyOf(time: Moment): Value {
  const key = newText(KEY_LENGTH);
  const start = spanOf(key).start;
  store<u8>(start, KEY_MARK + u32(time.isDuration));
  store<i64>(start, bswap<i64>(time.seconds ^ i64.MIN_VALUE), 1);
  store<i32>(start, bswap<i32>(time.nanoseconds), 9);
  return key;
}

export function holdsMarkedTime(list: Value): bool {
  const items = spanOf(list);
  spend(items.length);
  for (let i: usize = 0; i < items.length; i++) if (isMarked(items.item(i))) return true;
  return false;
}

/** A copy of the array for finding equal items, in which all spellings of a time are one value. */
export function withTimesAsKeys(list: Value): Value {
  const items = spanOf(list);
  const keys = newList(items.length);
  for (let i: usize = 0; i < items.length; i++) {
    const time = soleMomentOf(items.item(i));
    spanOf(keys).setItem(i, time ? keyOf(time) : items.item(i));
  }
  return keys;
}

/**
 * If a time is among the keys of entries that are to be sorted, replaces all times with keys that sort rightly.
 * False, and the node has failed, if other text is among them.
 */
export function orderTimes(node: Node, entries: Table): bool {
  let first: usize = 0;
  while (first < entries.count && !isMarked(entries.at(first).key)) first++;
  if (first == entries.count) return true;
  const sample = momentOf(entries.at(first).key)!;
  for (let i: usize = 0; i < entries.count; i++) {
    const entry = entries.at(i);
    const time = soleMomentOf(entry.key);
    if (time && time.isDuration == sample.isDuration) entry.key = keyOf(time);
    else if (time || isText(entry.key)) return !refuse(node, sample, entry.key);
  }
  return true;
}
