// How one kind of value stands in for another. The json-logic-js dialect has its own rules, in
// operators/javascript/coerce.ts.

import { FAILED, fromDouble, isContainer, isNullish, isNumber, isText, TRUE, Value } from "../ground/value";
import { parseDecimal } from "../json/number-reader";
import { putValue } from "../json/writer";
import { scratchMark } from "../memory/scratch";
import { popText, spanOf } from "../values/span";

/** The number that a string spells, or `FAILED`. */
export function numberInText(text: Value): Value {
  return parseDecimal(spanOf(text).start, spanOf(text).end);
}

/** The number that a value counts as in arithmetic, or `FAILED`. */
export function toNumber(value: Value): Value {
  if (isNumber(value)) return value;
  if (isText(value)) return spanOf(value).length ? numberInText(value) : fromDouble(0);
  return isContainer(value) ? FAILED : fromDouble(value == TRUE ? 1 : 0);
}

/** A string as it is, and anything else as JSON. */
export function toJsonText(value: Value): Value {
  if (isText(value)) return value;
  const mark = scratchMark();
  putValue(value);
  return popText(mark);
}

/** As `toJsonText`, but null is the empty string. */
export function toText(value: Value): Value {
  return isNullish(value) ? popText(scratchMark()) : toJsonText(value);
}
