// Reads JSON in one pass, steered by the rule's shape: what the rule can read becomes values, and the rest is
// only validated. A null shape means the whole value. As in the scanner, functions return the address after
// the token, or 0; the value that they read is left in `state.result`.

import { Kind, Limit, Slot } from "../ground/abi";
import { syntaxError } from "../ground/failure";
import { exceed } from "../ground/host";
import { descend } from "../ground/limits";
import { state } from "../ground/state";
import { addressOf, box, FAILED, Value } from "../ground/value";
import { allowanceLeft } from "../memory/arena";
import { popScratch, pushValue, scratchMark } from "../memory/scratch";
import { newPartial, Partial, partialOf, Shape, slotOffset } from "../values/shape";
import { popList, sliceOf, spanOf } from "../values/span";
import { Entry, popTable } from "../values/table";
import { Char } from "./chars";
import { firstGuessFor, Guess, learn } from "./guess";
import { parseDecimal } from "./number-reader";
import { putInteger } from "./number-writer";
import { skipValue } from "./scanner";
import { readSimple, takeSimple } from "./simple";
import { readEscapedString } from "./string-reader";
import {
  byteAt,
  closerOf,
  findSpecial,
  missingKey,
  opensContainer,
  skipCloser,
  skipColon,
  skipNumber,
  skipSpace,
} from "./tokens";

/**
 * A partial has a slot for each key of its shape, however short its text. Once a document's partials have taken
 * this much, and four times its length, the rest is read whole: that takes room in proportion to the text.
 */
const FREE_SLOT_BYTES: i64 = 4 << 20;
let slotBytesLeft: i64 = 0;

@inline
function affordsPartial(shape: Shape): bool {
  return (slotBytesLeft -= <i64>slotOffset(shape.members.count)) >= 0;
}

@inline
function readString(at: usize): usize {
  const end = findSpecial(++at);
  if (byteAt(end) != Char.Quote) return readEscapedString(at, end);
  state.result = sliceOf(Kind.Text, at, end - at);
  return end + 1;
}

@inline
function resultAddress(): usize {
  return changetype<usize>(state) + Slot.Result;
}

function readScalar(at: usize): usize {
  if (byteAt(at) == Char.Quote) return readString(at);
  let end = readSimple(at, resultAddress());
  if (!end && (end = skipNumber(at))) state.result = parseDecimal(at, end);
  return end;
}

function readValue(at: usize, shape: Shape | null, first: Guess, depthLeft: i32): usize {
  if (!opensContainer(byteAt(at))) return readScalar(at);
  depthLeft = descend(depthLeft);
  if (shape && shape.items) return readContainer(at, shape.items, first, depthLeft);
  if (!shape || !affordsPartial(shape)) return readContainer(at, null, first, depthLeft);
  const isObject = byteAt(at) == Char.OpenBrace;
  return isObject
    ? readPartialObject(at, shape, first, depthLeft, false)
    : readPartialArray(at, shape, first, depthLeft);
}

/** One bit of 64 for a key. Only when two keys of an object share it can they be the same. */
@inline
function keyBit(key: Value): u64 {
  const text = spanOf(key);
  return (<u64>1) << (text.length ? text.length * 11 + byteAt(text.start) * 5 + byteAt(text.end - 1) : 0);
}

/** Pushes the simple items at `at` that a comma follows at once, and returns the address of the next item. */
function pushSimpleItems(at: usize): usize {
  let top = state.scratchTop;
  while (state.scratchEnd - top >= 8) {
    const end = readSimple(at, top);
    if (!end) break;
    if (byteAt(end) != Char.Comma) break;
    top += 8;
    at = end + 1 + usize(byteAt(end + 1) == Char.Space);
  }
  state.scratchTop = top;
  return skipSpace(at);
}

/** What is pushed will be copied to the arena. So once it fills half the allowance, there is no use in going on. */
@inline
function pushItem(value: Value): void {
  if (state.scratchEnd - state.scratchTop < 8 && <i64>scratchMark() * 2 > allowanceLeft())
    exceed(Limit.MemoryBytes);
  pushValue(value);
}

