// Arithmetic and comparison in json-logic-engine. They convert as JavaScript does, but what would be NaN is an
// error, and so is an array or an object. The time operators' values keep their meaning beside them.

import { Kind } from "../../ground/abi";
import { fail, Failure, notANumber, wrongOperands } from "../../ground/failure";
import { spend } from "../../ground/limits";
import { Flag, Node } from "../../ground/node";
import {
  asDouble,
  FAILED,
  fromBool,
  fromDouble,
  isContainer,
  isDouble,
  isNullish,
  isNumber,
  isText,
  kindOf,
  Value,
} from "../../ground/value";
import { evaluate, operand } from "../../run/evaluate";
import { Arithmetic, combineDoubles } from "../../values/doubles";
import { compareDoubles } from "../../values/number";
import { newList, Span, spanOf } from "../../values/span";
import { extreme } from "../arithmetic";
import { Relation } from "../compare";
import { numberOf } from "../javascript/coerce";
import { jsRelate } from "../javascript/operators";
import { combineTimes } from "../time/arithmetic";
import { operandsOf } from "./spread";

function scalarNumberOf(value: Value): f64 {
  return isDouble(value) ? asDouble(value) : isContainer(value) ? NaN : numberOf(value);
}

@inline
function hasTime(a: Value, b: Value): bool {
  return kindOf(a) == Kind.Time || kindOf(b) == Kind.Time;
}

export function engineRelate(node: Node, a: Value, b: Value): Value {
  const areTextOrNull = (isText(a) || isNullish(a)) && (isText(b) || isNullish(b));
  if (areTextOrNull || node.variant & Relation.Strictly) return jsRelate(node, a, b);
  const left = scalarNumberOf(a);
  const right = scalarNumberOf(b);
  if (isNaN(left) || isNaN(right)) return notANumber(node, isNaN(left) ? a : b);
  return fromBool((compareDoubles(left, right) & node.variant) != 0);
}

function combineAll(node: Node, operands: Span): Value {
  const how = node.variant;
  const count = operands.length;
  if (
    count <
    (how == Arithmetic.Remainder ? 2 : <usize>(how == Arithmetic.Subtract || how == Arithmetic.Divide))
  )
    return wrongOperands(node, "has too few arguments");
  if (count == 2 && hasTime(operands.item(0), operands.item(1)))
    return combineTimes(node, operands.item(0), operands.item(1));
  let result: f64 = how <= Arithmetic.Subtract ? 0 : 1;
  spend(count);
  for (let i: usize = 0; i < count; i++) {
    const number = scalarNumberOf(operands.item(i));
    if (isNaN(number)) return notANumber(node, operands.item(i));
    if (i == 0 && count > 1) result = number;
    else if (how >= Arithmetic.Divide && number == 0)
      return fail(Failure.NotANumber, node, "cannot divide by zero");
    else result = combineDoubles(how, result, number);
  }
  if (isNaN(result) || (how == Arithmetic.Divide && result == Infinity))
    return fail(Failure.NotANumber, node, "cannot work with numbers this large");
  return fromDouble(result);
}

export function engineArithmetic(node: Node): Value {
  if (node.count != 2) {
    const operands = operandsOf(node);
    return operands == FAILED ? operands : combineAll(node, spanOf(operands));
  }
  const a = operand(node.arg(0));
  const b = a == FAILED ? a : operand(node.arg(1));
  if (b == FAILED) return b;
  // Every value that is not a double is a NaN, and so fails this test too.
  const result = combineDoubles(node.variant, asDouble(a), asDouble(b));
  if (isFinite(result)) return fromDouble(result);
  const pair = spanOf(newList(2));
  pair.setItem(0, a);
  pair.setItem(1, b);
  return combineAll(node, pair);
}

/** `min` and `max`, which spread no array that is written as their one operand. */
export function engineExtreme(node: Node): Value {
  if (node.count != 1 || !node.has(Flag.Listed)) return extreme(node);
  const value = evaluate(node.arg(0));
  return value == FAILED || isNumber(value) ? value : wrongOperands(node, "needs numbers", value);
}
