// The commonest values: strings without escapes, short numbers, and the three words. They are taken without a
// call, and without a branch on their length, which is hard to predict.

import { FALSE, Value } from "../ground/value";
import { storeSliceIfRoom } from "../values/span";
import { Char, digitsIn, joinDigitsIn, Word } from "./chars";
import { powerOfTen } from "./number-reader";
import { byteAt, findSpecial } from "./tokens";

/** The last four letters of each word, at the offset that three bits of its first letter give. */
// prettier-ignore
const WORD_ENDS = memory.data<u32>([
  Word.Null, Word.Alse, Word.Null, Word.Null, Word.Null, Word.True, Word.Null, Word.Null,
]);

/** A number this long fits a vector with the byte after it, and its digits are exact in a double. */
const LONGEST_NUMBER: u32 = 15;

/**
 * Past the value at `at`, which is stored at `target` if it `isRead`. Any other text gives 0, which here is no
 * error: the caller then goes the long way.
 */
@inline
export function takeSimple(at: usize, isRead: bool, target: usize): usize {
  const byte = byteAt(at);
  // One way out for all that is unusual. Were each to return 0, the optimiser would choose the result without a
  // branch, and the next value would have to wait for these checks.
  while (true) {
    if (byte == Char.Quote) {
      const end = findSpecial(++at);
      if (byteAt(end) != Char.Quote) break;
      if (isRead) if (!storeSliceIfRoom(target, at, end - at)) break;
      return end + 1;
    }
    if (byte >= <u32>Char.OpenBracket) {
      at += usize(byte == Char.LetterF);
      if (load<u32>(at) != load<u32>(WORD_ENDS + (byte & 0x1c))) break;
      if (isRead) store<Value>(target, FALSE + i64(byte == Char.LetterT) - i64(byte == Char.LetterN));
      return at + 4;
    }
    const bytes = v128.load(at);
    const sign = u32(byte == Char.Minus);
    const others = ~(digitsIn(bytes) | sign);
    const point = ctz(others);
    if (point - sign - 1 >= (byteAt(at + sign) == Char.Zero ? 1 : LONGEST_NUMBER - sign)) break;
    if (byteAt(at + point) != Char.Dot) {
      if ((byteAt(at + point) | 0x20) == Char.LetterE) break;
      if (isRead) storeSigned(target, joinDigitsIn(bytes, point, false, 0), sign);
      return at + point;
    }
    const length = ctz(others & (others - 1));
    const places = length - point - 1;
    if (!places) break;
    if (length > LONGEST_NUMBER) break;
    if ((byteAt(at + length) | 0x20) == Char.LetterE) break;
    // Both are exact, so the one division rounds correctly.
    if (isRead) storeSigned(target, joinDigitsIn(bytes, length, true, point) / powerOfTen(places), sign);
    return at + length;
  }
  return 0;
}

@inline
function storeSigned(target: usize, magnitude: f64, sign: u32): void {
  store<u64>(target, reinterpret<u64>(magnitude) | (u64(sign) << 63));
}

@inline
export function skipSimple(at: usize): usize {
  return takeSimple(at, false, 0);
}

@inline
export function readSimple(at: usize, target: usize): usize {
  return takeSimple(at, true, target);
}
