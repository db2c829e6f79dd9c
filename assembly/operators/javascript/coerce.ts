// JavaScript's conversions, on which the json-logic-js dialect rests. `ABSENT` stands for `undefined`.

import { parseNumber } from "../../ground/host";
import { Char } from "../../json/chars";
import { putDouble } from "../../json/number-writer";
import { putText, putValue } from "../../json/writer";
import { descend, SLOW_WORK, spend } from "../../ground/limits";
import { put, putByte, scratchMark } from "../../memory/scratch";
import { state } from "../../ground/state";
import { numberInText } from "../../run/coerce";
import { sameText } from "../../values/equality";
import { doubleOf } from "../../values/number";
import { popText, spanOf } from "../../values/span";
import {
  ABSENT,
  FAILED,
  isContainer,
  isList,
  isNullish,
  isNumber,
  isText,
  TRUE,
  Value,
} from "../../ground/value";

function putString(value: Value, depthLeft: i32): void {
  spend(4);
  if (isText(value)) {
    putText(value);
  } else if (isNumber(value)) {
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

/** `String(value)`. */
export function stringOf(value: Value): Value {
  if (isText(value)) return value;
  const mark = scratchMark();
  putString(value, state.dataDepth);
  return popText(mark);
}

export function primitiveOf(value: Value): Value {
  return isContainer(value) ? stringOf(value) : value;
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
  if (isText(value) || isContainer(value)) return parseText(stringOf(value), false);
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
  if (isNumber(a)) return isNumber(b) && doubleOf(a) == doubleOf(b);
  return isText(a) ? isText(b) && sameText(a, b) : a == b;
}

export function itemOrAbsent(items: Value, index: usize): Value {
  return index < spanOf(items).length ? spanOf(items).item(index) : ABSENT;
}
