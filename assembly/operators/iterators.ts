// The operators that run a rule for each item: `map`, `filter`, `reduce`, `all`, `some` and `none`.

import { Kind } from "../ground/abi";
import { Trait } from "../ground/dialect";
import { wrongOperands } from "../ground/failure";
import { Scope, ScopeKind } from "../ground/frames";
import { spend } from "../ground/limits";
import { Form, Node } from "../ground/node";
import { state } from "../ground/state";
import {
  FAILED,
  FALSE,
  fromBool,
  fromDouble,
  isContainer,
  isList,
  isNullish,
  isTable,
  isText,
  kindOf,
  Value,
} from "../ground/value";
import { pushValue, scratchMark } from "../memory/scratch";
import { delivered, gathered } from "../run/delivery";
import { argument, evaluate, operand } from "../run/evaluate";
import { closeScope, openLoop, openScope } from "../run/scope";
import { Arithmetic } from "../values/doubles";
import { sizeOf } from "../values/handle";
import { hostItem, opened, whole } from "../values/reading";
import { newList, spanOf } from "../values/span";
import { popTable, Table, tableOf } from "../values/table";
import { isTruthy } from "../values/truth";
import { splitSurrogates } from "../values/unicode";
import { sortEntries } from "./sorting";
import { codePointsOf } from "./strings";

export const enum Quantifier {
  All,
  Some,
  None,
}

/** Runs the body for one item. This is where loops check the step budget. */
@inline
export function runFor(body: Node, scope: Scope, index: usize, item: Value): Value {
  spend(1);
  scope.index = index;
  scope.data = item;
  return operand(body);
}

/** The body's value for each member of an object, in the order of the keys, paired with the member's key. */
function runForMembers(body: Node, object: Table): Table | null {
  const members = sortEntries(object, false);
  const scope = openScope(ScopeKind.Iterator, members.count);
  let result = FALSE;
  for (let i: usize = 0; i < members.count && result != FAILED; i++) {
    scope.key = members.at(i).key;
    members.at(i).value = result = runFor(body, scope, i, members.at(i).value);
  }
  return closeScope(scope, result) == FAILED ? null : members;
}

/** Whether the operator takes this value, which is not an array, as an empty one. */
function countsAsEmpty(value: Value): bool {
  if (state.dialect.has(Trait.OnlyFalseIsEmpty)) return !isContainer(value) && !isTruthy(value);
  return isNullish(value) || state.dialect.has(Trait.NonArrayIsEmpty);
}

@inline
function membersOrItems(source: Value): Value {
  return opened(source, !state.dialect.has(Trait.NonArrayIsEmpty));
}

function needsArray(node: Node, value: Value): Value {
  return wrongOperands(node, "needs an array", opened(value));
}

function mapMembers(node: Node, object: Table): Value {
  const members = runForMembers(node.arg(1), object);
  if (!members) return FAILED;
  const results = newList(members.count);
  for (let i: usize = 0; i < members.count; i++) spanOf(results).setItem(i, members.at(i).value);
  return gathered(node, results);
}

export function map(node: Node): Value {
  const given = operand(node.arg(0));
  let source = membersOrItems(given);
  if (source == FAILED) return source;
  if (!isList(source)) {
    if (countsAsEmpty(source)) return newList(0);
    if (state.dialect.has(Trait.OnlyFalseIsEmpty)) return needsArray(node, source);
    if (isTable(source)) return mapMembers(node, tableOf(source));
    const alone = newList(1);
    spanOf(alone).setItem(0, source);
    source = alone;
  }
  const items = spanOf(source);
  const results = newList(items.length);
  const scope = openLoop(ScopeKind.Iterator, items.length, node, given);
  for (let i: usize = 0; i < items.length; i++) {
    const result = runFor(node.arg(1), scope, i, items.item(i));
    if (result == FAILED) return closeScope(scope, result);
    spanOf(results).setItem(i, result);
  }
  return closeScope(scope, gathered(node, results));
}

function filterMembers(node: Node, object: Table): Value {
  const verdicts = runForMembers(node.arg(1), object);
  if (!verdicts) return FAILED;
  verdicts.addIndex();
  const mark = scratchMark();
  for (let i: usize = 0; i < object.count; i++) {
    if (!isTruthy(verdicts.get(object.at(i).key))) continue;
    pushValue(object.at(i).key);
    pushValue(object.at(i).value);
  }
  return gathered(node, popTable(mark));
}

