// The tokens of JSON. Each function takes the address of a token and returns the address after it, or 0 once
// `state` holds the syntax error. The text must end in a zero byte: that stops every loop, so none checks for
// the end.

import { syntaxError } from "../ground/failure";
import { isDigit } from "../memory/bytes";
import {
  backslashes,
  Char,
  commonEscapes,
  countDigits,
  digitValuesAt,
  quotesAndControls,
  specialsIn,
} from "./chars";

@inline
export function byteAt(at: usize): u32 {
  return load<u8>(at);
}

@inline
function isSpace(byte: u32): bool {
  return byte == Char.Space || byte == Char.LineFeed || byte == Char.Return || byte == Char.Tab;
}

function skipSpaceRun(at: usize): usize {
  while (isSpace(byteAt(at))) {
    // Indentation is the only long run, so only spaces are skipped in bulk.
    const others = ~i8x16.bitmask(i8x16.eq(v128.load(at, 1), i8x16.splat(0x20)));
    at += 1 + ctz(others);
  }
  return at;
}

@inline
export function skipSpace(at: usize): usize {
  if (byteAt(at) > <u32>Char.Space) return at;
  return i32(byteAt(at) == Char.Space) & i32(byteAt(at + 1) > <u32>Char.Space) ? at + 1 : skipSpaceRun(at);
}

/** The value of a hexadecimal digit, or a negative number. */
function hexDigit(byte: u32): i32 {
  if (isDigit(byte)) return byte - Char.Zero;
  return (byte | 0x20) - 0x61 < 6 ? (byte | 0x20) - 0x57 : -1;
}

/** The value of four hexadecimal digits, or a negative number. */
export function hexQuad(at: usize): i32 {
  let unit = 0;
  for (let i: usize = 0; i < 4; i++) unit = (unit << 4) | hexDigit(byteAt(at + i));
  return unit;
}

const ESCAPES = memory.data(256);

export function listEscapes(): void {
  const pairs = '""\\\\//b\bf\fn\nr\rt\t';
  for (let i = 0; i < pairs.length; i += 2) store<u8>(ESCAPES + pairs.charCodeAt(i), pairs.charCodeAt(i + 1));
}

/** The byte that a backslash and this letter stand for, or 0. */
@inline
export function unescaped(letter: u32): u32 {
  return load<u8>(ESCAPES + letter);
}

/** The address of the first quote, backslash or control character from `at` on. */
@inline
export function findSpecial(at: usize): usize {
  let specials = specialsIn(v128.load(at));
  while (!specials) specials = specialsIn(v128.load((at += 16)));
  return at + ctz(specials);
}

@inline
function bitsOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low: u32 = i8x16.bitmask(a) | (i8x16.bitmask(b) << 16);
  const high: u32 = i8x16.bitmask(c) | (i8x16.bitmask(d) << 16);
  return u64(low) | (u64(high) << 32);
}

const EVEN_BITS: u64 = 0x5555555555555555;

/** Of a block's backslashes, those that begin an escape: the first of each run, the third, and so on. */
@inline
function escapersAmong(all: u64): u64 {
  const evenStarts = all & ~(all << 1) & EVEN_BITS;
  // Adding its first bit clears a run. Those that are left start at an odd place.
  return all & ((all + evenStarts) ^ EVEN_BITS);
}

/**
 * Finishes a string from its first backslash or control character. One escape tends to bring more, at places that
 * no processor predicts, so this goes by masks with a bit for each of 64 bytes.
 */
export function skipEscapedString(at: usize): usize {
  while (true) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    const escapers = escapersAmong(bitsOf(backslashes(a), backslashes(b), backslashes(c), backslashes(d)));
    const escaped = escapers << 1;
    const stops =
      bitsOf(quotesAndControls(a), quotesAndControls(b), quotesAndControls(c), quotesAndControls(d)) &
      ~escaped;
    const common = bitsOf(commonEscapes(a), commonEscapes(b), commonEscapes(c), commonEscapes(d));
    for (let rare = escaped & ~common & (stops ^ (stops - 1)); rare; rare &= rare - 1) {
      const letter = at + <usize>ctz(rare);
      if (byteAt(letter) == Char.LetterU ? hexQuad(letter + 1) < 0 : !unescaped(byteAt(letter)))
        return syntaxError(letter, "invalid escape");
    }
    if (stops) {
      at += <usize>ctz(stops);
      break;
    }
    // An escape that the block cuts in two starts the next.
    at += 64 - <usize>(escapers >> 63);
  }
  if (byteAt(at) == Char.Quote) return at + 1;
  return syntaxError(at, "a control character in a string needs an escape");
}

@inline
function skipDigits(at: usize): usize {
  let count: usize;
  do at += count = countDigits(digitValuesAt(at));
  while (count == 8);
  return at;
}

export function skipNumber(at: usize): usize {
  if (byteAt(at) == Char.Minus) at++;
  if (!isDigit(byteAt(at))) return syntaxError(at, "expected a value");
  at = byteAt(at) == Char.Zero ? at + 1 : skipDigits(at + 1);
  if (byteAt(at) == Char.Dot) {
    if (!isDigit(byteAt(++at))) return syntaxError(at, "expected a digit");
    at = skipDigits(at + 1);
  }
  if ((byteAt(at) | 0x20) == Char.LetterE) {
    at++;
    if (byteAt(at) == Char.Plus || byteAt(at) == Char.Minus) at++;
    if (!isDigit(byteAt(at))) return syntaxError(at, "expected a digit");
    at = skipDigits(at + 1);
  }
  return at;
}

@inline
export function opensContainer(byte: u32): bool {
  return (byte | 0x20) == Char.OpenBrace;
}

/** In ASCII each closing bracket is two after its opening one. */
@inline
export function closerOf(opener: u32): u32 {
  return opener + 2;
}

/** From the end of a key to the start of its value. */
@inline
export function skipColon(at: usize): usize {
  if (byteAt(at) != Char.Colon) {
    at = skipSpaceRun(at);
    if (byteAt(at) != Char.Colon) return syntaxError(at, "expected `:`");
  }
  return skipSpace(at + 1);
}

export function missingKey(at: usize): usize {
  return syntaxError(at, "expected a key in double quotes");
}

/** Past the bracket that must follow a container's last member. */
@inline
export function skipCloser(at: usize, closer: u32): usize {
  if (byteAt(at) == closer) return at + 1;
  return syntaxError(at, closer == Char.CloseBrace ? "expected `,` or `}`" : "expected `,` or `]`");
}
