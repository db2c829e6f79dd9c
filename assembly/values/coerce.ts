// How one kind of value stands in for another. The json-logic-js dialect has its own rules, in
// operators/javascript/coerce.ts; only truthiness is shared.

import { Dialect, Kind } from "../abi";
import { parseDecimal } from "../json/number-reader";
import { putValue } from "../json/writer";
import { scratchMark } from "../memory/scratch";
import { state } from "../state";
import { partialOf } from "./shape";
import { popText, spanOf } from "./span";
import { tableOf } from "./table";
import {
  asDouble,
  FAILED,
  FALSE,
  fromDouble,
  isContainer,
  isDouble,
  isList,
  isNullish,
  isNumber,
  isText,
  kindOf,
  TRUE,
  Value,
} from "./value";

function isTruthyValue(value: Value): bool {
  if (isDouble(value)) return abs(asDouble(value)) > 0;
  if (isText(value) || isList(value)) return spanOf(value).length != 0;
  const objectsAreTrue = state.dialect != Dialect.Datalogic;
  if (kindOf(value) == Kind.Table) return objectsAreTrue || tableOf(value).count != 0;
  if (kindOf(value) != Kind.Partial) return kindOf(value) == Kind.Big;
  return partialOf(value).size != 0 || (objectsAreTrue && !partialOf(value).isArray);
}

@inline
export function isTruthy(value: Value): bool {
  return value == TRUE || (value != FALSE && isTruthyValue(value));
}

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
