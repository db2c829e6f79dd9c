// Turns the UTF-16 that bindings/units.ts has copied in into UTF-8, and keeps lone surrogates as the bindings do.
// Letters of mixed widths are written without a branch on each, which no processor could predict.

import { fromSurrogates, isHighSurrogate, isLowSurrogate, storeCodePoint } from "../values/unicode";

/**
 * Four units are first spread out to three bytes each. For each set of widths, two bits a unit, this has the places
 * of the bytes that they need.
 */
const PACKINGS = memory.data(256 * 16, 16);

export function listPackings(): void {
  for (let widths: usize = 0; widths < 256; widths++) {
    let at = PACKINGS + widths * 16;
    for (let unit: usize = 0; unit < 4; unit++) {
      const extra = popcnt((widths >> (unit * 2)) & 3);
      for (let byte: usize = 2 - extra; byte < 3; byte++) store<u8>(at++, unit * 4 + byte);
    }
  }
}

/** Engines rebuild a constant vector at each use, which is slower than spreading it from memory. */
const UNITS = memory.data<u16>([0xff80, 0xf800, 0xd800, 0x3f, 0x80, 0x3f00, 0x80e0, 0x4000, 0xff]);

const enum Unit {
  AboveOneByte,
  AboveTwoBytes,
  Surrogate,
  LastBits,
  LastMark,
  MiddleBits,
  MarksOfThree,
  MarkOfTwo,
  LowByte,
}

@inline
function each(unit: Unit): v128 {
  return v128.load16_splat(UNITS + unit * 2);
}

@inline
function lacks(units: v128, bits: Unit): v128 {
  return i16x8.eq(v128.and(units, each(bits)), i16x8.splat(0));
}

@inline
function putPacked(target: usize, spread: v128, widths: u32): usize {
  v128.store(target, i8x16.swizzle(spread, v128.load(PACKINGS + widths * 16)));
  return target + 4 + popcnt(widths);
}

/** Eight units, each as if it stood alone. */
@inline
function putEight(target: usize, units: v128): usize {
  const fitsOne = lacks(units, Unit.AboveOneByte);
  const fitsTwo = lacks(units, Unit.AboveTwoBytes);
  const bits = v128.or(i16x8.shr_u(units, 12), v128.and(i16x8.shl(units, 2), each(Unit.MiddleBits)));
  const heads = v128.or(v128.or(bits, each(Unit.MarksOfThree)), v128.and(fitsTwo, each(Unit.MarkOfTwo)));
  const continuing = v128.or(v128.and(units, each(Unit.LastBits)), each(Unit.LastMark));
  const lasts = v128.bitselect(units, continuing, fitsOne);
  const widths = ~i8x16.bitmask(v128.bitselect(fitsOne, fitsTwo, each(Unit.LowByte)));
  target = putPacked(target, v128.shuffle<u16>(heads, lasts, 0, 8, 1, 9, 2, 10, 3, 11), widths & 0xff);
  return putPacked(target, v128.shuffle<u16>(heads, lasts, 4, 12, 5, 13, 6, 14, 7, 15), (widths >> 8) & 0xff);
}

@inline
function surrogatesIn(units: v128): v128 {
  return i16x8.eq(v128.and(units, each(Unit.AboveTwoBytes)), each(Unit.Surrogate));
}

/**
 * Returns the address after what it wrote. The source may begin as little as `units + 32` after the target, and the
 * 32 bytes after it are overwritten.
 */
export function transcode(source: usize, units: usize, target: usize): usize {
  const end = source + units * 2;
  // So the last round may be a whole one: each unit too many makes one byte too many.
  v128.store(end, i16x8.splat(0));
  v128.store(end, i16x8.splat(0), 16);
  while (source < end) {
    const first = v128.load(source);
    const second = v128.load(source, 16);
    if (!v128.any_true(v128.and(v128.or(first, second), each(Unit.AboveOneByte)))) {
      v128.store(target, i8x16.narrow_i16x8_u(first, second));
      target += 16;
      source += 32;
    } else if (!v128.any_true(v128.or(surrogatesIn(first), surrogatesIn(second)))) {
      target = putEight(putEight(target, first), second);
      source += 32;
    } else {
      for (const stop = source + 32; source < stop; source += 2) {
        let point: u32 = load<u16>(source);
        if (isHighSurrogate(point) && isLowSurrogate(load<u16>(source, 2)))
          point = fromSurrogates(point, load<u16>((source += 2)));
        if (point < 0x80) store<u8>(target++, point);
        else target = storeCodePoint(target, point);
      }
    }
  }
  return target - ((source - end) >> 1);
}
