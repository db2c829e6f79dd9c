// `round`, which works on the decimal that a number prints as: 1.005 is a half, although its double is less.

import { Trait } from "../ground/dialect";
import { notANumber, wrongOperands } from "../ground/failure";
import { spend } from "../ground/limits";
import { Node } from "../ground/node";
import { state } from "../ground/state";
import { asDouble, FAILED, fromDouble, isDouble, isNullish, isNumber, isText, Value } from "../ground/value";
import { Char, isLetterOf } from "../json/chars";
import { parseDecimal, powerOfTen } from "../json/number-reader";
import { putDouble } from "../json/number-writer";
import { isDigit } from "../memory/bytes";
import { put, putByte, putBytes, scratchMark } from "../memory/scratch";
import { numberInText, toJsonText } from "../run/coerce";
import { argument, operand } from "../run/evaluate";
import { doubleOf, isNotANumber, isWhole } from "../values/number";
import { isWord, newText, popText, spanOf } from "../values/span";

/** More places than this change no number, and fewer than its negative leave only zero. */
const MOST_PLACES: f64 = 1e9;

/** The rounded number, or NaN if it is so near a half, or so long, that only its digits can tell. */
function roundQuickly(number: f64, places: i32): f64 {
  if (<u32>places > 15) return NaN;
  const scaled = number * powerOfTen(places);
  const whole = nearest(scaled);
  // Adding zero drops the sign of -0.
  return abs(scaled) < 1e12 && abs(scaled - whole) < 0.499 ? whole / powerOfTen(places) + 0 : NaN;
}

/** Whether dropping the digits from `cut` to `end` raises the one before. */
function roundsUp(cut: usize, end: usize, halvesToEven: bool): bool {
  const first = load<u8>(cut) - Char.Zero;
  if (first != 5 || !halvesToEven) return first >= 5;
  for (let at = cut + 1; at < end; at++) if (load<u8>(at) != Char.Zero) return true;
  return (load<u8>(cut - 1) & 1) != 0;
}

function roundDigits(number: Value, places: i32, halvesToEven: bool): Value {
  const text = spanOf(toJsonText(number));
  spend(text.length * 2);
  // A zero in front takes the carry.
  let start = spanOf(newText(text.length + 1)).start;
  let end = start;
  store<u8>(end++, Char.Zero);
  let wholeEnd: usize = 0;
  let at = text.start;
  for (; at < text.end && !isLetterOf(load<u8>(at), "e"); at++) {
    if (isDigit(load<u8>(at))) store<u8>(end++, load<u8>(at));
    else if (load<u8>(at) == Char.Dot) wholeEnd = end;
  }
  const exponent = at < text.end ? doubleOf(parseDecimal(at + 1, text.end)) : 0;
  const kept = <f64>((wholeEnd ? wholeEnd : end) - start) + exponent + <f64>places;
  if (kept >= <f64>(end - start)) return number;
  if (kept < 1) return fromDouble(0);

  const cut = start + <usize>kept;
  if (roundsUp(cut, end, halvesToEven)) {
    for (at = cut - 1; load<u8>(at) == Char.Zero + 9; at--) store<u8>(at, Char.Zero);
    store<u8>(at, load<u8>(at) + 1);
  }
  while (start < cut && load<u8>(start) == Char.Zero) start++;
  if (start == cut) return fromDouble(0);

  const mark = scratchMark();
  if (doubleOf(number) < 0) putByte(Char.Minus);
  putBytes(start, cut - start);
  if (isDouble(number) || exponent) {
    put("e");
    putDouble(-places);
  } else {
    // Written out, a long integer stays exact.
    for (at = cut; at < end; at++) putByte(Char.Zero);
  }
  const rounded = numberInText(popText(mark));
  return isDouble(number) ? fromDouble(max(min(doubleOf(rounded), f64.MAX_VALUE), -f64.MAX_VALUE)) : rounded;
}

export function roundTo(node: Node): Value {
  const value = operand(node.arg(0));
  const given = value == FAILED ? value : argument(node, 1);
  const halves = given == FAILED ? given : argument(node, 2);
  if (halves == FAILED) return halves;
  const number = isText(value) ? numberInText(value) : value;
  if (!isNumber(number)) return wrongOperands(node, "needs a number", value);
  if (isNotANumber(number) && !state.dialect.has(Trait.KeepsNaN)) return notANumber(node, number);
  const count = isText(given) ? numberInText(given) : isNullish(given) ? fromDouble(0) : given;
  if (!isWhole(count)) return wrongOperands(node, "needs a whole number of places", given);
  if (!isNullish(halves) && !isWord(halves, "even"))
    return wrongOperands(node, 'takes only "even" as its third argument', halves);

  const places = <i32>max(min(asDouble(count), MOST_PLACES), -MOST_PLACES);
  const quick = roundQuickly(asDouble(number), places);
  if (!isNaN(quick)) return fromDouble(quick);
  // The json-logic-js dialect and live objects have the infinities, and the former NaN.
  return isDouble(number) && !isFinite(asDouble(number))
    ? number
    : roundDigits(number, places, !isNullish(halves));
}
