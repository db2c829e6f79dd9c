// Validates a JSON value without building anything. As in tokens.ts, each function returns the address after
// what it skipped, or 0.

import { syntaxError } from "../ground/failure";
import { descend } from "../ground/limits";
import { Char } from "./chars";
import { Guess, learn, SKIPPING } from "./guess";
import { skipSimple } from "./simple";
import { byteAt, findSpecial, skipCloser, skipEscapedString, skipNumber, skipSpace } from "./tokens";

/** Skips any value. `first` is the guess for the first member of it, or of its items. */
export function skipValue(at: usize, first: Guess, depthLeft: i32): usize {
  const byte = byteAt(at);
  if (byte == Char.OpenBrace) return skipObject(at, first, descend(depthLeft));
  if (byte == Char.OpenBracket) return skipArray(at, first, descend(depthLeft));
  if (byte == Char.Quote) return skipEscapedString(findSpecial(at + 1));
  if (byte < <u32>Char.OpenBracket) return skipNumber(at);
  return skipSimple(at) || syntaxError(at, "expected a value");
}

function skipArray(at: usize, first: Guess, depthLeft: i32): usize {
  at = skipSpace(at + 1);
  if (byteAt(at) == Char.CloseBracket) return at + 1;
  while (true) {
    if (!(at = skipSimple(at) || skipValue(at, first, depthLeft))) return 0;
    if (byteAt(at) != Char.Comma) if (byteAt((at = skipSpace(at))) != Char.Comma) break;
    at = skipSpace(at + 1);
  }
  return skipCloser(at, Char.CloseBracket);
}

function skipObject(at: usize, first: Guess, depthLeft: i32): usize {
  let guess = first;
  for (at++; at;) {
    // This loop makes no call, so engines keep all that it uses in registers.
    let value: usize = 0;
    while (guess.tag == SKIPPING) {
      if (!guess.isAt(at)) break;
      const end = skipSimple(at + guess.length);
      if (!end) {
        value = at + guess.length;
        break;
      }
      at = end;
      guess = guess.next;
    }
    if (!value) {
      const next = skipSpace(at);
      if (byteAt(next) == Char.CloseBrace) return next + 1;
      if (!(value = learn(guess, at, next, SKIPPING, null, first))) break;
    }
    guess = guess.next;
    at = skipValue(skipSpace(value), guess.inner, depthLeft);
  }
  return 0;
}
