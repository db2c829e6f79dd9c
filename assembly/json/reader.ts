// Reads JSON in one pass, steered by the rule's shape: what the rule can read becomes values, and the rest is
// only validated. A null shape means the whole value. As in the scanner, functions return the address after
// the token, or 0; the value that they read is left in `state.result`.

import { Kind } from "../abi";
import { descend } from "../limits";
import { popScratch, pushValue, scratchMark } from "../memory/scratch";
import { syntaxError } from "../run/failure";
import { state } from "../state";
import { newPartial, Partial, partialOf, Shape, slotOffset } from "../values/shape";
import { newText, popList, sliceOf, spanOf } from "../values/span";
import { Entry, popTable } from "../values/table";
import { joinSurrogates, storeCodePoint } from "../values/unicode";
import { addressOf, box, FAILED, FALSE, fromDouble, Value } from "../values/value";
import { Char, countDigits, digitValuesAt, isLetterOf, joinDigits, Word } from "./chars";
import { Guess, guessFor, learn } from "./guess";
import { parseDecimal, powerOfTen } from "./number-reader";
import { putInteger } from "./number-writer";
import {
  byteAt,
  closerOf,
  findSpecial,
  hexQuad,
  missingKey,
  opensContainer,
  skipCloser,
  skipColon,
  skipEscapedString,
  skipNested,
  skipNumber,
  skipScalar,
  skipSpace,
  skipWord,
  unescaped,
} from "./scanner";

export function readEscapedString(start: usize, special: usize): usize {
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

/** Reads a number of up to seven digits on each side of its point in one go, and hands every other kind on. */
@inline
function readNumber(start: usize): usize {
  const isNegative = byteAt(start) == Char.Minus;
  let at = start + usize(isNegative);
  const whole = digitValuesAt(at);
  const count = countDigits(whole);
  if (count - 1 > 6 || (count > 1 && <u8>whole == 0)) return readAnyNumber(start);
  let number = <f64>(<i64>joinDigits(whole, count));
  if (byteAt((at += count)) == Char.Dot) {
    const fraction = digitValuesAt(++at);
    const places = countDigits(fraction);
    if (places - 1 > 6) return readAnyNumber(start);
    const scale = powerOfTen(<i32>places);
    // Every step but the division is exact.
    number = (number * scale + <f64>(<i64>joinDigits(fraction, places))) / scale;
    at += places;
  }
  if (isLetterOf(byteAt(at), "e")) return readAnyNumber(start);
  state.result = fromDouble(number) | (i64(isNegative) << 63);
  return at;
}

function readNested(at: usize, shape: Shape | null, first: Guess, depthLeft: i32): usize {
  depthLeft = descend(depthLeft);
  if (!shape || shape.items) return readContainer(at, shape ? shape.items : null, first, depthLeft);
  const isObject = byteAt(at) == Char.OpenBrace;
  return isObject
    ? readPartialObject(at, shape, first, depthLeft)
    : readPartialArray(at, shape, first, depthLeft);
}

@inline
function readScalar(at: usize): usize {
  const byte = byteAt(at);
  if (byte == Char.Quote) return readString(at);
  if (byte < <u32>Char.OpenBracket) return readNumber(at);
  const word = load<u32>(at);
  state.result = FALSE + i64(word == Word.True) - i64(word == Word.Null);
  return skipWord(at);
}

function readValue(at: usize, shape: Shape | null, first: Guess, depthLeft: i32): usize {
  return opensContainer(byteAt(at)) ? readNested(at, shape, first, depthLeft) : readScalar(at);
}

/** One bit of 64 for a key. Only when two keys of an object share it can they be the same. */
@inline
function keyBit(key: Value): u64 {
  const text = spanOf(key);
  return (<u64>1) << (text.length ? text.length * 11 + byteAt(text.start) * 5 + byteAt(text.end - 1) : 0);
}

function readContainer(at: usize, items: Shape | null, first: Guess, depthLeft: i32): usize {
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
      if (!(at = opensContainer(byteAt(at)) ? readNested(at, items, first, depthLeft) : readScalar(at)))
        return 0;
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

function readPartialArray(at: usize, shape: Shape, first: Guess, depthLeft: i32): usize {
  const partial = newPartial(shape);
  let size: usize = 0;
  at = skipSpace(at + 1);
  if (byteAt(at) != Char.CloseBracket) {
    while (true) {
      const entry = size < shape.indexLimit ? findIndex(shape, size) : null;
      if (entry) {
        at = readValue(
          at,
          changetype<Shape | null>(<usize>entry.value),
          guessFor(<u64>entry.value),
          depthLeft,
        );
        store<Value>(addressOf(partial) + slotOffset(shape.members.positionOf(entry)), state.result);
      } else {
        at = opensContainer(byteAt(at)) ? skipNested(at, first, depthLeft) : skipScalar(at);
      }
      if (!at) return 0;
      size++;
      if (byteAt(at) != Char.Comma && byteAt((at = skipSpace(at))) != Char.Comma) break;
      at = skipSpace(at + 1);
    }
  }
  partialOf(partial).sizeAndIsArray = <u32>size * 2 + 1;
  state.result = partial;
  return skipCloser(at, Char.CloseBracket);
}

function readPartialObject(at: usize, shape: Shape, first: Guess, depthLeft: i32): usize {
  const partial = addressOf(newPartial(shape));
  at++;
  for (let guess = first, tag = shape.serial + 1; at; tag &= ~1) {
    if (guess.matches(at, tag)) {
      at = skipSpace(at + guess.length);
    } else {
      const next = skipSpace(at);
      if (byteAt(next) == Char.CloseBrace) {
        changetype<Partial>(partial).sizeAndIsArray = tag & 1 ? 0 : 2;
        state.result = box(Kind.Partial, partial);
        return next + 1;
      }
      if (!(at = learn(guess, at, next, tag, shape, first))) break;
    }
    // Reading the value may replace this guess, so all is taken from it first.
    const slot = guess.slot;
    const member = guess.member;
    guess = guess.next;
    if (slot) {
      at = opensContainer(byteAt(at)) ? readNested(at, member, guess.inner, depthLeft) : readScalar(at);
      store<Value>(partial + slot, state.result);
    } else {
      at = opensContainer(byteAt(at)) ? skipNested(at, guess.inner, depthLeft) : skipScalar(at);
    }
  }
  return 0;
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
  let at = readValue(skipSpace(start), shape, guessFor(changetype<usize>(shape)), depth);
  if (at && at != end && (at = skipSpace(at)) != end) at = syntaxError(at, "unexpected text after the value");
  return at ? state.result : FAILED;
}
