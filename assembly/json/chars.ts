export const enum Char {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Percent = 0x25,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Colon = 0x3a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  Tilde = 0x7e,
}

/** Four letters as one little-endian load sees them. */
export const enum Word {
  True = 0x65757274,
  Null = 0x6c6c756e,
  Fals = 0x736c6166,
}

/** Whether the byte is this ASCII letter, given in lower case, in either case. */
@inline
export function isLetterOf(byte: u32, letter: string): bool {
  return (byte | 0x20) == <u32>load<u16>(changetype<usize>(letter));
}

/** Engines rebuild a constant vector at each use, which is slower than loading it. */
// prettier-ignore
const VECTORS = memory.data<u64>([
  0x8282828282828282, 0x8282828282828282,
  0xa1a1a1a1a1a1a1a1, 0xa1a1a1a1a1a1a1a1,
  0x5c5c5c5c5c5c5c5c, 0x5c5c5c5c5c5c5c5c,
], 16);

/** Eight bytes, less the code of zero from each: a digit becomes its value. */
@inline
export function digitValuesAt(at: usize): u64 {
  return load<u64>(at) ^ 0x3030303030303030;
}

/** How many of them, from the first, are digits. It takes no branch, as a number's length is hard to predict. */
@inline
export function countDigits(values: u64): usize {
  return <usize>(ctz(((values + 0x7676767676767676) | values) & 0x8080808080808080) >> 3);
}

/** The number that the first `count` (1 to 8) of them spell. Neighbours are joined in pairs, three times. */
@inline
export function joinDigits(values: u64, count: usize): u64 {
  const aligned = values << u64(64 - count * 8);
  const pairs = ((aligned * (1 + (10 << 8))) >> 8) & 0x00ff00ff00ff00ff;
  const quads = ((pairs * (1 + (100 << 16))) >> 16) & 0x0000ffff0000ffff;
  return (quads * (1 + (u64(10000) << 32))) >> 32;
}

/** A bit for each of these 16 bytes that cannot stand as itself in a JSON string. */
@inline
export function specialsIn(bytes: v128): u32 {
  // Flipping bit 1 turns a quote into a space and keeps control characters below it: one test finds both.
  // Flipping bit 7 too lets a signed comparison make it.
  const quoteOrControl = i8x16.gt_s(v128.load(VECTORS, 16), v128.xor(bytes, v128.load(VECTORS)));
  return i8x16.bitmask(v128.or(quoteOrControl, i8x16.eq(bytes, v128.load(VECTORS, 32))));
}
