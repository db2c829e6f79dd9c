// Code points in UTF-8. Strings may hold lone surrogates, as JavaScript's do, but never a high one followed
// by a low one: such a pair is always stored as the one code point that it stands for.

import { spend, spendOnBytes } from "../ground/limits";
import { findByte } from "../memory/bytes";
import { landmarksOf, WORTH_LANDMARKS } from "./landmarks";
import { newText, Span, spanOf } from "./span";
import { Value } from "../ground/value";

/** The lead byte of every surrogate, and of little else. */
export const SURROGATE_LEAD: u32 = 0xed;

@inline
export function widthOf(lead: u32): usize {
  return lead < 0x80 ? 1 : <usize>clz(~(lead << 24));
}

@inline
export function isContinuation(byte: u32): bool {
  return (byte & 0xc0) == 0x80;
}

@inline
export function isHighSurrogate(point: u32): bool {
  return point >> 10 == 0xd800 >> 10;
}

@inline
export function isLowSurrogate(point: u32): bool {
  return point >> 10 == 0xdc00 >> 10;
}

@inline
export function fromSurrogates(high: u32, low: u32): u32 {
  return 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff);
}

export function codePointAt(at: usize): u32 {
  const lead = <u32>load<u8>(at);
  if (lead < 0x80) return lead;
  const width = widthOf(lead);
  let point = lead & (0x7f >> (<u32>width));
  for (let i: usize = 1; i < width; i++) point = (point << 6) | (load<u8>(at + i) & 0x3f);
  return point;
}

/** Returns the address after what it wrote. */
export function storeCodePoint(at: usize, point: u32): usize {
  if (point < 0x80) {
    store<u8>(at, point);
    return at + 1;
  }
  const width: u32 = point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
  for (let i = width - 1; i > 0; i--, point >>= 6) store<u8>(at + i, 0x80 | (point & 0x3f));
  store<u8>(at, (0xf00 >> width) | point);
  return at + width;
}

/** A bit for each of the 16 bytes at `at` that starts a code point. */
@inline
function leadsAt(at: usize): u32 {
  return i8x16.bitmask(i8x16.gt_s(v128.load(at), i8x16.splat(-65)));
}

@inline
function countBetween(at: usize, end: usize): usize {
  spendOnBytes((end - at) >> 1);
  let count: usize = 0;
  for (; at + 16 <= end; at += 16) count += popcnt(leadsAt(at));
  return count + popcnt(leadsAt(at) & ((1 << u32(end - at)) - 1));
}

export function countCodePoints(text: Span): usize {
  if (text.length < WORTH_LANDMARKS) return countBetween(text.start, text.end);
  const known = landmarksOf(text.start);
  if (known.countedEnd > text.end) return countBetween(text.start, text.end);
  known.counted += countBetween(known.countedEnd, text.end);
  known.countedEnd = text.end;
  return known.counted;
}

/** The address `count` code points after `start`, or `end`. */
export function skipCodePoints(start: usize, end: usize, count: usize): usize {
  if (count < WORTH_LANDMARKS) return walkForward(start, end, count);
  const known = landmarksOf(start);
  // One code point for each byte means ASCII.
  if (known.counted == known.countedEnd - start && count <= known.counted) return min(start + count, end);
  let at = known.skippedEnd;
  if (at > end || count < known.skipped - (known.skipped >> 4)) at = walkForward(start, end, count);
  else if (count >= known.skipped) at = walkForward(at, end, count - known.skipped);
  else at = walkBack(at, known.skipped - count);
  if (at < end) {
    known.skipped = count;
    known.skippedEnd = at;
  }
  return at;
}

function walkBack(at: usize, count: usize): usize {
  spend(count);
  while (count) count -= usize(!isContinuation(load<u8>(--at)));
  return at;
}

function walkForward(at: usize, end: usize, count: usize): usize {
  const from = at;
  for (; count > 16 && at + 16 <= end; at += 16) count -= popcnt(leadsAt(at));
  while (at < end && isContinuation(load<u8>(at))) at++;
  for (; count > 0 && at < end; count--) at += widthOf(load<u8>(at));
  spendOnBytes((at - from) >> 1);
  return at;
}

export function isAscii(start: usize, end: usize): bool {
  for (; start < end; start += 16) {
    const high = i8x16.bitmask(v128.load(start));
    if (high) return start + ctz(high) >= end;
  }
  return true;
}

/** The string with each wide code point split in two, so that counting code points counts UTF-16 units. */
export function splitSurrogates(value: Value): Value {
  const text = spanOf(value);
  if (countCodePoints(text) == text.length) return value;
  if (text.length < WORTH_LANDMARKS) return copySplit(text);
  const known = landmarksOf(text.start);
  if (known.splitLength != text.length) {
    known.split = copySplit(text);
    known.splitLength = text.length;
  }
  return known.split;
}

function copySplit(text: Span): Value {
  spend(text.length);
  const result = newText(text.length + (text.length >> 1));
  let target = spanOf(result).start;
  for (let at = text.start; at < text.end; at += widthOf(load<u8>(at))) {
    let point = codePointAt(at);
    if (point >= 0x10000) {
      target = storeCodePoint(target, 0xd800 + ((point - 0x10000) >> 10));
      point = 0xdc00 + (point & 0x3ff);
    }
    target = storeCodePoint(target, point);
  }
  spanOf(result).length = target - spanOf(result).start;
  return result;
}

/** The string with each pair of surrogates made one code point again. */
export function joinSurrogates(value: Value): Value {
  const text = spanOf(value);
  if (findByte(text.start, text.end, SURROGATE_LEAD) == text.end) return value;
  spend(text.length);
  const result = newText(text.length);
  let target = spanOf(result).start;
  for (let at = text.start; at < text.end;) {
    let point = codePointAt(at);
    at += widthOf(load<u8>(at));
    if (isHighSurrogate(point) && at < text.end && isLowSurrogate(codePointAt(at))) {
      point = fromSurrogates(point, codePointAt(at));
      at += 3;
    }
    target = storeCodePoint(target, point);
  }
  spanOf(result).length = target - spanOf(result).start;
  return result;
}
