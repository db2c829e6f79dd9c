// `cat`, `substr`, `starts_with`, `ends_with`, `upper`, `lower`, `trim` and `split`.

import { Kind } from "../ground/abi";
import { wrongOperands } from "../ground/failure";
import { changeCase } from "../ground/host";
import { concatenate } from "../ground/host-values";
import { SLOW_WORK, spend, spendOnBytes } from "../ground/limits";
import { Node } from "../ground/node";
import { state } from "../ground/state";
import { asDouble, FAILED, fromBool, isHandle, isList, isText, Value } from "../ground/value";
import { spendOnValues } from "../memory/arena";
import { findBytes, isLetter, sameBytes } from "../memory/bytes";
import { popScratch, pushValue, scratchMark } from "../memory/scratch";
import { toJsonText, toText } from "../run/coerce";
import { argument, evaluate, operand } from "../run/evaluate";
import { adopt } from "../values/handle";
import { join } from "../values/join";
import { isWhole } from "../values/number";
import { ascii, newList, newText, popList, spanOf, textSlice } from "../values/span";
import {
  codePointAt,
  countCodePoints,
  isAscii,
  isContinuation,
  joinSurrogates,
  skipCodePoints,
  SURROGATE_LEAD,
  widthOf,
} from "../values/unicode";

/** A string that only goes back to the host is joined there, so its parts are never encoded. */
function joinWithCare(mark: usize): Value {
  const count = (scratchMark() - mark) >> 3;
  let part = state.scratchStart + mark;
  while (part < state.scratchTop && !isHandle(load<Value>(part))) part += 8;
  if (part == state.scratchTop) return joinSurrogates(join(Kind.Text, mark));
  spendOnValues(<f64>count * 4, <f64>concatenate(popScratch(mark), count));
  return adopt(state.result);
}

/** Joins the strings pushed since the mark. `needsCare` is whether `pushText` said so of any. */
@inline
export function joinTexts(mark: usize, needsCare: bool): Value {
  return needsCare ? joinWithCare(mark) : join(Kind.Text, mark);
}

/** Pushes a string, and tells whether it needs care: it may begin with the second half of a surrogate pair. */
@inline
export function pushText(text: Value): bool {
  pushValue(text);
  const span = spanOf(text);
  return load<u8>(span.start) == SURROGATE_LEAD && span.length >= 3 && load<u8>(span.start, 1) >= 0xb0;
}

/** Pushes the handle of a string, which always needs care. */
export function pushHostText(text: Value): bool {
  pushValue(text);
  return true;
}

/** Pushes a value that is not a plain string, or each item of an array, as text. Tells as `pushText` does. */
function pushAsText(value: Value): bool {
  if (isHandle(value)) return pushHostText(value);
  const count = isList(value) ? spanOf(value).length : 1;
  let needsCare = false;
  spend(count * 2);
  for (let i: usize = 0; i < count; i++) {
    if (pushText(toText(isList(value) ? spanOf(value).item(i) : value))) needsCare = true;
  }
  return needsCare;
}

export function cat(node: Node): Value {
  const mark = scratchMark();
  let needsCare = false;
  spend(node.count * 2);
  for (let i = 0; i < node.count; i++) {
    const value = operand(node.arg(i));
    if (value == FAILED) {
      popScratch(mark);
      return value;
    }
    if (isText(value) ? pushText(value) : pushAsText(value)) needsCare = true;
  }
  return joinTexts(mark, needsCare);
}

/** `count` code points from the one at `first`. */
export function substring(text: Value, first: usize, count: usize): Value {
  const start = skipCodePoints(spanOf(text).start, spanOf(text).end, first);
  const end =
    count >= spanOf(text).length ? spanOf(text).end : skipCodePoints(start, spanOf(text).end, count);
  return textSlice(start, end - start);
}

/** A negative `first` counts from the end, and a negative `count` leaves that many off the end. */
export function cut(text: Value, first: f64, count: f64): Value {
  const size = <f64>(first < 0 || count < 0 ? countCodePoints(spanOf(text)) : spanOf(text).length);
  first = first < 0 ? max(size + first, 0) : min(first, size);
  count = count < 0 ? max(size - first + count, 0) : min(count, <f64>spanOf(text).length);
  return substring(text, <usize>first, <usize>count);
}

