// Numbers printed exactly as JavaScript prints them: the fewest digits that read back the same, and of those
// the closest. Everyday magnitudes are done here; exponents and ties go to the host.

import { formatNumber } from "../ground/host";
import { SLOW_WORK, spend } from "../ground/limits";
import { put, putByte, putBytes, reserve } from "../memory/scratch";
import { state } from "../ground/state";
import { bigOf, LARGEST_SAFE } from "../values/number";
import { spanOf } from "../values/span";
import { asDouble, isDouble, Value } from "../ground/value";
import { Char } from "./chars";
import { powerOfTen, productError } from "./number-reader";

const LONGEST_NUMBER: usize = 32;
const FRACTION_BITS: u64 = ((<u64>1) << 52) - 1;

/** Writes at least `width` digits, with zeros in front. */
export function putInteger(number: u64, width: usize = 1): void {
  let length: usize = 1;
  for (let bound: u64 = 10; length < 20 && number >= bound; bound *= 10) length++;
  length = max(length, width);
  const start = reserve(length);
  for (let at = start + length; at > start; number /= 10) store<u8>(--at, <u64>Char.Zero + (number % 10));
  state.scratchTop = start + length;
}

/** Writes `digits ÷ 10^places`, which is not whole. */
function putDecimal(number: f64, digits: u64, places: i32): void {
  for (; digits % 10000 == 0; digits /= 10000) places -= 4;
  for (; digits % 10 == 0; digits /= 10) places--;
  const whole = <u64>number;
  putInteger(whole);
  putByte(Char.Dot);
  putInteger(whole ? digits - whole * <u64>powerOfTen(places) : digits, places);
}

/** Writes a positive number that has a fraction. False if it is one for the host. */
function putFraction(number: f64): bool {
  if (number < 1e-5 || number >= 1e15) return false;
  // The places that give 15 digits. If those read back the same, dropping their zeros gives the shortest.
  let places = 14;
  while (places > 0 && number >= powerOfTen(15 - places)) places--;
  while (number * powerOfTen(places) < 1e14) places++;
  const short = nearest(number * powerOfTen(places));
  if (short / powerOfTen(places) == number) {
    putDecimal(number, <u64>short, places);
    return true;
  }

  // Scale exactly to 17 digits, and take 16 of them if that stays within half the gap to the next double.
  const bits = reinterpret<u64>(number);
  const power = powerOfTen(places + 2);
  const scaled = number * power;
  if (!(bits & FRACTION_BITS) || scaled <= 1e16 || scaled >= 1e17) return false;
  const error = productError(number, power);
  const digits = <u64>(<i64>scaled + <i64>floor(error));
  const rest = error - floor(error);
  const halfGap = (reinterpret<f64>(bits + 1) - number) * 0.5 * power;
  const pastTen = <f64>(digits % 10) + rest;
  const distance = min(pastTen, 10 - pastTen);
  if (abs(distance - halfGap) < 1e-6 || abs(pastTen - 5) < 1e-6 || abs(rest - 0.5) < 1e-6) return false;
  if (distance < halfGap) putDecimal(number, digits / 10 + <u64>(pastTen > 5), places + 1);
  else putDecimal(number, digits + <u64>(rest > 0.5), places + 2);
  return true;
}

/** As `String(number)`. */
export function putDouble(number: f64): void {
  if (number < 0) putByte(Char.Minus);
  number = abs(number);
  if (trunc(number) == number && number <= LARGEST_SAFE) {
    spend(2);
    putInteger(<u64>number);
    return;
  }
  spend(10);
  if (!isNaN(number) && putFraction(number)) return;
  spend(SLOW_WORK * 2);
  const start = reserve(LONGEST_NUMBER);
  state.scratchTop = start + formatNumber(number, start);
}

/** As JSON. */
export function putNumber(number: Value): void {
  if (isDouble(number)) {
    if (isFinite(asDouble(number))) putDouble(asDouble(number));
    else put("null");
    return;
  }
  const big = bigOf(number);
  if (big.text) {
    spend(spanOf(big.text).length >> 3);
    putBytes(spanOf(big.text).start, spanOf(big.text).length);
  } else {
    spend(8);
    if (big.nearest < 0) putByte(Char.Minus);
    putInteger(big.magnitude);
  }
}
