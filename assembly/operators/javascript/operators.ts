// The operators whose meaning in json-logic-js is JavaScript's own. There every operand runs first, and one
// that is lacking is `undefined`. The time operators' values keep their meaning beside them.

import { Conversion, Kind } from "../../ground/abi";
import { Trait } from "../../ground/dialect";
import { wrongOperands } from "../../ground/failure";
import { log } from "../../ground/host";
import { SLOW_WORK, spend, spendOnUserCode } from "../../ground/limits";
import { Flag, Node } from "../../ground/node";
import { state } from "../../ground/state";
import {
  ABSENT,
  asDouble,
  FAILED,
  FALSE,
  fromBool,
  fromDouble,
  isContainer,
  isDouble,
  isHandle,
  isList,
  isNullish,
  isNumber,
  isTable,
  isText,
  kindOf,
  TRUE,
  Value,
} from "../../ground/value";
import { findByte } from "../../memory/bytes";
import { scratchMark } from "../../memory/scratch";
import { delivered } from "../../run/delivery";
import { Arithmetic, combineDoubles } from "../../values/doubles";
import { compareDoubles, doubleOf, LARGEST_SAFE, Order } from "../../values/number";
import { opened, searchHost, whole } from "../../values/reading";
import { isArray } from "../../values/shape";
import { spanOf } from "../../values/span";
import { isTruthy } from "../../values/truth";
import { joinSurrogates, splitSurrogates, SURROGATE_LEAD } from "../../values/unicode";
import { containsOnHost } from "../arrays";
import { compareTexts, equalIf, isOrdering, REFUSED, Relation, verdictOf } from "../compare";
import { test } from "../control";
import { hasItem } from "../lookup-cache";
import { cut, hasSubstring, joinTexts, pushHostText, pushText } from "../strings";
import { list } from "../structure";
import { combineTimes } from "../time/arithmetic";
import { compareTimes } from "../time/moment";
import { refusesTimes } from "../time/order";
import {
  compareDigits,
  floatOf,
  integerOf,
  isBigint,
  isIdentical,
  itemOrAbsent,
  numberOf,
  primitiveOf,
  stringOf,
} from "./coerce";

@inline
function isTime(value: Value): bool {
  return kindOf(value) == Kind.Time;
}

function jsOrder(node: Node, a: Value, b: Value): Order {
  const relation = node.variant;
  const order = isTime(a) || isTime(b) ? compareTimes(whole(a), whole(b)) : Order.None;
  if (order != Order.None) return order;
  if (!isOrdering(relation)) {
    if (relation & Relation.Strictly || (isContainer(a) && isContainer(b))) return equalIf(isIdentical(a, b));
    if (isNullish(a) || isNullish(b)) return equalIf(isNullish(a) && isNullish(b));
  } else if (refusesTimes(node, a, b)) {
    return REFUSED;
  }
  const how = isOrdering(relation) ? Conversion.ForOrder : Conversion.ForEquality;
  a = primitiveOf(a, how);
  b = primitiveOf(b, how);
  if (isText(a) && isText(b)) return compareTexts(splitSurrogates(a), splitSurrogates(b));
  const rounded = compareDoubles(numberOf(a), numberOf(b));
  return rounded == Order.Equal && (isBigint(a) || isBigint(b)) ? compareDigits(a, b) : rounded;
}

export function jsRelate(node: Node, a: Value, b: Value): Value {
  return verdictOf(node, jsOrder(node, a, b));
}

export function jsCompare(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  const middle = itemOrAbsent(operands, 1);
  const holds = jsRelate(node, itemOrAbsent(operands, 0), middle);
  const isBetween = (node.variant | Order.Equal) == (Order.Less | Order.Equal) && node.variant != Order.Equal;
  const last = itemOrAbsent(operands, 2);
  return holds == TRUE && isBetween && last != ABSENT ? jsRelate(node, middle, last) : holds;
}

export function jsTest(node: Node): Value {
  if (node.count < 2) return test(node);
  const operands = list(node);
  return operands == FAILED ? operands : fromBool(<i32>isTruthy(spanOf(operands).item(0)) == node.variant);
}