export function substr(node: Node): Value {
  if (node.count == 0) return newText(0);
  const source = evaluate(node.arg(0));
  const first = source == FAILED ? source : argument(node, 1);
  const count = first == FAILED ? first : argument(node, 2);
  if (count == FAILED) return count;
  return cut(
    toJsonText(source),
    isWhole(first) ? asDouble(first) : 0,
    isWhole(count) ? asDouble(count) : Infinity,
  );
}

export const enum Side {
  Start,
  End,
}

/** `starts_with` and `ends_with`. */
export function affix(node: Node): Value {
  const first = evaluate(node.arg(0));
  const second = first == FAILED ? first : evaluate(node.arg(1));
  if (second == FAILED) return second;
  const text = spanOf(toText(first));
  const part = spanOf(toText(second));
  if (part.length > text.length) return fromBool(false);
  spendOnBytes(part.length);
  return fromBool(
    sameBytes(node.variant == Side.End ? text.end - part.length : text.start, part.start, part.length),
  );
}

/** An operand that must be a string. Any other value counts as the empty one. */
function textArgument(node: Node, position: i32): Value {
  const value = evaluate(node.arg(position));
  return value == FAILED || isText(value) ? value : newText(0);
}

export const enum Case {
  Lower,
  Upper,
}

/** `lower` and `upper`. */
export function changeLetters(node: Node): Value {
  const value = textArgument(node, 0);
  if (value == FAILED) return value;
  const text = spanOf(value);
  const isUpper = node.variant == Case.Upper;
  if (!isAscii(text.start, text.end)) {
    spend(SLOW_WORK * 2 + text.length * 2);
    const changed = newText(text.length * 3);
    spanOf(changed).length = changeCase(text.start, text.length, isUpper, spanOf(changed).start);
    return changed;
  }
  spend(text.length >> 2);
  const result = newText(text.length);
  for (let i: usize = 0; i < text.length; i++) {
    const byte = load<u8>(text.start + i);
    store<u8>(spanOf(result).start + i, isLetter(byte) ? (isUpper ? byte & ~0x20 : byte | 0x20) : byte);
  }
  return result;
}

/** Unicode's White_Space property. */
function isWhiteSpace(point: u32): bool {
  if (point < 0x1680) return point - 9 < 5 || point == 0x20 || point == 0x85 || point == 0xa0;
  if (point == 0x1680 || point - 0x2000 <= 10 || point - 0x2028 <= 1) return true;
  return point == 0x202f || point == 0x205f || point == 0x3000;
}

export function trim(node: Node): Value {
  const value = textArgument(node, 0);
  return value == FAILED ? value : trimmed(value);
}

export function trimmed(value: Value): Value {
  let start = spanOf(value).start;
  let end = spanOf(value).end;
  while (start < end && isWhiteSpace(codePointAt(start))) start += widthOf(load<u8>(start));
  while (start < end) {
    let last = end - 1;
    while (isContinuation(load<u8>(last))) last--;
    if (!isWhiteSpace(codePointAt(last))) break;
    end = last;
  }
  spend(spanOf(value).length - (end - start));
  return textSlice(start, end - start);
}

/** An array of a string's code points, each a string. */
export function codePointsOf(text: Value): Value {
  const points = newList(countCodePoints(spanOf(text)));
  spend(spanOf(points).length * 2);
  for (let i: usize = 0, at = spanOf(text).start; i < spanOf(points).length; i++) {
    const width = widthOf(load<u8>(at));
    spanOf(points).setItem(i, textSlice(at, width));
    at += width;
  }
  return points;
}

export function split(node: Node): Value {
  const value = textArgument(node, 0);
  const delimiter = value == FAILED ? value : textArgument(node, 1);
  if (delimiter == FAILED) return delimiter;
  const text = spanOf(value);
  const width = spanOf(delimiter).length;
  if (width > 4 && hasSubstring(delimiter, ascii("(?P<"))) {
    return wrongOperands(node, "needs a plain delimiter, not a regular expression", delimiter);
  }
  if (width == 0 && text.length) return codePointsOf(value);
  const mark = scratchMark();
  let start = text.start;
  for (
    let found: usize = 0;
    width && (found = findBytes(start, text.end, spanOf(delimiter).start, width));
    start = found + width
  ) {
    pushValue(textSlice(start, found - start));
  }
  pushValue(textSlice(start, text.end - start));
  return popList(mark);
}

export function hasSubstring(text: Value, needle: Value): bool {
  return findBytes(spanOf(text).start, spanOf(text).end, spanOf(needle).start, spanOf(needle).length) != 0;
}
