// The eight comparisons. An operator's variant is the set of orders that satisfy it, so once two values are
// put in order, every comparison is the same test.

import { Kind } from "../ground/abi";
import { fail, Failure, notANumber } from "../ground/failure";
import { Node } from "../ground/node";
import { state } from "../ground/state";
import {
  asDouble,
  FAILED,
  fromBool,
  isBool,
  isContainer,
  isList,
  isNullish,
  isNumber,
  isTable,
  isText,
  kindOf,
  TRUE,
  Value,
} from "../ground/value";
import { compareBytes } from "../memory/bytes";
import { numberInText, toNumber } from "../run/coerce";
import { operand } from "../run/evaluate";
import { sameText, sameValue } from "../values/equality";
import { compareNumbers, isNotANumber, Order, orderOf } from "../values/number";
import { isWord, spanOf } from "../values/span";
import { compareInstants, compareTimes } from "./time/moment";
import { refusesTimes } from "./time/order";

export const enum Relation {
  Equal = Order.Equal,
  Unequal = Order.Less | Order.Greater | Order.None,
  Strictly = 16,
}

/** Not an order: the values cannot be compared, and the node has failed. */
export const REFUSED = 0;

@inline
export function isOrdering(relation: i32): bool {
  return relation != Relation.Equal && relation < Order.None;
}

@inline
export function equalIf(same: bool): Order {
  return same ? Order.Equal : Order.None;
}

export function compareTexts(a: Value, b: Value): Order {
  return orderOf(compareBytes(spanOf(a).start, spanOf(a).length, spanOf(b).start, spanOf(b).length));
}

export function strictlyEqual(a: Value, b: Value): bool {
  const order = compareTimes(a, b);
  return order == Order.None ? sameValue(a, b) : order == Order.Equal;
}

function refuse(node: Node, value: Value): Order {
  const failure = isOrdering(node.variant) ? Failure.NotANumber : Failure.Incomparable;
  fail(
    failure,
    node,
    isContainer(value) ? "cannot compare arrays or objects" : "cannot compare a number with other text",
    value,
  );
  return REFUSED;
}

function looseEquality(node: Node, a: Value, b: Value): Order {
  if (isContainer(a) || isContainer(b)) {
    if (isTable(a) && isTable(b)) return Order.None;
    return isList(a) && sameValue(a, b) ? Order.Equal : refuse(node, isContainer(a) ? a : b);
  }
  if (isText(a) == isText(b))
    return isText(a) ? equalIf(sameText(a, b)) : compareNumbers(toNumber(a), toNumber(b));
  const text = isText(a) ? a : b;
  const other = isText(a) ? b : a;
  if (isNullish(other)) return equalIf(spanOf(text).length == 0);
  if (isBool(other)) return equalIf(isWord(text, other == TRUE ? "true" : "false"));
  const number = numberInText(text);
  return number == FAILED ? refuse(node, text) : compareNumbers(number, other);
}

function ordering(node: Node, a: Value, b: Value): Order {
  if (isContainer(a) || isContainer(b)) return refuse(node, isContainer(a) ? a : b);
  if (isText(a) && isText(b)) {
    if (refusesTimes(node, a, b)) return REFUSED;
    const order = compareInstants(a, b);
    return order == Order.None ? compareTexts(a, b) : order;
  }
  const left = toNumber(a);
  const right = toNumber(b);
  if (left != FAILED && right != FAILED) return compareNumbers(left, right);
  return isNumber(a) || isNumber(b) ? refuse(node, left == FAILED ? a : b) : Order.None;
}

function orderFor(node: Node, a: Value, b: Value): Order {
  if (isOrdering(node.variant) && (isNotANumber(a) || isNotANumber(b))) {
    notANumber(node, isNotANumber(a) ? a : b);
    return REFUSED;
  }
  if (isNumber(a) && isNumber(b)) return compareNumbers(a, b);
  if (node.variant & Relation.Strictly) return equalIf(strictlyEqual(a, b));
  const order = compareTimes(a, b);
  if (order != Order.None) return order;
  return isOrdering(node.variant) ? ordering(node, a, b) : looseEquality(node, a, b);
}

/** Whether an order satisfies the node's relation. */
@inline
export function verdictOf(node: Node, order: Order): Value {
  return order == REFUSED ? FAILED : fromBool((order & node.variant) != 0);
}

/** The `Relate` of the dialects that refuse to compare what has no order. */
export function relateOrRefuse(node: Node, a: Value, b: Value): Value {
  return verdictOf(node, orderFor(node, a, b));
}

/** Whether the node's relation holds between two values, either of which may be `FAILED`. */
function relate(node: Node, a: Value, b: Value): Value {
  return a == FAILED || b == FAILED ? FAILED : call_indirect<Value>(state.dialect.relate, node, a, b);
}

/** As `relate`. Every value that is not a double is a NaN, and so stands in no order here. */
@inline
function relateQuickly(node: Node, a: Value, b: Value): Value {
  const left = asDouble(a);
  const right = asDouble(b);
  // It takes no branch, as the order is hard to predict.
  const order = i32(left < right) | (i32(left == right) << 1) | (i32(left > right) << 2);
  return order ? fromBool((order & node.variant) != 0) : relate(node, a, b);
}

export function compare(node: Node): Value {
  let left = operand(node.arg(0));
  if (left == FAILED) return left;
  for (let i = 1; i < node.count; i++) {
    const right = operand(node.arg(i));
    const holds = relateQuickly(node, left, right);
    if (holds != TRUE) return holds;
    left = right;
  }
  return TRUE;
}

/** A comparison whose second operand is a literal number. */
@inline
export function testNumber(node: Node): Value {
  const value = operand(node.arg(0));
  const constant = node.arg(1).value;
  return relateQuickly(node, value, constant);
}

/** An equality whose second operand is a literal string. */
@inline
export function testText(node: Node): Value {
  const value = operand(node.arg(0));
  const constant = node.arg(1).value;
  if (kindOf(value) != Kind.Text) return relate(node, value, constant);
  return fromBool((equalIf(sameText(value, constant)) & node.variant) != 0);
}

export function compareToNumber(node: Node): Value {
  return testNumber(node);
}

export function compareToText(node: Node): Value {
  return testText(node);
}