function readContainer(at: usize, items: Shape | null, first: Guess, depthLeft: i32): usize {
  const closer = closerOf(byteAt(at));
  const mark = scratchMark();
  const partialItems = items && !items.items ? items : null;
  let keyBits: u64 = 0;
  let sharedBits: u64 = 0;
  at = skipSpace(at + 1);
  if (byteAt(at) != closer) {
    if (closer == Char.CloseBracket && !opensContainer(byteAt(at))) at = pushSimpleItems(at);
    while (true) {
      if (closer == Char.CloseBrace) {
        if (byteAt(at) != Char.Quote) return missingKey(at);
        if (!(at = readString(at)) || !(at = skipColon(at))) return 0;
        const bit = keyBit(state.result);
        sharedBits |= keyBits & bit;
        keyBits |= bit;
        pushValue(state.result);
      }
      if (byteAt(at) == Char.OpenBrace && partialItems && affordsPartial(partialItems))
        at = readPartialObject(at, partialItems, first, descend(depthLeft), closer == Char.CloseBracket);
      else at = readSimple(at, resultAddress()) || readValue(at, items, first, depthLeft);
      if (!at) return 0;
      pushItem(state.result);
      if (byteAt(at) != Char.Comma) if (byteAt((at = skipSpace(at))) != Char.Comma) break;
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
        const member = changetype<Shape | null>(<usize>entry.value);
        at = readValue(at, member, firstGuessFor(member), depthLeft);
        store<Value>(addressOf(partial) + slotOffset(shape.members.positionOf(entry)), state.result);
      } else {
        at = skipValue(at, first, depthLeft);
      }
      if (!at) return 0;
      size++;
      if (byteAt(at) != Char.Comma) if (byteAt((at = skipSpace(at))) != Char.Comma) break;
      at = skipSpace(at + 1);
    }
  }
  partialOf(partial).sizeAndIsArray = <u32>size * 2 + 1;
  state.result = partial;
  return skipCloser(at, Char.CloseBracket);
}

/** The two bytes between records in a list that has no spaces. */
const NEXT_RECORD: u32 = Char.Comma | (Char.OpenBrace << 8);

/** An item of a list goes on to the records that follow it at once, and pushes all but the last. */
function readPartialObject(at: usize, shape: Shape, first: Guess, depthLeft: i32, isItem: bool): usize {
  let partial = addressOf(newPartial(shape));
  let guess = first;
  const tag = shape.serial;
  for (at++; at;) {
    // This loop makes no call, so engines keep all that it uses in registers.
    let value: usize = 0;
    while (guess.tag == tag) {
      if (!guess.isAt(at)) break;
      const start = at + guess.length;
      const slot = guess.slot;
      const end = takeSimple(start, slot != 0, partial + slot);
      if (!end) {
        value = start;
        break;
      }
      at = end;
      guess = guess.next;
    }
    if (!value) {
      const next = skipSpace(at);
      if (byteAt(next) == Char.CloseBrace) {
        changetype<Partial>(partial).sizeAndIsArray = u32(guess != first) << 1;
        state.result = box(Kind.Partial, partial);
        if (!isItem || load<u16>(next, 1) != NEXT_RECORD || !affordsPartial(shape)) return next + 1;
        pushItem(state.result);
        partial = addressOf(newPartial(shape));
        guess = first;
        at = next + 3;
        continue;
      }
      if (!(value = learn(guess, at, next, tag, shape, first))) break;
    }
    // Reading the value may replace this guess, so all is taken from it first.
    const slot = guess.slot;
    const member = guess.member;
    guess = guess.next;
    value = skipSpace(value);
    at = slot ? readValue(value, member, guess.inner, depthLeft) : skipValue(value, guess.inner, depthLeft);
    if (slot) store<Value>(partial + slot, state.result);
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
  slotBytesLeft = FREE_SLOT_BYTES + <i64>(end - start) * 4;
  let at = readValue(skipSpace(start), shape, firstGuessFor(shape), depth);
  if (at && at != end && (at = skipSpace(at)) != end) at = syntaxError(at, "unexpected text after the value");
  return at ? state.result : FAILED;
}
