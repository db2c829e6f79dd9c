// Turns the UTF-16 that bindings/units.ts has copied in into UTF-8, and keeps lone surrogates as the bindings do.

import { fromSurrogates, isHighSurrogate, isLowSurrogate, storeCodePoint } from "../values/unicode";

/** Returns the address after what it wrote. The source may begin as little as `units + 32` after the target. */
export function transcode(source: usize, units: usize, target: usize): usize {
  const end = source + units * 2;
  // It ends every run of wide letters, and cannot be the second half of a pair.
  store<u16>(end, 0);
  while (source < end) {
    const first = v128.load(source);
    const second = v128.load(source, 16);
    v128.store(target, i8x16.narrow_i16x8_u(first, second));
    // With the lowest seven bits gone, any unit that is left saturates to a byte other than zero.
    const wide = i8x16.narrow_i16x8_u(i16x8.shr_u(first, 7), i16x8.shr_u(second, 7));
    if (!v128.any_true(wide) && source + 32 <= end) {
      source += 32;
      target += 16;
      continue;
    }
    const plain = min(<usize>ctz(~i8x16.bitmask(i8x16.eq(wide, i8x16.splat(0)))), (end - source) >> 1);
    source += plain * 2;
    target += plain;
    for (let unit: u32 = 0; (unit = load<u16>(source)) >= 0x80; source += 2) {
      if (unit < 0x800) {
        store<u16>(target, 0x80c0 | (unit >> 6) | ((unit & 0x3f) << 8));
        target += 2;
      } else if (isHighSurrogate(unit) && isLowSurrogate(load<u16>(source, 2))) {
        target = storeCodePoint(target, fromSurrogates(unit, load<u16>((source += 2))));
      } else {
        store<u32>(target, 0x8080e0 | (unit >> 12) | ((unit << 2) & 0x3f00) | ((unit & 0x3f) << 16));
        target += 3;
      }
    }
  }
  return target;
}