export function jsArithmetic(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  const how = node.variant;
  const a = itemOrAbsent(operands, 0);
  const b = itemOrAbsent(operands, 1);
  if (node.count == 2 && (isTime(a) || isTime(b))) return combineTimes(node, a, b);
  if (how == Arithmetic.Subtract && b == ABSENT) return fromDouble(-numberOf(a));
  if (how != Arithmetic.Add && how != Arithmetic.Multiply) {
    return fromDouble(combineDoubles(how, numberOf(a), numberOf(b)));
  }
  if (how == Arithmetic.Multiply && !node.count)
    return wrongOperands(node, "needs at least 1 argument, got 0");
  if (node.count == 1 && how == Arithmetic.Multiply) return delivered(node, a);
  let result = how == Arithmetic.Add ? fromDouble(0) : a;
  for (let i = <i32>(how == Arithmetic.Multiply); i < node.count; i++) {
    result = fromDouble(combineDoubles(how, floatOf(result), floatOf(spanOf(operands).item(i))));
  }
  return result;
}

export function jsExtreme(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  let best = node.variant == Order.Less ? Infinity : -Infinity;
  for (let i = 0; i < node.count; i++) {
    const number = numberOf(spanOf(operands).item(i));
    best = node.variant == Order.Less ? min(best, number) : max(best, number);
  }
  return fromDouble(best);
}

function jsContainsOnHost(haystack: Value, needle: Value): Value {
  if (state.isLive && isContainer(haystack)) {
    // Whatever has an `indexOf` is asked. Only a plain array that is searched often is worth an index.
    return searchHost(haystack, needle, !isArray(haystack) || isContainer(needle));
  }
  return kindOf(haystack) == Kind.HostObject ? FALSE : containsOnHost(haystack, needle);
}

export function jsContains(node: Node): Value {
  const operands = list(node);
  return operands == FAILED ? operands : jsFind(node, itemOrAbsent(operands, 0), itemOrAbsent(operands, 1));
}

export function jsFind(node: Node, needle: Value, haystack: Value): Value {
  if (isHandle(haystack)) {
    const isFound = jsContainsOnHost(haystack, needle);
    if (isFound != FAILED) return isFound;
    haystack = isContainer(needle) ? opened(haystack) : whole(haystack);
  }
  if (isText(haystack) && spanOf(haystack).length) {
    const part = stringOf(needle);
    if (hasSubstring(haystack, part)) return TRUE;
    // Only half of a surrogate pair can hide inside a code point.
    const isWhole = findByte(spanOf(part).start, spanOf(part).end, SURROGATE_LEAD) == spanOf(part).end;
    return fromBool(!isWhole && hasSubstring(splitSurrogates(haystack), splitSurrogates(part)));
  }
  if (!isList(haystack)) return FALSE;
  const items = spanOf(haystack);
  if (isText(needle) || (isDouble(needle) && abs(asDouble(needle)) < LARGEST_SAFE)) {
    return fromBool(hasItem(node, items, needle));
  }
  for (let i: usize = 0; i < items.length; i++) {
    spend(1);
    if (isIdentical(needle, items.item(i))) return TRUE;
  }
  return FALSE;
}

/** It looks at the rule as written, so folding does not change the answer. */
function hasWrittenCall(node: Node): bool {
  if (!node.has(Flag.Listed)) return false;
  for (let i = 0; i < node.count; i++) if (isTable(node.arg(i).source)) return true;
  return false;
}

export function jsCat(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  const mark = scratchMark();
  const spellsNull = state.dialect.has(Trait.CatWritesNull) && hasWrittenCall(node);
  let needsCare = false;
  for (let i = 0; i < node.count; i++) {
    const value = spanOf(operands).item(i);
    if (isNullish(value) && !spellsNull) continue;
    if (kindOf(value) == Kind.HostText ? pushHostText(value) : pushText(stringOf(value))) needsCare = true;
  }
  return joinTexts(mark, needsCare);
}

export function jsSubstr(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  const units = splitSurrogates(stringOf(itemOrAbsent(operands, 0)));
  const end = itemOrAbsent(operands, 2);
  let count = end == ABSENT ? Infinity : integerOf(end);
  // A negative end is added to a length, which gives no number when the end is a string or an array.
  if (numberOf(end) < 0) count = isNumber(end) ? floor(doubleOf(end)) : 0;
  return joinSurrogates(cut(units, integerOf(itemOrAbsent(operands, 1)), count));
}

export function jsLog(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  spendOnUserCode(SLOW_WORK * 100);
  state.result = itemOrAbsent(operands, 0);
  log();
  return delivered(node, itemOrAbsent(operands, 0));
}