export function filter(node: Node): Value {
  const given = evaluate(node.arg(0));
  const source = membersOrItems(given);
  if (source == FAILED) return source;
  if (!isList(source)) {
    if (countsAsEmpty(source)) return newList(0);
    if (state.dialect.has(Trait.OnlyFalseIsEmpty)) return needsArray(node, source);
    return isTable(source) ? filterMembers(node, tableOf(source)) : needsArray(node, source);
  }
  const items = spanOf(source);
  const kept = newList(items.length);
  const scope = openLoop(ScopeKind.Iterator, items.length, node, given);
  let count: usize = 0;
  for (let i: usize = 0; i < items.length; i++) {
    const verdict = runFor(node.arg(1), scope, i, items.item(i));
    if (verdict == FAILED) return closeScope(scope, verdict);
    spanOf(kept).setItem(count, items.item(i));
    count += <usize>isTruthy(verdict);
  }
  spanOf(kept).length = count;
  return closeScope(scope, gathered(node, kept));
}

/** With no items and no initial value, json-logic-engine knows only the empty sum and the empty product. */
function reduceNothing(node: Node, initial: Value): Value {
  if (node.count > 2 || !state.dialect.has(Trait.OnlyFalseIsEmpty)) return delivered(node, initial);
  const body = node.arg(1);
  if (body.form == Form.Arithmetic && (body.variant == Arithmetic.Add || body.variant == Arithmetic.Multiply))
    return fromDouble(<f64>(body.variant == Arithmetic.Multiply));
  return wrongOperands(node, "needs an initial value for an empty array");
}

export function reduce(node: Node): Value {
  const given = evaluate(node.arg(0));
  const source = opened(given);
  let accumulator = source == FAILED ? source : argument(node, 2);
  if (accumulator == FAILED) return accumulator;
  if (!isList(source) && !countsAsEmpty(source)) return needsArray(node, source);
  if (!isList(source) || !spanOf(source).length) return reduceNothing(node, accumulator);
  const items = spanOf(source);
  let i: usize = 0;
  if (node.count < 3 && state.dialect.has(Trait.ReduceStartsFromItem)) accumulator = whole(items.item(i++));
  const scope = openLoop(ScopeKind.Reduce, items.length, node, given);
  for (; i < items.length && accumulator != FAILED; i++) {
    scope.accumulator = accumulator;
    accumulator = runFor(node.arg(1), scope, i, items.item(i));
  }
  return closeScope(scope, delivered(node, accumulator));
}

/** `all`, `some` and `none`. They may stop early, so the items of a handle are read one by one. */
export function quantify(node: Node): Value {
  let source = evaluate(node.arg(0));
  if (source == FAILED) return source;
  const isRemote = kindOf(source) == Kind.HostList;
  if (!isRemote && !isList(source) && state.dialect.has(Trait.OnlyFalseIsEmpty) && !countsAsEmpty(source)) {
    if (isContainer(source) || !isText((source = whole(source))))
      return fromBool(node.variant != Quantifier.Some);
    source = codePointsOf(splitSurrogates(source));
  }
  const isItems = isRemote || isList(source);
  if (!isItems && (!countsAsEmpty(source) || state.dialect.has(Trait.QuantifiersNeedArray))) {
    return needsArray(node, source);
  }
  const how = node.variant;
  const count = isRemote ? sizeOf(source) : isItems ? spanOf(source).length : 0;
  if (count == 0) {
    const allHolds = state.dialect.has(Trait.AllHoldsForFalse) && !isItems && isTable(node.arg(0).source);
    return fromBool(how == Quantifier.None || (how == Quantifier.All && allHolds));
  }
  const scope = openLoop(ScopeKind.Iterator, count, node, source);
  for (let i: usize = 0; i < count; i++) {
    const item = isRemote ? hostItem(source, i, true) : spanOf(source).item(i);
    const verdict = runFor(node.arg(1), scope, i, item);
    if (verdict == FAILED) return closeScope(scope, verdict);
    if (isTruthy(verdict) != (how == Quantifier.All))
      return closeScope(scope, fromBool(how == Quantifier.Some));
  }
  return closeScope(scope, fromBool(how != Quantifier.Some));
}
