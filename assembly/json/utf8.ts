// Text that arrives as bytes is checked here before it is read. Text from a JavaScript string needs no check.

import { syntaxError } from "../run/failure";
import { state } from "../state";
import { codePointAt, isContinuation, widthOf } from "../values/unicode";

function isValidSequence(at: usize, width: usize): bool {
  if (width < 2 || width > 4) return false;
  for (let i: usize = 1; i < width; i++) if (!isContinuation(load<u8>(at + i))) return false;
  const point = codePointAt(at);
  if (width == 2) return point >= 0x80;
  if (width == 3) return point >= 0x800 && point >> 11 != 0xd800 >> 11;
  return point >= 0x10000 && point <= 0x10ffff;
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
      at += width;
    }
  }
  return true;
}

/** Whether the text holds U+FFFD, which is what the host's encoder makes of a lone surrogate. */
export function hasReplacementCharacter(start: usize, end: usize): bool {
  for (; start < end; start += 16) {
    const first = i8x16.eq(v128.load(start), i8x16.splat(<i8>0xef));
    const third = i8x16.eq(v128.load(start, 2), i8x16.splat(<i8>0xbd));
    // A false alarm only costs the host a closer look.
    if (v128.any_true(v128.and(first, third))) return true;
  }
  return false;
}
