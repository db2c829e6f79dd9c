// `+ - * / %`, `min`, `max`, `abs`, `ceil` and `floor`.

import { Trait } from "../ground/dialect";
import { fail, Failure, notANumber, wrongOperands } from "../ground/failure";
import { spend } from "../ground/limits";
import { Node } from "../ground/node";
import { state } from "../ground/state";
import { asDouble, FAILED, fromDouble, isDouble, isList, isNumber, isText, Value } from "../ground/value";
import { numberInText, toNumber } from "../run/coerce";
import { evaluate, operand } from "../run/evaluate";
import { Arithmetic, combineDoubles } from "../values/doubles";
import {
  compareNumbers,
  doubleOf,
  fromMagnitude,
  isExactInteger,
  isNotANumber,
  LARGEST_SAFE,
  magnitudeOf,
} from "../values/number";
import { newList, Span, spanOf } from "../values/span";
import { list } from "./structure";
import { combineTimes } from "./time/arithmetic";

export const enum Rounding {
  Absolute,
  Up,
  Down,
}

/** The exact result for two integers, or `FAILED` when it does not fit 64 bits. */
function combineIntegers(how: Arithmetic, a: Value, b: Value): Value {
  const left = magnitudeOf(a);
  const right = magnitudeOf(b);
  const leftIsNegative = doubleOf(a) < 0;
  const rightIsNegative = doubleOf(b) < 0 != (how == Arithmetic.Subtract);
  if (how == Arithmetic.Remainder) return fromMagnitude(leftIsNegative, left % right);
  if (how == Arithmetic.Multiply) {
    if (right && left > u64.MAX_VALUE / right) return FAILED;
    return fromMagnitude(leftIsNegative != rightIsNegative, left * right);
  }
  if (leftIsNegative == rightIsNegative)
    return left + right < left ? FAILED : fromMagnitude(leftIsNegative, left + right);
  return left >= right
    ? fromMagnitude(leftIsNegative, left - right)
    : fromMagnitude(rightIsNegative, right - left);
}

function combine(node: Node, a: Value, b: Value): Value {
  if (b == FAILED) return b;
  spend(1);
  const how = node.variant;
  const left = toNumber(a);
  const right = toNumber(b);
  if (left == FAILED || right == FAILED) return combineTimes(node, a, b);
  if (how >= Arithmetic.Divide && doubleOf(right) == 0)
    return fail(Failure.NotANumber, node, "cannot divide by zero");
  const result = combineDoubles(how, doubleOf(left), doubleOf(right));
  if (isDouble(left) && isDouble(right) && abs(result) < LARGEST_SAFE) return fromDouble(result);
  if (how != Arithmetic.Divide && isExactInteger(left) && isExactInteger(right)) {
    const exact = combineIntegers(how, left, right);
    if (exact != FAILED) return exact;
  }
  if (isNotANumber(left) || isNotANumber(right)) return notANumber(node, fromDouble(NaN));
  if (isNaN(result)) return fail(Failure.NotANumber, node, "cannot work with numbers this large");
  return fromDouble(max(min(result, f64.MAX_VALUE), -f64.MAX_VALUE));
}

@inline
function identityOf(how: Arithmetic): Value {
  return fromDouble(how <= Arithmetic.Subtract ? 0 : 1);
}

function combineAlone(node: Node, value: Value): Value {
  if (node.variant == Arithmetic.Remainder) return wrongOperands(node, "needs at least 2 arguments, got 1");
  return toNumber(value) == FAILED ? notANumber(node, value) : combine(node, identityOf(node.variant), value);
}

/** An operator's one operand is an array, whose items are the real operands. */
function combineItems(node: Node, items: Span): Value {
  const how = node.variant;
  const needsOne = how != Arithmetic.Add && how != Arithmetic.Multiply;
  if (items.length == 0)
    return needsOne ? wrongOperands(node, "needs numbers, got an empty array") : identityOf(how);
  let result = items.item(0);
  if (items.length == 1) {
    if (how == Arithmetic.Remainder || state.dialect.has(Trait.LoneItemIsOperand))
      return combineAlone(node, result);
    return toNumber(result) == FAILED ? notANumber(node, result) : toNumber(result);
  }
  spend(items.length * 2);
  for (let i: usize = 1; i < items.length && result != FAILED; i++)
    result = combine(node, result, items.item(i));
  return result;
}

export function arithmetic(node: Node): Value {
  if (node.count == 0) return identityOf(node.variant);
  let result = evaluate(node.arg(0));
  if (node.count == 1 && result != FAILED) {
    const isWrittenArray = node.variant == Arithmetic.Add && isList(node.arg(0).source);
    return isList(result) && !isWrittenArray
      ? combineItems(node, spanOf(result))
      : combineAlone(node, result);
  }
  for (let i = 1; i < node.count && result != FAILED; i++)
    result = combine(node, result, evaluate(node.arg(i)));
  return result;
}

@inline
function combinePair(node: Node, how: Arithmetic): Value {
  const a = operand(node.arg(0));
  if (a == FAILED) return a;
  const b = operand(node.arg(1));
  // Every value that is not a double is a NaN, and so fails this test too.
  const result = combineDoubles(how, asDouble(a), asDouble(b));
  return abs(result) < LARGEST_SAFE ? fromDouble(result) : combine(node, a, b);
}

export function addPair(node: Node): Value {
  return combinePair(node, Arithmetic.Add);
}

export function subtractPair(node: Node): Value {
  return combinePair(node, Arithmetic.Subtract);
}

export function dividePair(node: Node): Value {
  return combinePair(node, Arithmetic.Divide);
}

export function remainderPair(node: Node): Value {
  return combinePair(node, Arithmetic.Remainder);
}

export function multiplyPair(node: Node): Value {
  return combinePair(node, Arithmetic.Multiply);
}

/** `min` and `max`. The variant is the order in which a better value stands to the best so far. */
export function extreme(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  let items = spanOf(operands);
  if (node.count == 1 && isList(items.item(0)) && !isList(node.arg(0).source)) items = spanOf(items.item(0));
  if (items.length == 0) return wrongOperands(node, "needs numbers, got an empty array");
  spend(items.length);
  let best = items.item(0);
  for (let i: usize = 0; i < items.length; i++) {
    const item = items.item(i);
    if (!isNumber(item)) return wrongOperands(node, "needs numbers", item);
    if (isNotANumber(item)) return notANumber(node, item);
    if (compareNumbers(item, best) == node.variant) best = item;
  }
  return best;
}

function roundOne(node: Node, value: Value): Value {
  if (value == FAILED) return value;
  const number = isText(value) ? numberInText(value) : value;
  if (!isNumber(number)) return wrongOperands(node, "needs a number", value);
  if (isNotANumber(number) && !state.dialect.has(Trait.KeepsNaN)) return notANumber(node, number);
  if (node.variant == Rounding.Absolute) {
    if (doubleOf(number) >= 0) return number;
    return isExactInteger(number) ? fromMagnitude(false, magnitudeOf(number)) : fromDouble(-doubleOf(number));
  }
  if (!isDouble(number)) return number;
  return fromDouble(node.variant == Rounding.Up ? ceil(asDouble(number)) : floor(asDouble(number)));
}

/** `abs`, `ceil` and `floor`. Several operands give an array. */
export function round(node: Node): Value {
  if (node.count == 1) return roundOne(node, evaluate(node.arg(0)));
  const results = newList(node.count);
  for (let i = 0; i < node.count; i++) {
    const result = roundOne(node, evaluate(node.arg(i)));
    if (result == FAILED) return result;
    spanOf(results).setItem(i, result);
  }
  return results;
}
