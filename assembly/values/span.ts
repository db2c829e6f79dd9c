// Strings and arrays share one layout: a start and a length. A string is UTF-8 (lone surrogates included, in
// three bytes each) and is usually a slice of the input. An array is a run of values.

import { Kind, Origin } from "../ground/abi";
import { state } from "../ground/state";
import { addressOf, box, isText, Value } from "../ground/value";
import { allocate } from "../memory/arena";
import { copyBytes } from "../memory/bytes";
import { popScratch, put, scratchMark } from "../memory/scratch";

@unmanaged
export class Span {
  start: usize;
  /** Bytes of a string, or items of an array. */
  length: usize;
  /** The buffer that the span can grow in (see join.ts), or 0. */
  room: usize;
  /** An `Origin`, or the number in the host's table of what it was copied from. */
  origin: i32;

  @inline get end(): usize {
    return this.start + this.length;
  }

  @inline item(index: usize): Value {
    return load<Value>(this.start + index * 8);
  }

  @inline setItem(index: usize, value: Value): void {
    store<Value>(this.start + index * 8, value);
  }
}

const CELL: usize = 16;

@inline
export function spanOf(value: Value): Span {
  return changetype<Span>(addressOf(value));
}

@inline
export function fillCell(kind: Kind, cell: usize, start: usize, length: usize): Value {
  const span = changetype<Span>(cell);
  span.start = start;
  span.length = length;
  // This clears `origin` too.
  store<u64>(cell, 0, offsetof<Span>("room"));
  return box(kind, cell);
}

/** A string or array over memory that already holds its content. */
@inline
export function sliceOf(kind: Kind, start: usize, length: usize): Value {
  return fillCell(kind, allocate(CELL), start, length);
}

/** As `textSlice`, but never makes a call: it stores nothing, and is false, when the arena would have to grow. */
@inline
export function storeSliceIfRoom(target: usize, start: usize, length: usize): bool {
  const cell = state.arenaTop;
  if (state.arenaStop - cell < CELL) return false;
  state.arenaTop = cell + CELL;
  store<Value>(target, fillCell(Kind.Text, cell, start, length));
  return true;
}

export function textSlice(start: usize, length: usize): Value {
  return sliceOf(Kind.Text, start, length);
}

/** A string whose bytes the caller writes. It may shorten it afterwards. */
export function newText(length: usize): Value {
  const cell = allocate(CELL + length);
  return fillCell(Kind.Text, cell, cell + CELL, length);
}

/** An array whose items the caller writes. It may shorten it afterwards. */
export function newList(length: usize): Value {
  const cell = allocate(CELL + length * 8);
  return fillCell(Kind.List, cell, cell + CELL, length);
}

/** Moves the bytes written since the mark into a string. */
export function popText(mark: usize): Value {
  const length = scratchMark() - mark;
  const text = newText(length);
  copyBytes(spanOf(text).start, popScratch(mark), length);
  return text;
}

/** Moves the values pushed since the mark into an array. */
export function popList(mark: usize): Value {
  const size = scratchMark() - mark;
  const list = newList(size >> 3);
  copyBytes(spanOf(list).start, popScratch(mark), size);
  return list;
}

/** One of the module's own ASCII strings, as a value. */
export function ascii(text: string): Value {
  const mark = scratchMark();
  put(text);
  return popText(mark);
}

export function spells(start: usize, length: usize, text: string): bool {
  if (length != <usize>text.length) return false;
  for (let i: usize = 0; i < length; i++) {
    if (load<u8>(start + i) != load<u16>(changetype<usize>(text) + i * 2)) return false;
  }
  return true;
}

export function isWord(value: Value, text: string): bool {
  return isText(value) && spells(spanOf(value).start, spanOf(value).length, text);
}

/** Tells the host that it may remember this value, if it is a string, for as long as the program lasts. */
export function markAsWritten(value: Value): void {
  if (isText(value)) spanOf(value).origin = Origin.Rule;
}
