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
  LetterE = 0x65,
  LetterF = 0x66,
  LetterN = 0x6e,
  LetterT = 0x74,
  LetterU = 0x75,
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

// Engines rebuild a constant vector at each use, which is slower than loading it.
const SPECIAL_FLIP = memory.data<u64>([0x8282828282828282, 0x8282828282828282], 16);
const SPECIAL_BOUND = memory.data<u64>([0xa1a1a1a1a1a1a1a1, 0xa1a1a1a1a1a1a1a1], 16);
const BACKSLASHES = memory.data<u64>([0x5c5c5c5c5c5c5c5c, 0x5c5c5c5c5c5c5c5c], 16);
const LOW_HALVES = memory.data<u64>([0x0f0f0f0f0f0f0f0f, 0x0f0f0f0f0f0f0f0f], 16);
/** `"`, `t`, `f`, `\`, `n` and `/`, each at the place that its low four bits give. No other byte finds itself. */
const COMMON_ESCAPES = memory.data<u8>(
  [1, 0, 0x22, 0, 0x74, 0, 0x66, 0, 0, 0, 0, 0, 0x5c, 0, 0x6e, 0x2f],
  16,
);
/** Adding the first makes the digits the ten highest signed bytes, which are those above the second. */
const DIGIT_SHIFT = memory.data<u64>([0x4646464646464646, 0x4646464646464646], 16);
const DIGIT_BOUND = memory.data<u64>([0x7575757575757575, 0x7575757575757575], 16);
const ZEROS = memory.data<u64>([0x3030303030303030, 0x3030303030303030], 16);
const TENS = memory.data<u64>([0x0a010a010a010a01, 0x0a010a010a010a01], 16);
const HUNDREDS = memory.data<u16>([100, 1, 100, 1, 100, 1, 100, 1], 16);
const TEN_THOUSANDS = memory.data<u16>([10000, 1, 10000, 1, 10000, 1, 10000, 1], 16);
/** The bytes from -16 to 15. A vector of them that starts `n` in moves the first `n` bytes of another to its end. */
// prettier-ignore
const PLACES = memory.data<u64>([0xf7f6f5f4f3f2f1f0, 0xfffefdfcfbfaf9f8, 0x0706050403020100, 0x0f0e0d0c0b0a0908], 16);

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

/** A bit for each of these 16 bytes that is a digit. */
@inline
export function digitsIn(bytes: v128): u32 {
  return i8x16.bitmask(i8x16.gt_s(i8x16.add(bytes, v128.load(DIGIT_SHIFT)), v128.load(DIGIT_BOUND)));
}

/** The integer that the first `length` (up to 15) bytes spell, without their point. A sign counts as a zero. */
@inline
export function joinDigitsIn(bytes: v128, length: u32, hasPoint: bool, point: u32): f64 {
  let places = v128.load(PLACES + length);
  // A true comparison is -1, so the places up to the point's take the byte before them.
  if (hasPoint) places = i8x16.add(places, i8x16.gt_s(i8x16.splat(<i8>(point + 1)), places));
  const digits = i8x16.swizzle(i8x16.sub_sat_u(bytes, v128.load(ZEROS)), places);
  const pairs = i16x8.shr_u(i16x8.mul(digits, v128.load(TENS)), 8);
  const quads = i32x4.dot_i16x8_s(pairs, v128.load(HUNDREDS));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(quads, quads), v128.load(TEN_THOUSANDS));
  const halves = <u64>i64x2.extract_lane(eights, 0);
  return <f64>(<i64>(u64(u32(halves)) * 100_000_000 + (halves >> 32)));
}

@inline
export function quotesAndControls(bytes: v128): v128 {
  // Flipping bit 1 turns a quote into a space and keeps control characters below it: one test finds both.
  // Flipping bit 7 too lets a signed comparison make it.
  return i8x16.gt_s(v128.load(SPECIAL_BOUND), v128.xor(bytes, v128.load(SPECIAL_FLIP)));
}

@inline
export function backslashes(bytes: v128): v128 {
  return i8x16.eq(bytes, v128.load(BACKSLASHES));
}

/** Most of the bytes that make a whole escape after a backslash. */
@inline
export function commonEscapes(bytes: v128): v128 {
  return i8x16.eq(bytes, i8x16.swizzle(v128.load(COMMON_ESCAPES), v128.and(bytes, v128.load(LOW_HALVES))));
}

/** A bit for each of these 16 bytes that cannot stand as itself in a JSON string. */
@inline
export function specialsIn(bytes: v128): u32 {
  return i8x16.bitmask(v128.or(quotesAndControls(bytes), backslashes(bytes)));
}
