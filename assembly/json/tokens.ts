// The tokens of JSON. Each function takes the address of a token and returns the address after it, or 0 once
// `state` holds the syntax error. The text must end in a zero byte: that stops every loop, so none checks for
// the end.

import { syntaxError } from "../ground/failure";
import { isDigit } from "../memory/bytes";
import { Char, countDigits, digitValuesAt, isLetterOf, specialsIn, Word } from "./chars";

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

/** Finishes a string from its first backslash or control character. */
export function skipEscapedString(at: usize): usize {
  while (byteAt(at) != Char.Quote) {
    if (byteAt(at) != Char.Backslash)
      return syntaxError(at, "a control character in a string needs an escape");
    if (unescaped(byteAt(at + 1))) at += 2;
    else if (byteAt(at + 1) == 0x75 && hexQuad(at + 2) >= 0) at += 6;
    else return syntaxError(at + 1, "invalid escape");
    at = findSpecial(at);
  }
  return at + 1;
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
  if (isLetterOf(byteAt(at), "e")) {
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

/** Past `true`, `false` or `null`, or 0. It takes no branch on which, as that is hard to predict. */
@inline
export function endOfWord(at: usize): usize {
  const word = load<u32>(at);
  const isFalse = usize(word == Word.Fals) & usize(byteAt(at + 4) == 0x65);
  return (at + 4 + isFalse) & (0 - (isFalse | usize(word == Word.True) | usize(word == Word.Null)));
}

/** Past a number with no sign or exponent and up to seven digits on each side of its point, or 0. */
@inline
function endOfShortNumber(at: usize): usize {
  const whole = digitValuesAt(at);
  const count = countDigits(whole);
  if (!isShortInteger(whole, count)) return 0;
  if (byteAt((at += count)) == Char.Dot) {
    const places = countDigits(digitValuesAt(at + 1));
    if (places - 1 > 6) return 0;
    at += 1 + places;
  }
  return isLetterOf(byteAt(at), "e") ? 0 : at;
}

/** One to seven digits, with no zero in front. */
@inline
export function isShortInteger(values: u64, count: usize): bool {
  return count - 1 < (u32(values) & 0xff ? 7 : 1);
}

/** Past a value of the commonest kinds. Anything else gives 0, which here is no error. */
@inline
export function endOfSimple(at: usize): usize {
  const byte = byteAt(at);
  if (byte != Char.Quote) return byte < <u32>Char.OpenBracket ? endOfShortNumber(at) : endOfWord(at);
  at = findSpecial(at + 1);
  return byteAt(at) == Char.Quote ? at + 1 : 0;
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
