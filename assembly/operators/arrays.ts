// `merge`, `in`, `length`, `slice` and `sort`.

import { Kind } from "../ground/abi";
import { Trait } from "../ground/dialect";
import { fail, Failure, wrongOperands } from "../ground/failure";
import { ScopeKind } from "../ground/frames";
import { spend } from "../ground/limits";
import { Node } from "../ground/node";
import { state } from "../ground/state";
import {
  asDouble,
  FAILED,
  FALSE,
  fromBool,
  fromDouble,
  isBool,
  isHandle,
  isList,
  isNullish,
  isNumber,
  isText,
  kindOf,
  NULL,
  Value,
} from "../ground/value";
import { findByte } from "../memory/bytes";
import { pushValue, putBytes, scratchMark } from "../memory/scratch";
import { gathered } from "../run/delivery";
import { argument, evaluate } from "../run/evaluate";
import { closeScope, openScope } from "../run/scope";
import { sizeOf } from "../values/handle";
import { join } from "../values/join";
import { isWhole, LARGEST_SAFE } from "../values/number";
import { opened, searchHost, whole } from "../values/reading";
import { isArray, partialOf } from "../values/shape";
import { newList, popText, sliceOf, Span, spanOf } from "../values/span";
import { newTable } from "../values/table";
import { countCodePoints, joinSurrogates, SURROGATE_LEAD } from "../values/unicode";
import { runFor } from "./iterators";
import { hasItem } from "./lookup-cache";
import { sortEntries } from "./sorting";
import { codePointsOf, hasSubstring, substring } from "./strings";
import { list } from "./structure";
import { orderTimes } from "./time/order";

function withoutNulls(array: Value): Value {
  const items = spanOf(array);
  // Only `merge` makes arrays with room, so this one has no nulls, and it must stay able to grow.
  if (items.room) return array;
  spend(items.length >> 1);
  let count: usize = 0;
  while (count < items.length && !isNullish(items.item(count))) count++;
  if (count == items.length) return array;
  const kept = newList(items.length);
  count = 0;
  for (let i: usize = 0; i < items.length; i++)
    if (!isNullish(items.item(i))) spanOf(kept).setItem(count++, items.item(i));
  spanOf(kept).length = count;
  return kept;
}

export function merge(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  const mark = scratchMark();
  let metHandle = false;
  for (let at = spanOf(operands).start, i = 0; i < node.count; i++, at += 8) {
    let part = load<Value>(at);
    if (isHandle(part)) metHandle = true;
    part = isArray(part) ? opened(part) : sliceOf(Kind.List, at, 1);
    pushValue(state.dialect.has(Trait.MergeDropsNull) ? withoutNulls(part) : part);
  }
  const merged = join(Kind.List, mark);
  return metHandle ? gathered(node, merged) : merged;
}

/** The host's search of a string may be quadratic in the needle's length. */
const LONGEST_HOST_NEEDLE: usize = 32;

/** Has the host do an `in` on a handle, where its answer is the same. Otherwise `FAILED`. */
export function containsOnHost(haystack: Value, needle: Value): Value {
  if (kindOf(haystack) == Kind.HostList) {
    const isSimple = isText(needle) || isBool(needle) || abs(asDouble(needle)) < LARGEST_SAFE;
    return isSimple ? searchHost(haystack, needle) : FAILED;
  }
  if (!isText(needle) || spanOf(needle).length > LONGEST_HOST_NEEDLE) return FAILED;
  const text = spanOf(needle);
  return findByte(text.start, text.end, SURROGATE_LEAD) == text.end ? searchHost(haystack, needle) : FAILED;
}

/** `in`. */
export function contains(node: Node): Value {
  if (node.count < 2) return FALSE;
  const needle = evaluate(node.arg(0));
  let haystack = needle == FAILED ? needle : evaluate(node.arg(1));
  if (haystack == FAILED) return haystack;
  if (isHandle(haystack)) {
    const isFound = kindOf(haystack) == Kind.HostObject ? FALSE : containsOnHost(haystack, needle);
    if (isFound != FAILED) return isFound;
    haystack = whole(haystack);
  }
  if (isList(haystack)) return fromBool(hasItem(node, spanOf(haystack), needle));
  return fromBool(isText(haystack) && isText(needle) && hasSubstring(haystack, needle));
}

