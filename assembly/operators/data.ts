// Reading the data: `var`, `val`, `exists`, `missing` and `missing_some`.

import { Kind } from "../ground/abi";
import { Trait } from "../ground/dialect";
import { fail, Failure } from "../ground/failure";
import { ScopeKind } from "../ground/frames";
import { spend, spendOnBytes } from "../ground/limits";
import { Flag, Form, Node } from "../ground/node";
import { state } from "../ground/state";
import {
  ABSENT,
  asDouble,
  box,
  FAILED,
  fromBool,
  fromDouble,
  isContainer,
  isList,
  isText,
  NULL,
  Value,
} from "../ground/value";
import { Char } from "../json/chars";
import { putText } from "../json/writer";
import { popScratch, pushValue, putByte, scratchMark } from "../memory/scratch";
import { toJsonText } from "../run/coerce";
import { delivered } from "../run/delivery";
import { argument, evaluate, operand } from "../run/evaluate";
import {
  absentMember,
  endedAtGetter,
  followPath,
  followSegments,
  isDottedOrEmpty,
  keyOf,
  memberAt,
  pathText,
  Segment,
} from "../run/path";
import { noteRead } from "../run/probe";
import { dataOf } from "../run/scope";
import { isWhole } from "../values/number";
import { isArray } from "../values/shape";
import { isWord, newList, popList, popText, sliceOf, Span, spanOf } from "../values/span";
import { list } from "./structure";

export function failOnAbsent(node: Node, path: Value): Value {
  const hint = endedAtGetter() ? ' (an inherited getter, which only the option objects: "live" reads)' : "";
  return fail(Failure.AbsentPath, node, hint, path);
}

function absentPath(node: Node, path: Value): Value {
  if (node.count > 1) return evaluate(node.arg(1));
  return node.has(Flag.Strict) ? failOnAbsent(node, pathText(path)) : NULL;
}

function absentKeys(node: Node, keys: Span): Value {
  if (!node.has(Flag.Strict)) return NULL;
  const mark = scratchMark();
  for (let i: usize = 0; i < keys.length; i++) {
    if (i) putByte(Char.Dot);
    putText(toJsonText(keys.item(i)));
  }
  return failOnAbsent(node, popText(mark));
}

/** Follows a dotted path from the current scope. The value may be a handle. */
function readDotted(path: Value): Value {
  const text = pathText(path);
  return noteRead(state.scope, text, followPath(dataOf(state.scope), text));
}

export function variable(node: Node): Value {
  const path = argument(node, 0);
  if (path == FAILED) return path;
  const value = readDotted(path);
  return value == ABSENT ? absentPath(node, path) : delivered(node, value);
}

/** A `var` or a `val` whose path was split at compile time. */
export function readPath(node: Node): Value {
  const start = load<Value>(changetype<usize>(state.scope) + node.base);
  const value = followSegments(start, changetype<Segment | null>(node.detail));
  if (value != ABSENT) return delivered(node, value);
  if (node.form == Form.Val) return node.has(Flag.Strict) ? absentKeys(node, spanOf(list(node))) : NULL;
  // What is no member may still be a string's letter or an array's length.
  if (state.dialect.has(Trait.PathsAreProperties)) return call_indirect<Value>(node.operator.run, node);
  return absentPath(node, node.count ? node.arg(0).value : NULL);
}

/** A `var` whose path joins a literal beginning and a field, as in `{"cat": ["prices.", {"var": "sku"}]}`. */
export function readEntry(node: Node): Value {
  const key = operand(node.arg(0).arg(1));
  if (key == FAILED) return key;
  const object = followSegments(state.scope.data, changetype<Segment>(node.detail));
  if (isContainer(object) && !isArray(object) && isText(key) && !isDottedOrEmpty(key)) {
    spendOnBytes(spanOf(key).length);
    const value = memberAt(object, key);
    if (value != ABSENT) return delivered(node, value);
    if (!node.has(Flag.Strict)) return absentPath(node, NULL);
  }
  return call_indirect<Value>(node.operator.run, node);
}

/** How far a `val`'s first operand climbs, or -1 if it is not a level such as `[2]`. */
export function levelOf(node: Node, first: Value): i32 {
  // A level must be written in the rule, so that data cannot steer a path out of its scope.
  if (!isList(node.arg(0).source)) return -1;
  if (!isList(first) || spanOf(first).length != 1 || !isWhole(spanOf(first).item(0))) return -1;
  return <i32>min(abs(asDouble(spanOf(first).item(0))), 1e9);
}

