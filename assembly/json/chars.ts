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
  Alse = 0x65736c61,
}

/** Whether the byte is this ASCII letter, given in lower case, in either case. */
@inline
export function isLetterOf(byte: u32, letter: string): bool {
  return (byte | 0x20) == <u32>load<u16>(changetype<usize>(letter));
}

/** A bit for each of these 16 bytes that cannot stand as itself in a JSON string. */
@inline
export function specialsIn(bytes: v128): u32 {
  // Flipping bit 1 turns a quote into a space and keeps control characters below it: one test finds both.
  const flipped = v128.xor(bytes, i8x16.splat(2));
  const quoteOrControl = i8x16.eq(i8x16.min_u(flipped, i8x16.splat(0x20)), flipped);
  return i8x16.bitmask(v128.or(quoteOrControl, i8x16.eq(bytes, i8x16.splat(0x5c))));
}
