// Equality by content, with the hash that agrees with it. This file and table.ts import each other, because
// objects are compared by looking their keys up, and a set's keys are compared by content.

import { descend, spend, spendOnBytes } from "../ground/limits";
import { hashBytes, hashWord, sameBytes } from "../memory/bytes";
import { state } from "../ground/state";
import { compareNumbers, doubleOf, Order } from "./number";
import { spanOf } from "./span";
import { tableOf } from "./table";
import { asDouble, isDouble, isList, isNullish, isNumber, isTable, isText, Value } from "../ground/value";

@inline
export function sameText(a: Value, b: Value): bool {
  const length = spanOf(a).length;
  if (length != spanOf(b).length) return false;
  if (length > 32) spendOnBytes(length);
  return sameBytes(spanOf(a).start, spanOf(b).start, length);
}

function sameContent(a: Value, b: Value, depthLeft: i32): bool {
  if (isText(a)) return isText(b) && sameText(a, b);
  if (isDouble(a) && isDouble(b)) return asDouble(a) == asDouble(b);
  if (isNumber(a)) return isNumber(b) && compareNumbers(a, b) == Order.Equal;
  if (isList(a) && isList(b)) {
    const length = spanOf(a).length;
    if (length != spanOf(b).length) return false;
    depthLeft = descend(depthLeft);
    for (let i: usize = 0; i < length; i++) {
      spend(3);
      if (!sameContent(spanOf(a).item(i), spanOf(b).item(i), depthLeft)) return false;
    }
    return true;
  }
  if (isTable(a) && isTable(b)) {
    const count = tableOf(a).count;
    if (count != tableOf(b).count) return false;
    depthLeft = descend(depthLeft);
    for (let i: usize = 0; i < count; i++) {
      spend(4);
      const entry = tableOf(a).at(i);
      const other = tableOf(b).find(entry.key);
      if (!other || !sameContent(entry.value, other.value, depthLeft)) return false;
    }
    return true;
  }
  return a == b || (isNullish(a) && isNullish(b));
}

@inline
export function sameValue(a: Value, b: Value): bool {
  return sameContent(a, b, state.dataDepth);
}

function hashContent(value: Value, depthLeft: i32): u64 {
  if (isText(value)) {
    spendOnBytes(spanOf(value).length * 2);
    return hashBytes(spanOf(value).start, spanOf(value).length);
  }
  // Adding zero makes -0 hash as 0.
  if (isNumber(value)) return hashWord(reinterpret<u64>(doubleOf(value) + 0));
  let hash: u64 = 0;
  if (isList(value)) {
    depthLeft = descend(depthLeft);
    spend(spanOf(value).length * 2);
    for (let i: usize = 0; i < spanOf(value).length; i++) {
      hash = hashWord(hash + hashContent(spanOf(value).item(i), depthLeft));
    }
  } else if (isTable(value)) {
    depthLeft = descend(depthLeft);
    spend(tableOf(value).count * 4);
    for (let i: usize = 0; i < tableOf(value).count; i++) {
      // A sum, because the order of keys does not matter.
      const entry = tableOf(value).at(i);
      hash += hashWord(hashContent(entry.key, 0) ^ rotl(hashContent(entry.value, depthLeft), 1));
    }
  }
  return hash;
}

@inline
export function hashValue(value: Value): u64 {
  return hashContent(value, state.dataDepth);
}
