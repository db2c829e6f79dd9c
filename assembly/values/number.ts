// There is one kind of number. Nearly all are doubles. An integer past 2^53 is boxed as a sign and a 64-bit
// magnitude, so that it stays exact. A number too long even for that keeps the text it was written with.

import { Kind } from "../ground/abi";
import { create } from "../memory/arena";
import { addressOf, asDouble, box, fromDouble, isDouble, Value } from "../ground/value";

@unmanaged
export class Big {
  nearest: f64;
  magnitude: u64;
  /** The number as written, or 0 when `magnitude` is exact. */
  text: Value;
}

/** One bit each, so that a comparison operator is the set of orders that satisfy it. */
export const enum Order {
  Less = 1,
  Equal = 2,
  Greater = 4,
  None = 8,
}

/** Every integer up to here is a double. */
export const LARGEST_SAFE: f64 = 9007199254740992;

@inline
export function bigOf(value: Value): Big {
  return changetype<Big>(addressOf(value));
}

@inline
export function doubleOf(number: Value): f64 {
  return isDouble(number) ? asDouble(number) : bigOf(number).nearest;
}

export function fromMagnitude(negative: bool, magnitude: u64): Value {
  const nearest = negative ? -(<f64>magnitude) : <f64>magnitude;
  if (magnitude <= <u64>LARGEST_SAFE || (negative && magnitude > (<u64>1) << 63)) return fromDouble(nearest);
  const big = create<Big>();
  big.nearest = nearest;
  big.magnitude = magnitude;
  return box(Kind.Big, changetype<usize>(big));
}

export function fromWritten(nearest: f64, text: Value): Value {
  const big = create<Big>();
  big.nearest = nearest;
  big.text = text;
  return box(Kind.Big, changetype<usize>(big));
}

/** Whether the value is a double with no fraction. */
@inline
export function isWhole(value: Value): bool {
  return isDouble(value) && trunc(asDouble(value)) == asDouble(value);
}

export function isExactInteger(number: Value): bool {
  return isDouble(number) ? isWhole(number) && abs(asDouble(number)) <= LARGEST_SAFE : !bigOf(number).text;
}

export function magnitudeOf(integer: Value): u64 {
  return isDouble(integer) ? <u64>abs(asDouble(integer)) : bigOf(integer).magnitude;
}

@inline
export function compareDoubles(a: f64, b: f64): Order {
  return a < b ? Order.Less : a == b ? Order.Equal : a > b ? Order.Greater : Order.None;
}

@inline
export function orderOf(difference: i32): Order {
  return difference < 0 ? Order.Less : difference == 0 ? Order.Equal : Order.Greater;
}

export function compareNumbers(a: Value, b: Value): Order {
  const nearest = doubleOf(a);
  const order = compareDoubles(nearest, doubleOf(b));
  if (order != Order.Equal || (isDouble(a) && isDouble(b))) return order;
  if ((!isDouble(a) && bigOf(a).text) || (!isDouble(b) && bigOf(b).text)) return order;
  const larger = <i32>(magnitudeOf(a) > magnitudeOf(b)) - <i32>(magnitudeOf(a) < magnitudeOf(b));
  return orderOf(nearest < 0 ? -larger : larger);
}

/** Only a live value, or one in the json-logic-js dialect, can be NaN. */
@inline
export function isNotANumber(value: Value): bool {
  return isDouble(value) && isNaN(asDouble(value));
}
