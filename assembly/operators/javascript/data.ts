// `var`, `missing` and `missing_some` as json-logic-js has them: strings and arrays have a `length`, a string
// can be indexed, and null and the empty string count as missing.

import { Kind } from "../../ground/abi";
import { fail, Failure, wrongOperands } from "../../ground/failure";
import { spend } from "../../ground/limits";
import { Flag, Node } from "../../ground/node";
import { state } from "../../ground/state";
import { ABSENT, FAILED, fromDouble, isList, isNullish, isText, NULL, Value } from "../../ground/value";
import { Char } from "../../json/chars";
import { findByte } from "../../memory/bytes";
import { pushValue, scratchMark } from "../../memory/scratch";
import { arrayIndexOf, isCanonicalIndex, memberAt, pathText } from "../../run/path";
import { noteRead } from "../../run/probe";
import { dataOf } from "../../run/scope";
import { isArray, partialOf } from "../../values/shape";
import { ascii, isWord, newList, popList, sliceOf, spanOf, textSlice } from "../../values/span";
import { countCodePoints, splitSurrogates } from "../../values/unicode";
import { substring } from "../strings";
import { list } from "../structure";
import { itemOrAbsent, numberOf, stringOf } from "./coerce";

function lengthOf(value: Value): Value {
  if (isText(value)) return fromDouble(<f64>countCodePoints(spanOf(splitSurrogates(value))));
  if (isList(value)) return fromDouble(<f64>spanOf(value).length);
  return fromDouble(<f64>partialOf(value).size);
}

function propertyOf(value: Value, key: Value): Value {
  if (!isText(value) && !isArray(value)) return memberAt(value, key);
  if (isWord(key, "length")) return lengthOf(value);
  const index = arrayIndexOf(key);
  if (index < 0 || !isCanonicalIndex(key)) return ABSENT;
  if (!isText(value)) return memberAt(value, key);
  const unit = substring(splitSurrogates(value), index, 1);
  return spanOf(unit).length ? unit : ABSENT;
}

function isEmptyPath(path: Value): bool {
  return isNullish(path) || (isText(path) && !spanOf(path).length);
}

function lookUp(path: Value): Value {
  let value = dataOf(state.scope);
  if (isEmptyPath(path)) return noteRead(state.scope, pathText(path), value);
  path = stringOf(path);
  const text = spanOf(path);
  for (let at = text.start; at <= text.end && value != ABSENT;) {
    const dot = findByte(at, text.end, Char.Dot);
    spend(2 + ((dot - at) >> 3));
    value = propertyOf(value, textSlice(at, dot - at));
    at = dot + 1;
  }
  return noteRead(state.scope, path, value);
}

export function jsVariable(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  const path = itemOrAbsent(operands, 0);
  const value = lookUp(path);
  if (value != ABSENT || isEmptyPath(path)) return value;
  if (node.count < 2 && node.has(Flag.Strict)) return fail(Failure.AbsentPath, node, "", stringOf(path));
  return itemOrAbsent(operands, 1) == ABSENT ? NULL : itemOrAbsent(operands, 1);
}

/** A key that is an array is a path and its default. */
function isMissing(key: Value): bool {
  let value = lookUp(isList(key) ? itemOrAbsent(key, 0) : key);
  if (value == ABSENT && isList(key)) value = itemOrAbsent(key, 1);
  return isEmptyPath(value);
}

function missingAmong(operands: Value): Value {
  const keys = spanOf(isList(itemOrAbsent(operands, 0)) ? itemOrAbsent(operands, 0) : operands);
  const mark = scratchMark();
  spend(keys.length);
  for (let i: usize = 0; i < keys.length; i++) if (isMissing(keys.item(i))) pushValue(keys.item(i));
  return popList(mark);
}

export function jsMissing(node: Node): Value {
  const operands = list(node);
  return operands == FAILED ? operands : missingAmong(operands);
}

export function jsMissingSome(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  const keys = itemOrAbsent(operands, 1);
  if (isNullish(keys)) return wrongOperands(node, "needs a count and an array of paths");
  const absent = missingAmong(isList(keys) ? keys : sliceOf(Kind.List, spanOf(operands).start + 8, 1));
  const present = numberOf(propertyOf(keys, ascii("length"))) - <f64>spanOf(absent).length;
  return present >= numberOf(itemOrAbsent(operands, 0)) ? newList(0) : absent;
}
