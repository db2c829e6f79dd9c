// Documents that one rule meets mostly have the same keys in the same order. So the reader guesses what lies
// between one value and the next (comma, spaces, key and colon) and checks the guess with one comparison,
// instead of scanning it and looking the key up. A guess that is wrong is replaced by what was there.
//
// Guesses live in one fixed table, as a processor's branch predictions do. Each is found by a hash of the key
// before it, so after a wrong guess the next is right again. They only ever save time: nothing is read from one
// unless the text matches it byte for byte.

import { state } from "../ground/state";
import { hashBytes, hashWord } from "../memory/bytes";
import { Shape, slotOffset } from "../values/shape";
import { spanOf } from "../values/span";
import { Char } from "./chars";
import { readEscapedString } from "./string-reader";
import {
  byteAt,
  findSpecial,
  missingKey,
  skipCloser,
  skipColon,
  skipEscapedString,
  skipSpace,
} from "./tokens";

const TEXT_SIZE: usize = 32;
const GUESS_SIZE: usize = 64;
const INDEX_BITS: u64 = 11;

@unmanaged
export class Guess {
  // The text comes first.
  private text0: v128;
  private text1: v128;
  /** The serial of the shape that it was made for. */
  tag: i64;
  length: usize;
  /** The offset of the member's slot in a partial, or 0 if it is skipped. */
  slot: usize;
  member: Shape | null;
  next: Guess;

  @inline isAt(at: usize): bool {
    let same = i8x16.bitmask(i8x16.eq(v128.load(at), this.text0));
    if (this.length > 16) same |= i8x16.bitmask(i8x16.eq(v128.load(at, 16), this.text1)) << 16;
    return <usize>ctz(~same) >= this.length;
  }

  /** The guess for the first member inside the value that comes before this guess. */
  @inline get inner(): Guess {
    return changetype<Guess>(changetype<usize>(this) + GUESS_SIZE);
  }

  @inline remember(start: usize, end: usize, tag: i64): void {
    this.text0 = v128.load(start);
    this.text1 = v128.load(start, 16);
    this.length = end - start;
    this.tag = end - start <= TEXT_SIZE ? tag : 0;
  }
}

/** Guesses lie in pairs. Only the second of a pair is for an object's first member, and so has no comma. */
const guesses = memory.data((1 << 11) * 2 * 64, 64);

/** The tag of guesses in objects that are only validated. Shapes have later ones. */
export const SKIPPING: i64 = 1;
let lastSerial = SKIPPING;

/** Never the same twice, so a guess cannot outlive its shape. */
export function newSerial(): i64 {
  return ++lastSerial;
}

@inline
function guessFor(context: u64): Guess {
  return changetype<Guess>(guesses + <usize>(hashWord(context) >> (64 - INDEX_BITS)) * 2 * GUESS_SIZE);
}

/** The guess for the first member of a value that no key comes before. */
@inline
export function firstGuessFor(shape: Shape | null): Guess {
  return guessFor(changetype<usize>(shape)).inner;
}

/**
 * Reads up to a member's value the slow way, and makes the guess tell what it found. `start` is after the last
 * value or the opening brace, and `at` is after the spaces there. Returns the address of the value, or 0.
 */
export function learn(
  guess: Guess,
  start: usize,
  at: usize,
  tag: i64,
  shape: Shape | null,
  first: Guess,
): usize {
  if (guess != first) {
    if (byteAt(at) != Char.Comma) return skipCloser(at, Char.CloseBrace);
    at = skipSpace(at + 1);
  }
  if (byteAt(at) != Char.Quote) return missingKey(at);
  let key = at + 1;
  at = findSpecial(key);
  let length = at - key;
  if (byteAt(at) == Char.Quote) {
    at++;
  } else if (shape) {
    if (!(at = readEscapedString(key, at))) return 0;
    key = spanOf(state.result).start;
    length = spanOf(state.result).length;
  } else if (!(at = skipEscapedString(at))) {
    return 0;
  }
  if (!(at = skipColon(at))) return 0;

  guess.remember(start, at, tag);
  guess.next = guessFor(hashBytes(key, min<usize>(length, 15)) + changetype<usize>(first) + length);
  const entry = shape && (shape.keyLengths >> length) & 1 ? shape.members.findText(key, length) : null;
  guess.slot = entry ? slotOffset(shape!.members.positionOf(entry)) : 0;
  if (entry) guess.member = changetype<Shape | null>(<usize>entry.value);
  return at;
}
