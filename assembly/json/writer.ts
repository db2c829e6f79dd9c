// Writes values to the scratch buffer as `JSON.stringify` would.

import { descend, spend, spendOnBytes } from "../ground/limits";
import { put, putAgain, putByte, putBytes, reserve, scratchMark } from "../memory/scratch";
import { state } from "../ground/state";
import { Span, spanOf } from "../values/span";
import { Table, tableOf } from "../values/table";
import { codePointAt, SURROGATE_LEAD } from "../values/unicode";
import { FALSE, isList, isNumber, isTable, isText, TRUE, Value } from "../ground/value";
import { Char, specialsIn } from "./chars";
import { putNumber } from "./number-writer";

function putUnicodeEscape(unit: u32): void {
  put("\\u");
  for (let shift: u32 = 16; shift > 0; shift -= 4) {
    const digit = (unit >> (shift - 4)) & 15;
    putByte(digit + (digit < 10 ? Char.Zero : 0x57));
  }
}

/** Writes the character at `at`, escaped if it must be, and returns the address after it. */
function putSpecial(at: usize): usize {
  spend(4);
  const point = codePointAt(at);
  if (point >= 0x80) {
    if (point >= 0xd800) putUnicodeEscape(point);
    else putBytes(at, 3);
    return at + 3;
  }
  const hasLetter = point >= 8 && point <= 13 && point != 11;
  if (point < <u32>Char.Space && !hasLetter) {
    putUnicodeEscape(point);
  } else {
    putByte(Char.Backslash);
    putByte(hasLetter ? load<u16>(changetype<usize>("btn_fr") + (point - 8) * 2) : point);
  }
  return at + 1;
}

export function putQuoted(text: Value): void {
  let at = spanOf(text).start;
  const end = spanOf(text).end;
  spendOnBytes(end - at);
  let target = reserve(end - at + 2);
  store<u8>(target++, Char.Quote);
  while (at < end) {
    const bytes = v128.load(at);
    v128.store(target, bytes);
    const isWide = i8x16.bitmask(bytes) != 0;
    const surrogates = isWide ? i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(<i8>SURROGATE_LEAD))) : 0;
    const specials = specialsIn(bytes) | surrogates;
    if (!specials || at + ctz(specials) >= end) {
      at += 16;
      target += 16;
    } else {
      state.scratchTop = target + ctz(specials);
      at = putSpecial(at + ctz(specials));
      target = reserve(end - at + 1);
    }
  }
  target -= at - end;
  store<u8>(target, Char.Quote);
  state.scratchTop = target + 1;
}

function putItems(list: Span, depthLeft: i32): void {
  spend(4 + list.length * 2);
  putByte(Char.OpenBracket);
  for (let i: usize = 0; i < list.length; i++) {
    if (i) putByte(Char.Comma);
    putNested(list.item(i), depthLeft);
  }
  putByte(Char.CloseBracket);
}

function putMembers(table: Table, depthLeft: i32): void {
  spend(4 + table.count * 5);
  putByte(Char.OpenBrace);
  for (let i: usize = 0; i < table.count; i++) {
    if (i) putByte(Char.Comma);
    putQuoted(table.at(i).key);
    putByte(Char.Colon);
    putNested(table.at(i).value, depthLeft);
  }
  putByte(Char.CloseBrace);
}

/** The last long container that was written in this value: where its text is, and at what depth. */
let lastLong: Value = 0;
let lastLongStart: usize = 0;
let lastLongLength: usize = 0;
let lastLongDepthLeft = 0;

/** A value can hold one container many times. Its text is then copied, so the memory limit is soon reached. */
function putContainer(value: Value, depthLeft: i32): void {
  if (value == lastLong && depthLeft >= lastLongDepthLeft) {
    spendOnBytes(lastLongLength);
    return putAgain(lastLongStart, lastLongLength);
  }
  const start = scratchMark();
  if (isList(value)) putItems(spanOf(value), depthLeft);
  else putMembers(tableOf(value), depthLeft);
  if (scratchMark() - start < 1024) return;
  lastLong = value;
  lastLongStart = start;
  lastLongLength = scratchMark() - start;
  lastLongDepthLeft = depthLeft;
}

function putNested(value: Value, depthLeft: i32): void {
  if (isText(value)) putQuoted(value);
  else if (isNumber(value)) putNumber(value);
  else if (isList(value) || isTable(value)) putContainer(value, descend(depthLeft));
  else put(value == TRUE ? "true" : value == FALSE ? "false" : "null");
}

export function putValue(value: Value): void {
  lastLong = 0;
  putNested(value, state.dataDepth);
}

/** Writes a string's bytes as they are. */
export function putText(text: Value): void {
  spendOnBytes(spanOf(text).length);
  putBytes(spanOf(text).start, spanOf(text).length);
}
