// Reads JSON in one pass, steered by the rule's shape: what the rule can read becomes values, and the rest is
// only validated. A null shape means the whole value. As in the scanner, functions return the address after
// the token, or 0; the value that they read is left in `state.result`.

import { Kind } from "../abi";
import { descend } from "../limits";
import { isDigit } from "../memory/bytes";
import { popScratch, pushValue, scratchMark } from "../memory/scratch";
import { syntaxError } from "../run/failure";
import { state } from "../state";
import { newPartial, partialOf, Shape, slotOffset } from "../values/shape";
import { newText, popList, sliceOf, spanOf } from "../values/span";
import { Entry, popTable } from "../values/table";
import { joinSurrogates, storeCodePoint } from "../values/unicode";
import { addressOf, FAILED, FALSE, fromDouble, NULL, TRUE, Value } from "../values/value";
import { Char, isLetterOf, Word } from "./chars";
import { EXACT_DIGITS, parseDecimal, powerOfTen } from "./number-reader";
import { putInteger } from "./number-writer";
import {
  byteAt,
  closerOf,
  findSpecial,
  hexQuad,
  isFalseAt,
  missingKey,
  opensContainer,
  skipCloser,
  skipColon,
  skipContainer,
  skipEscapedString,
  skipNumber,
  skipScalar,
  skipSpace,
  unescaped,
} from "./scanner";

function readEscapedString(start: usize, special: usize): usize {
  const after = skipEscapedString(special);
  if (!after) return 0;
  const end = after - 1;
  // Sixteen spare bytes let the plain runs be copied in whole vectors.
  const text = spanOf((state.result = newText(end - start + 16)));
  let target = text.start;
  for (let at = start; at < end;) {
    if (byteAt(at) != Char.Backslash) {
      const run = findSpecial(at) - at;
      for (let i: usize = 0; i < run; i += 16) v128.store(target + i, v128.load(at + i));
      target += run;
      at += run;
    } else if (unescaped(byteAt(at + 1))) {
      store<u8>(target++, unescaped(byteAt(at + 1)));
      at += 2;
    } else {
      target = storeCodePoint(target, hexQuad(at + 2));
      at += 6;
    }
  }
  text.length = target - text.start;
  state.result = joinSurrogates(state.result);
  return after;
}

@inline
function readString(at: usize): usize {
  const end = findSpecial(++at);
  if (byteAt(end) != Char.Quote) return readEscapedString(at, end);
  state.result = sliceOf(Kind.Text, at, end - at);
  return end + 1;
}

function readAnyNumber(start: usize): usize {
  const end = skipNumber(start);
  if (end) state.result = parseDecimal(start, end);
  return end;
}

/** Reads a short unsigned number in one go, and hands every other kind on. */
@inline
function readNumber(start: usize): usize {
  let at = start;
  let digits: i64 = 0;
  for (; isDigit(byteAt(at)); at++) digits = digits * 10 + <i64>(byteAt(at) - Char.Zero);
  if (at == start || (byteAt(start) == Char.Zero && at > start + 1)) return readAnyNumber(start);
  let number = <f64>digits;
  if (byteAt(at) == Char.Dot) {
    const fraction = ++at;
    for (; isDigit(byteAt(at)); at++) digits = digits * 10 + <i64>(byteAt(at) - Char.Zero);
    if (at == fraction || at - start > EXACT_DIGITS) return readAnyNumber(start);
    number = <f64>digits / powerOfTen(<i32>(at - fraction));
  }
  if (at - start > EXACT_DIGITS || isLetterOf(byteAt(at), "e")) return readAnyNumber(start);
  state.result = fromDouble(number);
  return at;
}

function readNested(at: usize, shape: Shape | null, depthLeft: i32): usize {
  if (shape && !shape.items) return readPartial(at, shape, descend(depthLeft));
  return readContainer(at, shape ? shape.items : null, descend(depthLeft));
}

@inline
function readScalar(at: usize): usize {
  const byte = byteAt(at);
  if (byte == Char.Quote) return readString(at);
  if (byte < <u32>Char.OpenBracket) return readNumber(at);
  if (isFalseAt(at)) {
    state.result = FALSE;
    return at + 5;
  }
  state.result = load<u32>(at) == Word.True ? TRUE : NULL;
  return load<u32>(at) == Word.True || load<u32>(at) == Word.Null
    ? at + 4
    : syntaxError(at, "expected a value");
}

