// `var`, `missing` and `missing_some` as json-logic-js has them: strings and arrays have a `length`, a string
// can be indexed, and null and the empty string count as missing.

import { Kind } from "../../ground/abi";
import { wrongOperands } from "../../ground/failure";
import { spend } from "../../ground/limits";
import { Flag, Node } from "../../ground/node";
import { state } from "../../ground/state";
import {
  ABSENT,
  FAILED,
  fromDouble,
  isHandle,
  isList,
  isNullish,
  isText,
  kindOf,
  NULL,
  Value,
} from "../../ground/value";
import { Char } from "../../json/chars";
import { findByte } from "../../memory/bytes";
import { pushValue, scratchMark } from "../../memory/scratch";
import { delivered } from "../../run/delivery";
import { absentMember, arrayIndexOf, isCanonicalIndex, keyBetween, memberAt, pathText } from "../../run/path";
import { noteRead } from "../../run/probe";
import { dataOf } from "../../run/scope";
import { sizeOf } from "../../values/handle";
import { whole } from "../../values/reading";
import { isArray, partialOf } from "../../values/shape";
import { ascii, isWord, newList, popList, sliceOf, spanOf } from "../../values/span";
import { countCodePoints, splitSurrogates } from "../../values/unicode";
import { failOnAbsent } from "../data";
import { substring } from "../strings";
import { list } from "../structure";
import { itemOrAbsent, numberOf, stringOf } from "./coerce";

export function lengthOf(value: Value): Value {
  if (isHandle(value)) return fromDouble(<f64>sizeOf(value));
  if (isText(value)) return fromDouble(<f64>countCodePoints(spanOf(splitSurrogates(value))));
  if (isList(value)) return fromDouble(<f64>spanOf(value).length);
  return fromDouble(<f64>partialOf(value).size);
}

export function propertyOf(value: Value, key: Value): Value {
  const isString = isText(value) || kindOf(value) == Kind.HostText;
  if (!isString && !isArray(value)) return memberAt(value, key);
  if (isWord(key, "length")) return lengthOf(value);
  const index = arrayIndexOf(key);
  if (index >= 0 && !isCanonicalIndex(key)) return absentMember(NULL, key);
  if (!isString) return memberAt(value, key);
  if (index < 0) return absentMember(NULL, key);
  const unit = substring(splitSurrogates(whole(value)), index, 1);
  return spanOf(unit).length ? unit : absentMember(NULL, key);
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
    value = propertyOf(value, keyBetween(text, at, dot));
    at = dot + 1;
  }
  return noteRead(state.scope, path, value);
}

export function jsVariable(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  const path = itemOrAbsent(operands, 0);
  const value = lookUp(path);
  if (value != ABSENT || isEmptyPath(path)) return delivered(node, value);
  if (node.count < 2 && node.has(Flag.Strict)) return failOnAbsent(node, stringOf(path));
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
