// Paths as json-logic-engine has them. A route is a path taken apart: an array of the level that it starts
// from and then its keys. Each scope is two levels, one for the iterator and one for the data around it.

import { Kind } from "../../ground/abi";
import { Scope, ScopeKind } from "../../ground/frames";
import { spend } from "../../ground/limits";
import { Form } from "../../ground/node";
import { state } from "../../ground/state";
import { ABSENT, asDouble, fromDouble, isList, isNullish, Value } from "../../ground/value";
import { Char } from "../../json/chars";
import { pushValue, scratchMark } from "../../memory/scratch";
import { wrapped } from "../../run/delivery";
import { noteRead } from "../../run/probe";
import { dataOf } from "../../run/scope";
import { newText, popList, sliceOf, Span, spanOf, spells, textSlice } from "../../values/span";
import { popTable, pushMember } from "../../values/table";
import { integerOf, stringOf } from "../javascript/coerce";
import { propertyOf } from "../javascript/data";

const UP = "../";

@inline
function isEscapable(byte: u32): bool {
  return byte == Char.Dot || byte == Char.Slash || byte == Char.Backslash;
}

function pushKeys(at: usize, end: usize): void {
  let start = spanOf(newText(end - at)).start;
  let target = start;
  let hasOnlyDots = true;
  spend(end - at);
  for (; at < end; at++) {
    let byte = load<u8>(at);
    if (byte == Char.Dot) {
      pushValue(textSlice(start, target - start));
      start = target;
      continue;
    }
    hasOnlyDots = false;
    if (byte == Char.Backslash && at + 1 < end && isEscapable(load<u8>(at + 1))) byte = load<u8>(++at);
    store<u8>(target++, byte);
  }
  // So "" is the data itself, and "." is its key "".
  if (!hasOnlyDots) pushValue(textSlice(start, target - start));
}

/** The route of a dotted path. Only that of `var` may climb, or be null. */
export function routeOfPath(path: Value, mayClimb: bool): Value {
  const text = spanOf(mayClimb && isNullish(path) ? newText(0) : stringOf(path));
  let at = text.start;
  while (mayClimb && spells(at, min<usize>(text.end - at, 3), UP)) at += 3;
  const mark = scratchMark();
  spend(at - text.start);
  pushValue(fromDouble(<f64>((at - text.start) / 3)));
  pushKeys(at, text.end);
  return popList(mark);
}

/** The route of `val`'s operands, the first of which may be a level such as `[2]`. */
export function routeOfKeys(keys: Span): Value {
  const hasLevel = keys.length > 0 && isList(keys.item(0)) && spanOf(keys.item(0)).length == 1;
  const level = hasLevel ? abs(integerOf(spanOf(keys.item(0)).item(0))) : 0;
  const mark = scratchMark();
  pushValue(fromDouble(min(level, 1e9)));
  for (let i = <usize>hasLevel; i < keys.length; i++) pushValue(stringOf(keys.item(i)));
  return popList(mark);
}

@inline
export function levelOfRoute(route: Value): i32 {
  return <i32>asDouble(spanOf(route).item(0));
}

export function followKeysOf(route: Value, value: Value): Value {
  spend(spanOf(route).length * 2);
  for (let i: usize = 1; i < spanOf(route).length && value != ABSENT; i++)
    value = propertyOf(value, spanOf(route).item(i));
  return value;
}

/** What stands at an odd level: `{ iterator, index }` in `map` and `filter`, and the bare array in the others. */
function iterationOf(scope: Scope): Value {
  if (scope.kind == ScopeKind.Plain) return ABSENT;
  const iterator = scope.iterator;
  if (iterator && iterator.form >= Form.Quantifier) return scope.items;
  const mark = scratchMark();
  if (iterator) pushMember("iterator", scope.items);
  pushMember("index", fromDouble(<f64>scope.index));
  return wrapped(popTable(mark));
}

export function readRoute(route: Value): Value {
  const level = levelOfRoute(route);
  let scope: Scope | null = state.scope;
  for (let up = level >> 1; up > 0 && scope; up--) scope = scope.outer;
  spend(min(level, 256) >> 2);
  if (!scope) return ABSENT;
  if (level & 1) return followKeysOf(route, iterationOf(scope));
  const keys = sliceOf(Kind.List, spanOf(route).start + 8, spanOf(route).length - 1);
  return noteRead(scope, keys, followKeysOf(route, dataOf(scope)));
}
