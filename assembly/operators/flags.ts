// Feature flags, as flagd has them: `fractional` and `sem_ver`. Both give null on malformed input.

import { Kind } from "../ground/abi";
import { SLOW_WORK, spend, spendOnBytes } from "../ground/limits";
import { Node } from "../ground/node";
import { state } from "../ground/state";
import { ABSENT, FAILED, fromBool, isList, isNumber, isText, NULL, Value } from "../ground/value";
import { Char, isLetterOf } from "../json/chars";
import { create } from "../memory/arena";
import { compareBytes, findByte, isDigit, isLetter, shortWord } from "../memory/bytes";
import { pushValue, scratchMark } from "../memory/scratch";
import { Cursor, cursorOver } from "../run/cursor";
import { keyOf, memberAt } from "../run/path";
import { noteRead } from "../run/probe";
import { dataOf } from "../run/scope";
import { join } from "../values/join";
import { doubleOf, Order, orderOf } from "../values/number";
import { whole } from "../values/reading";
import { ascii, isWord, popList, sliceOf, Span, spanOf } from "../values/span";
import { trimmed } from "./strings";
import { list } from "./structure";

@inline
function scramble(block: u32): u32 {
  return rotl<u32>(block * 0xcc9e2d51, 15) * 0x1b873593;
}

/** MurmurHash3, x86 32-bit, with seed 0. */
function murmur(text: Span): u32 {
  let hash: u32 = 0;
  let at = text.start;
  spendOnBytes(text.length);
  for (; at + 4 <= text.end; at += 4) hash = rotl<u32>(hash ^ scramble(load<u32>(at)), 13) * 5 + 0xe6546b64;
  hash ^= scramble(<u32>shortWord(at, text.end - at)) ^ (<u32>text.length);
  hash = (hash ^ (hash >> 16)) * 0x85ebca6b;
  hash = (hash ^ (hash >> 13)) * 0xc2b2ae35;
  return hash ^ (hash >> 16);
}

/** Leaves the keys that `fractional` reads by itself in `node.value`, so that the host can remember them. */
export function prepareFractional(node: Node): Value {
  const mark = scratchMark();
  pushValue(ascii("targetingKey"));
  pushValue(ascii("$flagd"));
  pushValue(ascii("flagKey"));
  return (node.value = popList(mark));
}

function readKeys(node: Node, first: usize, count: usize): Value {
  const keys = sliceOf(Kind.List, spanOf(node.value).start + first * 8, count);
  let value = dataOf(state.scope);
  for (let i: usize = 0; i < count && value != ABSENT; i++) value = memberAt(value, spanOf(keys).item(i));
  return whole(noteRead(state.scope, keys, value));
}

export function targetingKey(node: Node): Value {
  return readKeys(node, 0, 1);
}

/** The flag's key and then the target's, or null. */
export function implicitKey(node: Node, target: Value): Value {
  const flag = readKeys(node, 1, 2);
  if (!isText(target) || !spanOf(target).length) return NULL;
  const mark = scratchMark();
  if (isText(flag)) pushValue(flag);
  pushValue(target);
  return join(Kind.Text, mark);
}

/** The weight of a `[variant, weight]` bucket, or -1 if it is malformed. */
function weightOf(bucket: Value): i64 {
  if (!isList(bucket) || spanOf(bucket).length == 0) return -1;
  if (spanOf(bucket).length == 1) return 1;
  const weight = spanOf(bucket).item(1);
  return isNumber(weight) ? <i64>max(min(doubleOf(weight), 4294967296), 0) : -1;
}

/** The variant that the key falls on, among the buckets that the operands end with. */
export function pickVariant(key: Value, operands: Span): Value {
  const first = <usize>!isList(operands.item(0));
  spend(operands.length * 2);
  let total: i64 = 0;
  for (let i = first; i < operands.length; i++) {
    if (weightOf(operands.item(i)) < 0) return NULL;
    total += weightOf(operands.item(i));
  }
  if (key == NULL || total > <i64>u32.MAX_VALUE) return NULL;
  let point = <i64>((<u64>murmur(spanOf(key)) * <u64>total) >> 32);
  for (let i = first; i < operands.length; i++) {
    if ((point -= weightOf(operands.item(i))) < 0) return spanOf(operands.item(i)).item(0);
  }
  return NULL;
}

export function fractional(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  if (node.count == 0) return NULL;
  const first = spanOf(operands).item(0);
  return pickVariant(isText(first) ? first : implicitKey(node, targetingKey(node)), spanOf(operands));
}

@unmanaged
class Version {
  major: i64;
  minor: i64;
  patch: i64;
  /** The pre-release identifiers, without the hyphen. Empty for a release. */
  tagStart: usize;
  tagEnd: usize;
}