export function length(node: Node): Value {
  const value = evaluate(node.arg(0));
  if (value == FAILED) return value;
  if (isList(value)) return fromDouble(<f64>spanOf(value).length);
  if (isText(value)) return fromDouble(<f64>countCodePoints(spanOf(value)));
  if (isArray(value)) return fromDouble(<f64>(isHandle(value) ? sizeOf(value) : partialOf(value).size));
  return wrongOperands(node, "needs an array or a string", value);
}

/** A bound of a slice: counted from the end if negative, and kept between `lowest` and `highest`. */
function sliceBound(bound: Value, fallback: i32, size: i32, lowest: i32, highest: i32): i32 {
  if (!isWhole(bound)) return fallback;
  const index = asDouble(bound) < 0 ? asDouble(bound) + <f64>size : asDouble(bound);
  return <i32>max(min(index, <f64>highest), <f64>lowest);
}

function everyNth(items: Span, start: i32, end: i32, step: i32): Value {
  const count = max((end - start + step - (step > 0 ? 1 : -1)) / step, 0);
  const result = newList(count);
  spend(count);
  for (let i = 0; i < count; i++) spanOf(result).setItem(i, items.item(start + i * step));
  return result;
}

export function slice(node: Node): Value {
  const source = evaluate(node.arg(0));
  if (!isHandle(source)) return source == FAILED ? source : sliceValue(node, source);
  const part = sliceValue(node, opened(source));
  return isList(part) ? gathered(node, part) : part;
}

function sliceValue(node: Node, source: Value): Value {
  if (isNullish(source)) return NULL;
  if (!isList(source) && !isText(source)) return wrongOperands(node, "needs an array or a string", source);
  const bounds = spanOf(newList(3));
  for (let i = 0; i < 3; i++) {
    const bound = argument(node, i + 1);
    if (bound == FAILED) return bound;
    if (i < 2 && !isNumber(bound) && !isNullish(bound))
      return fail(Failure.Incomparable, node, "needs numbers as bounds", bound);
    bounds.setItem(i, bound);
  }
  const step = isWhole(bounds.item(2)) ? <i32>max(min(asDouble(bounds.item(2)), 1e9), -1e9) : 1;
  if (step == 0) return wrongOperands(node, "needs a step other than 0");

  const size = <i32>(isList(source) ? spanOf(source).length : countCodePoints(spanOf(source)));
  const lowest = step > 0 ? 0 : -1;
  const highest = size + lowest;
  const start = sliceBound(bounds.item(0), step > 0 ? 0 : highest, size, lowest, highest);
  const end = sliceBound(bounds.item(1), step > 0 ? size : -1, size, lowest, highest);
  if (step == 1) {
    const count = max(end - start, 0);
    return isList(source)
      ? sliceOf(Kind.List, spanOf(source).start + start * 8, count)
      : substring(source, start, count);
  }
  if (isList(source)) return everyNth(spanOf(source), start, end, step);
  const letters = spanOf(everyNth(spanOf(codePointsOf(source)), start, end, step));
  const mark = scratchMark();
  for (let i: usize = 0; i < letters.length; i++)
    putBytes(spanOf(letters.item(i)).start, spanOf(letters.item(i)).length);
  return joinSurrogates(popText(mark));
}

export function sort(node: Node): Value {
  const source = opened(evaluate(node.arg(0)));
  if (source == FAILED) return source;
  if (!isList(source)) return isNullish(source) ? NULL : wrongOperands(node, "needs an array", source);
  const ascending = argument(node, 1);
  if (ascending == FAILED) return ascending;

  const items = spanOf(source);
  const keyed = newTable(items.length);
  const scope = openScope(ScopeKind.Iterator, items.length);
  for (; keyed.count < items.length; keyed.count++) {
    const item = items.item(keyed.count);
    const key = node.count > 2 ? runFor(node.arg(2), scope, keyed.count, item) : whole(item);
    if (key == FAILED) return closeScope(scope, key);
    keyed.at(keyed.count).key = key;
    keyed.at(keyed.count).value = item;
  }
  if (!orderTimes(node, keyed)) return closeScope(scope, FAILED);
  const sorted = sortEntries(keyed, ascending == FALSE);
  const result = newList(items.length);
  for (let i: usize = 0; i < items.length; i++) spanOf(result).setItem(i, sorted.at(i).value);
  return closeScope(scope, gathered(node, result));
}
