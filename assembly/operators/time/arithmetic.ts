// Arithmetic on dates and durations, tried when an operand is not a number.

import { fail, Failure, notANumber, wrongOperands } from "../../ground/failure";
import { Node } from "../../ground/node";
import { FAILED, Value } from "../../ground/value";
import { toNumber } from "../../run/coerce";
import { Arithmetic, combineDoubles } from "../../values/doubles";
import { doubleOf } from "../../values/number";
import { isWritable } from "./calendar";
import { dateValue, durationValue, LONGEST_DURATION, Moment, momentOf } from "./moment";

export function checkedDate(node: Node, seconds: i64): Value {
  return isWritable(seconds)
    ? dateValue(seconds)
    : wrongOperands(node, "gives a date outside the years 0 to 9999");
}

function checkedDuration(node: Node, seconds: f64): Value {
  return abs(seconds) <= <f64>LONGEST_DURATION
    ? durationValue(<i64>seconds)
    : wrongOperands(node, "gives too long a duration");
}

/** The whole seconds from `b` to `a`, rounded towards zero. */
export function secondsBetween(a: Moment, b: Moment): i64 {
  const seconds = a.seconds - b.seconds;
  if (seconds > 0 && a.nanoseconds < b.nanoseconds) return seconds - 1;
  return seconds < 0 && a.nanoseconds > b.nanoseconds ? seconds + 1 : seconds;
}

export function combineTimes(node: Node, a: Value, b: Value): Value {
  const how = node.variant;
  const left = momentOf(a);
  const right = momentOf(b);
  if (left && right) {
    if (how == Arithmetic.Subtract && left.isDuration == right.isDuration) {
      return checkedDuration(node, <f64>secondsBetween(left, right));
    }
    if (how == Arithmetic.Subtract && right.isDuration)
      return checkedDate(node, left.seconds - right.seconds);
    if (how == Arithmetic.Add && (left.isDuration || right.isDuration)) {
      const sum = left.seconds + right.seconds;
      return left.isDuration && right.isDuration ? checkedDuration(node, <f64>sum) : checkedDate(node, sum);
    }
  } else if (how == Arithmetic.Multiply || (how == Arithmetic.Divide && left)) {
    const duration = left ? left : right;
    const factor = toNumber(left ? b : a);
    if (duration && duration.isDuration && factor != FAILED) {
      if (how == Arithmetic.Divide && doubleOf(factor) == 0)
        return fail(Failure.NotANumber, node, "cannot divide by zero");
      return checkedDuration(node, combineDoubles(how, <f64>duration.seconds, doubleOf(factor)));
    }
  }
  return notANumber(node, toNumber(a) == FAILED && (!left || toNumber(b) != FAILED) ? a : b);
}