function isNumeric(start: usize, end: usize): bool {
  while (start < end && isDigit(load<u8>(start))) start++;
  return start == end;
}

@inline
function hasLeadingZero(start: usize, end: usize): bool {
  return end - start > 1 && load<u8>(start) == Char.Zero;
}

function readPart(cursor: Cursor): i64 {
  const start = cursor.at;
  const number = cursor.digits(1, 18);
  return hasLeadingZero(start, cursor.at) ? -1 : number;
}

function skipIdentifiers(cursor: Cursor, isBuild: bool): bool {
  do {
    const start = cursor.at;
    while (isDigit(cursor.next) || isLetter(cursor.next) || cursor.next == Char.Minus) cursor.at++;
    if (cursor.at == start || (!isBuild && isNumeric(start, cursor.at) && hasLeadingZero(start, cursor.at)))
      return false;
  } while (cursor.take(Char.Dot));
  return true;
}

/** In flagd a version with all three numbers may have space around it, and one with fewer nothing after it. */
function parseVersion(value: Value, isFlagd: bool): Version | null {
  const text = keyOf(value);
  if (text == FAILED) return null;
  spend(SLOW_WORK + spanOf(text).length * 2);
  const bare = isFlagd ? trimmed(text) : text;
  const cursor = cursorOver(bare);
  const version = create<Version>();
  if (isLetterOf(cursor.next, "v")) cursor.at++;
  version.major = readPart(cursor);
  if (cursor.take(Char.Dot)) version.minor = readPart(cursor);
  if (cursor.take(Char.Dot)) version.patch = readPart(cursor);
  else if (isFlagd && (!cursor.isDone || spanOf(bare).length < spanOf(text).length)) return null;
  if (cursor.take(Char.Minus)) {
    version.tagStart = cursor.at;
    if (!skipIdentifiers(cursor, false)) return null;
    version.tagEnd = cursor.at;
  }
  if (cursor.take(Char.Plus) && !skipIdentifiers(cursor, true)) return null;
  return cursor.isDone && (version.major | version.minor | version.patch) >= 0 ? version : null;
}

function compareTags(a: Version, b: Version): i32 {
  // A release comes after its pre-releases.
  if (!a.tagStart || !b.tagStart) return <i32>(b.tagStart != 0) - <i32>(a.tagStart != 0);
  let left = a.tagStart;
  let right = b.tagStart;
  while (left < a.tagEnd && right < b.tagEnd) {
    const leftEnd = findByte(left, a.tagEnd, Char.Dot);
    const rightEnd = findByte(right, b.tagEnd, Char.Dot);
    const isNumber = isNumeric(left, leftEnd);
    let difference = <i32>isNumeric(right, rightEnd) - <i32>isNumber;
    if (!difference && isNumber) difference = <i32>(leftEnd - left) - <i32>(rightEnd - right);
    if (!difference) difference = compareBytes(left, leftEnd - left, right, rightEnd - right);
    if (difference) return difference;
    left = leftEnd + 1;
    right = rightEnd + 1;
  }
  return <i32>(left < a.tagEnd) - <i32>(right < b.tagEnd);
}

function compareVersions(a: Version, b: Version): Order {
  let difference = a.major - b.major;
  if (!difference) difference = a.minor - b.minor;
  if (!difference) difference = a.patch - b.patch;
  return orderOf(difference ? (difference < 0 ? -1 : 1) : compareTags(a, b));
}

const SAME_MAJOR = 16;
const SAME_MINOR = 32;

/** The orders or likenesses that satisfy a `sem_ver` comparator, or 0 if it is not one. */
function versionTestOf(name: Value): i32 {
  if (isWord(name, "=")) return Order.Equal;
  if (isWord(name, "!=")) return Order.Less | Order.Greater;
  if (isWord(name, "<")) return Order.Less;
  if (isWord(name, "<=")) return Order.Less | Order.Equal;
  if (isWord(name, ">")) return Order.Greater;
  if (isWord(name, ">=")) return Order.Greater | Order.Equal;
  return isWord(name, "^") ? SAME_MAJOR : isWord(name, "~") ? SAME_MINOR : 0;
}

export function testVersions(operands: Span, isFlagd: bool): Value {
  if (operands.length != 3) return NULL;
  const a = parseVersion(operands.item(0), isFlagd);
  const test = versionTestOf(operands.item(1));
  const b = parseVersion(operands.item(2), isFlagd);
  if (!a || !b || !test) return NULL;
  const likeness = a.major != b.major ? 0 : a.minor != b.minor ? SAME_MAJOR : SAME_MAJOR | SAME_MINOR;
  return fromBool(((compareVersions(a, b) | likeness) & test) != 0);
}

export function semanticVersion(node: Node): Value {
  const operands = list(node);
  return operands == FAILED ? operands : testVersions(spanOf(operands), false);
}
