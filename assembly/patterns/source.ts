// The text of the pattern that is being compiled. Compiling calls no user code, so it cannot be re-entered.

import { Char } from "../json/chars";
import { isDigit } from "../memory/bytes";
import { codePointAt, widthOf } from "../values/unicode";

/** The signs of a pattern that JSON has no use for. */
export const enum Sign {
  Exclamation = 0x21,
  Dollar = 0x24,
  OpenGroup = 0x28,
  CloseGroup = 0x29,
  Star = 0x2a,
  Less = 0x3c,
  Equals = 0x3d,
  Greater = 0x3e,
  Question = 0x3f,
  Caret = 0x5e,
  Underscore = 0x5f,
  Bar = 0x7c,
}

/** What is read past the end. It is no code point. */
export const END: u32 = 0x110000;
const LARGEST_COUNT = 100_000_000;

@unmanaged
class Source {
  at: usize;
  end: usize;
  flags: u32;
  /** What is wrong with the pattern, as the rest of a sentence about it, and the address where that begins. */
  problem: string;
  problemAt: usize;
}

export const source = changetype<Source>(memory.data(offsetof<Source>(), 4));

export function peek(): u32 {
  return source.at < source.end ? codePointAt(source.at) : END;
}

export function advance(): u32 {
  const point = peek();
  if (point != END) source.at += widthOf(load<u8>(source.at));
  return point;
}

/** Steps over the character if it is next. */
export function take(point: u32): bool {
  const found = peek() == point;
  if (found) advance();
  return found;
}

/** The number that is next, or -1. One too large for any pattern stays too large. */
export function takeCount(): i32 {
  let count = -1;
  while (isDigit(peek())) count = min(max(count, 0) * 10 + <i32>advance() - Char.Zero, LARGEST_COUNT);
  return count;
}

/** Notes the first problem, and skips the rest, so that every caller comes to its end without asking. */
export function refuse(problem: string, at: usize): void {
  source.at = source.end;
  if (source.problemAt) return;
  source.problem = problem;
  source.problemAt = at;
}