/** One bit of 64 for a key. Only when two keys of an object share it can they be the same. */
@inline
function keyBit(key: Value): u64 {
  const text = spanOf(key);
  return (<u64>1) << (text.length ? text.length * 11 + byteAt(text.start) * 5 + byteAt(text.end - 1) : 0);
}

function readContainer(at: usize, items: Shape | null, depthLeft: i32): usize {
  const closer = closerOf(byteAt(at));
  const mark = scratchMark();
  let keyBits: u64 = 0;
  let sharedBits: u64 = 0;
  at = skipSpace(at + 1);
  if (byteAt(at) != closer) {
    while (true) {
      if (closer == Char.CloseBrace) {
        if (byteAt(at) != Char.Quote) return missingKey(at);
        if (!(at = readString(at)) || !(at = skipColon(at))) return 0;
        const bit = keyBit(state.result);
        sharedBits |= keyBits & bit;
        keyBits |= bit;
        pushValue(state.result);
      }
      at = opensContainer(byteAt(at)) ? readNested(at, items, depthLeft) : readScalar(at);
      if (!at) return 0;
      pushValue(state.result);
      if (byteAt(at) != Char.Comma && byteAt((at = skipSpace(at))) != Char.Comma) break;
      at = skipSpace(at + 1);
    }
  }
  state.result = closer == Char.CloseBrace ? popTable(mark, sharedBits != 0) : popList(mark);
  return skipCloser(at, closer);
}

function findIndex(shape: Shape, index: usize): Entry | null {
  const mark = scratchMark();
  putInteger(index);
  const length = scratchMark() - mark;
  return shape.members.findText(popScratch(mark), length);
}

function readPartial(at: usize, shape: Shape, depthLeft: i32): usize {
  const closer = closerOf(byteAt(at));
  const partial = newPartial(shape);
  let size: usize = 0;
  at = skipSpace(at + 1);
  if (byteAt(at) != closer) {
    while (true) {
      let entry: Entry | null = null;
      if (closer == Char.CloseBrace) {
        if (byteAt(at) != Char.Quote) return missingKey(at);
        let key = at + 1;
        at = findSpecial(key);
        let length = at - key;
        if (byteAt(at) == Char.Quote) {
          at++;
        } else {
          if (!(at = readEscapedString(key, at))) return 0;
          key = spanOf(state.result).start;
          length = spanOf(state.result).length;
        }
        if ((shape.keyLengths >> length) & 1) entry = shape.members.findText(key, length);
        if (!(at = skipColon(at))) return 0;
      } else if (size < shape.indexLimit) {
        entry = findIndex(shape, size);
      }
      if (entry) {
        const member = changetype<Shape | null>(<usize>entry.value);
        at = opensContainer(byteAt(at)) ? readNested(at, member, depthLeft) : readScalar(at);
        store<Value>(addressOf(partial) + slotOffset(shape.members.positionOf(entry)), state.result);
      } else {
        at = opensContainer(byteAt(at)) ? skipContainer(at, depthLeft) : skipScalar(at);
      }
      if (!at) return 0;
      size++;
      if (byteAt(at) != Char.Comma && byteAt((at = skipSpace(at))) != Char.Comma) break;
      at = skipSpace(at + 1);
    }
  }
  partialOf(partial).sizeAndIsArray = <u32>size * 2 + <u32>(closer == Char.CloseBracket);
  state.result = partial;
  return skipCloser(at, closer);
}

@inline
export function skipByteOrderMark(start: usize, end: usize): usize {
  return (load<u32>(start) & 0xffffff) == 0xbfbbef && end - start >= 3 ? start + 3 : start;
}

/** Reads a whole text of valid UTF-8, or returns `FAILED`. The byte at `end` is overwritten. */
export function readJson(start: usize, end: usize, shape: Shape | null, depth: i32): Value {
  store<u8>(end, 0);
  state.inputStart = start = skipByteOrderMark(start, end);
  state.inputEnd = end;
  let at = skipSpace(start);
  at = opensContainer(byteAt(at)) ? readNested(at, shape, depth) : readScalar(at);
  if (at && at != end && (at = skipSpace(at)) != end) at = syntaxError(at, "unexpected text after the value");
  return at ? state.result : FAILED;
}
