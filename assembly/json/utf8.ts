// Text that arrives as bytes is checked here before it is read. Text from a JavaScript string needs no check.

import { syntaxError } from "../ground/failure";
import { state } from "../ground/state";
import { codePointAt, isContinuation, widthOf } from "../values/unicode";

function isValidSequence(at: usize, width: usize): bool {
  if (width < 2 || width > 4) return false;
  for (let i: usize = 1; i < width; i++) if (!isContinuation(load<u8>(at + i))) return false;
  const point = codePointAt(at);
  if (width == 2) return point >= 0x80;
  if (width == 3) return point >= 0x800 && point >> 11 != 0xd800 >> 11;
  return point >= 0x10000 && point <= 0x10ffff;
}

@inline
function atLeast(bytes: v128, bound: u8): v128 {
  return i8x16.ge_u(bytes, i8x16.splat(<i8>bound));
}

@inline
function equalTo(bytes: v128, byte: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>byte));
}

/** Whether these 16 bytes are right after the three before them. It leaves rare lead bytes to be looked at. */
@inline
function isPlainlyValid(at: usize): bool {
  const bytes = v128.load(at);
  const before = v128.load(at - 1);
  const isDue = v128.or(atLeast(before, 0xc0), atLeast(v128.load(at - 2), 0xe0));
  const continues = i8x16.lt_s(bytes, i8x16.splat(-64));
  const isOverlong = equalTo(v128.and(bytes, i8x16.splat(<i8>0xfe)), 0xc0);
  const isHigh = atLeast(bytes, 0xa0);
  const isOutOfRange = v128.or(
    v128.andnot(equalTo(before, 0xe0), isHigh),
    v128.and(equalTo(before, 0xed), isHigh),
  );
  const isRare = v128.or(atLeast(bytes, 0xf0), v128.or(isOverlong, isOutOfRange));
  return !v128.any_true(v128.or(v128.xor(isDue, continues), isRare));
}

/** From the end of a valid sequence, skips all that is plainly valid, and stops between two sequences. */
function skipValid(from: usize, end: usize): usize {
  let at = from;
  while (at + 16 <= end && isPlainlyValid(at)) {
    at += 16;
    if (load<u8>(at - 1) < 0x80) return at;
  }
  if (at > from)
    do at--;
    while (isContinuation(load<u8>(at)));
  return at;
}

/** False, with a syntax error in `state`, unless the bytes are UTF-8. */
export function checkUtf8(start: usize, end: usize): bool {
  for (let at = start; at < end;) {
    const high = i8x16.bitmask(v128.load(at));
    if (!high) {
      at += 16;
    } else if ((at += ctz(high)) < end) {
      const width = widthOf(load<u8>(at));
      if (at + width > end || !isValidSequence(at, width)) {
        state.inputStart = start;
        state.inputEnd = end;
        return syntaxError(at, "invalid UTF-8") != 0;
      }
      at = skipValid(at + width, end);
    }
  }
  return true;
}

const REPLACEMENT = memory.data<u8>([0xef, 0xbf, 0xbd]);

/** Whether the text may hold U+FFFD, which is what the host's encoder makes of a lone surrogate. */
export function hasReplacementCharacter(start: usize, end: usize): bool {
  const first = v128.load8_splat(REPLACEMENT);
  const third = v128.load8_splat(REPLACEMENT, 2);
  for (; start + 64 <= end; start += 64) {
    const low = v128.or(i8x16.eq(v128.load(start), first), i8x16.eq(v128.load(start, 16), first));
    const high = v128.or(i8x16.eq(v128.load(start, 32), first), i8x16.eq(v128.load(start, 48), first));
    if (v128.any_true(v128.or(low, high))) break;
  }
  // Few texts have the first byte at all. A false alarm only costs the host a closer look.
  for (; start < end; start += 16) {
    const hits = v128.and(i8x16.eq(v128.load(start), first), i8x16.eq(v128.load(start, 2), third));
    if (v128.any_true(hits)) return true;
  }
  return false;
}
