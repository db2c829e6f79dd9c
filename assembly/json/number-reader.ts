// Decimal text to the nearest double. Up to 19 digits with a small exponent are rounded here, and provably
// right; the rare rest goes to the host.

import { parseNumber } from "../ground/host";
import { SLOW_WORK, spend } from "../ground/limits";
import { isDigit } from "../memory/bytes";
import { fromMagnitude, fromWritten, LARGEST_SAFE } from "../values/number";
import { textSlice } from "../values/span";
import { FAILED, fromDouble, Value } from "../ground/value";
import { Char, countDigits, digitValuesAt, isLetterOf, joinDigits } from "./chars";

/** Ten to this power is the last that is a double. */
const LARGEST_POWER = 22;

// prettier-ignore
const POWERS = memory.data<f64>([
  1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
  1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
]);

@inline
export function powerOfTen(exponent: i32): f64 {
  return load<f64>(POWERS + exponent * 8);
}

@inline
function highHalf(number: f64): f64 {
  const scaled = number * 134217729;
  return scaled - (scaled - number);
}

/** Exactly what rounding took from `a * b` (Dekker's product). */
export function productError(a: f64, b: f64): f64 {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** `digits × 10^exponent`, correctly rounded, or NaN when that is not certain. */
function scale(digits: u64, exponent: i32): f64 {
  if (abs(exponent) > LARGEST_POWER) return NaN;
  const power = powerOfTen(abs(exponent));
  const high = <f64>digits;
  if (digits <= <u64>LARGEST_SAFE) return exponent < 0 ? high / power : high * power;
  if (exponent > 0 || digits >= 10000000000000000000) return NaN;
  // Divide, then correct by the exact remainder. If nudging the correction matters, it is too close to call.
  const low = <f64>(<i64>(digits - <u64>high));
  const quotient = high / power;
  const correction = (high - quotient * power - productError(quotient, power) + low) / power;
  const rounded = quotient + correction * (1 + 1e-9);
  return rounded == quotient + correction * (1 - 1e-9) ? rounded : NaN;
}

/** The number between `start` and `end`, or `FAILED`. Beyond JSON it takes `+1`, `01`, `.5` and `5.`. */
export function parseDecimal(start: usize, end: usize): Value {
  let at = start;
  const negative = at < end && load<u8>(at) == Char.Minus;
  if (negative || (at < end && load<u8>(at) == Char.Plus)) at++;

  const first = at;
  let dot: usize = 0;
  let digits: u64 = 0;
  let overflowed = false;
  for (; at < end; at++) {
    // While they cannot overflow, digits are taken up to eight at a time.
    while (digits < 100_000_000_000) {
      const values = digitValuesAt(at);
      const count = min(countDigits(values), end - at);
      if (!count) break;
      digits = digits * <u64>(<i64>powerOfTen(<i32>count)) + joinDigits(values, count);
      at += count;
    }
    if (at == end) break;
    const byte = <u32>load<u8>(at);
    if (isDigit(byte)) {
      const digit = <u64>(byte - Char.Zero);
      if (digits >= u64.MAX_VALUE / 10 && digits > (u64.MAX_VALUE - digit) / 10) overflowed = true;
      digits = digits * 10 + digit;
    } else if (byte == Char.Dot && !dot) {
      dot = at;
    } else {
      break;
    }
  }
  spend(2 + ((at - start) >> 1));
  if (at - first == <usize>(dot != 0)) return FAILED;
  const isInteger = !dot && at == end;
  let exponent = dot ? <i32>(dot + 1 - at) : 0;

  if (at < end) {
    if (!isLetterOf(load<u8>(at++), "e") || at == end) return FAILED;
    const downward = load<u8>(at) == Char.Minus;
    if ((downward || load<u8>(at) == Char.Plus) && ++at == end) return FAILED;
    spend((end - at) >> 1);
    let written = 0;
    for (; at < end; at++) {
      if (!isDigit(load<u8>(at))) return FAILED;
      if (written > 9999) overflowed = true;
      else written = written * 10 + <i32>load<u8>(at) - Char.Zero;
    }
    exponent += downward ? -written : written;
  }

  if (isInteger && !overflowed && (!negative || digits <= (<u64>1) << 63))
    return fromMagnitude(negative, digits);
  let number = overflowed ? NaN : scale(digits, exponent);
  if (isNaN(number)) {
    spend(SLOW_WORK * 2);
    number = parseNumber(first, end - first, false);
  }
  if (negative) number = -number;
  // Only text that is valid JSON may be kept to be written out again.
  const isCanonical = load<u8>(start) != Char.Plus && load<u8>(first) != Char.Zero;
  const keepText = isInteger ? isCanonical : !isFinite(number);
  return keepText ? fromWritten(number, textSlice(start, end - start)) : fromDouble(number);
}
