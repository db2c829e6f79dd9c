// JavaScript's conversions, on which the json-logic-js dialect rests. `ABSENT` stands for `undefined`.

import { Conversion, Kind } from "../../ground/abi";
import { parseNumber } from "../../ground/host";
import { areSame, convert } from "../../ground/host-values";
import { descend, SLOW_WORK, spend } from "../../ground/limits";
import { state } from "../../ground/state";
import {
  ABSENT,
  FAILED,
  isContainer,
  isHandle,
  isList,
  isNullish,
  isNumber,
  isText,
  kindOf,
  TRUE,
  Value,
} from "../../ground/value";
import { Char } from "../../json/chars";
import { putDouble } from "../../json/number-writer";
import { putText, putValue } from "../../json/writer";
import { put, putByte, scratchMark } from "../../memory/scratch";
import { numberInText } from "../../run/coerce";
import { sameText } from "../../values/equality";
import { handleOf } from "../../values/handle";
import { bigOf, compareNumbers, doubleOf, Order } from "../../values/number";
import { hostIdOf, whole } from "../../values/reading";
import { popText, spanOf } from "../../values/span";

/** A live number is always a double, so a 64-bit integer there is taken for a bigint, and keeps its digits. */
@inline
export function isBigint(value: Value): bool {
  return kindOf(value) == Kind.Big && state.isLive && !bigOf(value).text;
}

/** The order of two primitives whose doubles are equal, of which one is a bigint. Beside a double it is rounded. */
export function compareDigits(a: Value, b: Value): Order {
  if (isText(a)) a = numberInText(a);
  if (isText(b)) b = numberInText(b);
  return isBigint(a) && isBigint(b) ? compareNumbers(a, b) : Order.Equal;
}

function putString(value: Value, depthLeft: i32): void {
  spend(4);
  if (isText(value)) {
    putText(value);
  } else if (isNumber(value) && !isBigint(value)) {
    putDouble(doubleOf(value));
  } else if (isList(value)) {
    depthLeft = descend(depthLeft);
    for (let i: usize = 0; i < spanOf(value).length; i++) {
      spend(1);
      if (i) putByte(Char.Comma);
      if (!isNullish(spanOf(value).item(i))) putString(spanOf(value).item(i), depthLeft);
    }
  } else if (isContainer(value)) {
    put("[object Object]");
  } else if (value == ABSENT) {
    put("undefined");
  } else {
    putValue(value);
  }
}

/** Only the host knows the `valueOf` and `toString` of a live value. */
function convertLive(value: Value, how: Conversion): Value {
  spend(SLOW_WORK);
  state.result = value;
  convert(how);
  return state.result;
}

/** `String(value)`. */
export function stringOf(value: Value): Value {
  if (isText(value)) return value;
  if (state.isLive && isContainer(value)) return convertLive(value, Conversion.String);
  const mark = scratchMark();
  putString(kindOf(value) == Kind.HostObject ? value : whole(value), state.dataDepth);
  return popText(mark);
}

export function primitiveOf(value: Value, how: Conversion = Conversion.ForOrder): Value {
  if (!isContainer(value)) return value;
  return state.isLive ? convertLive(value, how) : stringOf(value);
}

function parseText(text: Value, prefix: bool): f64 {
  const plain = numberInText(text);
  if (plain != FAILED) return doubleOf(plain);
  spend(SLOW_WORK * 2 + spanOf(text).length);
  return parseNumber(spanOf(text).start, spanOf(text).length, prefix);
}

/** `Number(value)`. */
export function numberOf(value: Value): f64 {
  if (isNumber(value)) return doubleOf(value);
  if (isContainer(value)) return numberOf(primitiveOf(value));
  if (isText(value)) return parseText(value, false);
  return value == ABSENT ? NaN : <f64>(value == TRUE);
}

/** `parseFloat(value)`. */
export function floatOf(value: Value): f64 {
  if (!isNumber(value)) return parseText(stringOf(value), true);
  // It goes through a string, in which zero has no sign.
  return doubleOf(value) == 0 ? 0 : doubleOf(value);
}

/** The integer that a string method takes a value for. */
export function integerOf(value: Value): f64 {
  const number = numberOf(value);
  return isNaN(number) ? 0 : trunc(number);
}

/** `===`. Arrays and objects equal only themselves. */
export function isIdentical(a: Value, b: Value): bool {
  if (isNumber(a)) {
    if (!isNumber(b) || doubleOf(a) != doubleOf(b)) return false;
    return !isBigint(a) || compareDigits(a, b) == Order.Equal;
  }
  if (isText(a)) return isText(b) && sameText(a, b);
  if (a == b || !isContainer(a) || !isContainer(b)) return a == b;
  if (!state.isLive)
    return (isHandle(a) && handleOf(a).whole == b) || (isHandle(b) && handleOf(b).whole == a);
  const id = hostIdOf(a);
  const otherId = hostIdOf(b);
  return id != 0 && otherId != 0 && areSame(id, otherId);
}

export function itemOrAbsent(items: Value, index: usize): Value {
  return index < spanOf(items).length ? spanOf(items).item(index) : ABSENT;
}