/** Each scope adds two levels: one for its position, and one for the data around it. */
@inline
export function scopesUp(level: i32): i32 {
  return (level + 1) >> 1;
}

export function isPositionRead(level: i32, key: Value): bool {
  return (level & 1) == 1 && (isWord(key, "index") || isWord(key, "key"));
}

/** One operand that is an array stands for its items. */
function spread(operands: Span): Span {
  return operands.length == 1 && isList(operands.item(0)) ? spanOf(operands.item(0)) : operands;
}

function followKeys(data: Value, keys: Span): Value {
  let value = data;
  for (let i: usize = 0; i < keys.length && value != ABSENT; i++)
    value = memberAt(value, keyOf(keys.item(i)));
  const mayBePath = value == ABSENT && keys.length == 1 && isDottedOrEmpty(keys.item(0));
  return mayBePath ? followPath(data, keys.item(0)) : value;
}

export function val(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  let keys = spanOf(operands);
  let scope = state.scope;
  const level = node.count ? levelOf(node, keys.item(0)) : -1;
  if (level < 0) {
    keys = spread(keys);
  } else {
    keys = spanOf(sliceOf(Kind.List, keys.start + 8, keys.length - 1));
    for (let up = level >> 1; up > 0 && scope.outer; up--) scope = scope.outer!;
    spend(min(level, 256) >> 2);
    if (keys.length == 1 && scope.kind != ScopeKind.Plain && isPositionRead(level, keys.item(0))) {
      return isWord(keys.item(0), "key") ? scope.key : fromDouble(<f64>scope.index);
    }
    if (scopesUp(level) > level >> 1 && scope.outer) scope = scope.outer!;
  }
  const value = noteRead(scope, box(Kind.List, changetype<usize>(keys)), followKeys(dataOf(scope), keys));
  return value == ABSENT ? absentKeys(node, keys) : delivered(node, value);
}

export function exists(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  const keys = spread(spanOf(operands));
  let value = dataOf(state.scope);
  for (let i: usize = 0; i < keys.length; i++) {
    const isObject = isContainer(value) && !isArray(value);
    value = isObject && isText(keys.item(i)) ? memberAt(value, keys.item(i)) : absentMember(NULL, NULL);
  }
  if (keys.length) noteRead(state.scope, box(Kind.List, changetype<usize>(keys)), value);
  return fromBool(keys.length > 0 && value != ABSENT);
}

/** Pushes each of the paths that is absent, and returns how many are present. */
function pushMissing(paths: Value): usize {
  const count = isList(paths) ? spanOf(paths).length : 1;
  let present: usize = 0;
  spend(count);
  for (let i: usize = 0; i < count; i++) {
    const path = isList(paths) ? spanOf(paths).item(i) : paths;
    if (!isText(path)) continue;
    if (readDotted(path) == ABSENT) pushValue(path);
    else present++;
  }
  return present;
}

export function missing(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  const mark = scratchMark();
  for (let i = 0; i < node.count; i++) pushMissing(spanOf(operands).item(i));
  return popList(mark);
}

export function missingSome(node: Node): Value {
  if (node.count < 2) return newList(0);
  const wanted = evaluate(node.arg(0));
  const paths = wanted == FAILED ? wanted : evaluate(node.arg(1));
  if (paths == FAILED) return paths;
  const mark = scratchMark();
  const enough = isWhole(wanted) && asDouble(wanted) >= 0 ? asDouble(wanted) : 1;
  if (isList(paths) && <f64>pushMissing(paths) >= enough) popScratch(mark);
  return popList(mark);
}

/** A `missing` or `missing_some` whose paths were split at compile time. Mostly none is absent. */
export function missingOfLiterals(node: Node): Value {
  const paths = changetype<Span>(node.detail);
  spend(paths.length);
  for (let i: usize = 0; i < paths.length; i++) {
    if (followSegments(state.scope.data, changetype<Segment | null>(<usize>paths.item(i))) != ABSENT)
      continue;
    return call_indirect<Value>(node.operator.run, node);
  }
  return newList(0);
}
