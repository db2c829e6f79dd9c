// Word-at-a-time work on runs of bytes. All of it may read, but never uses, a few bytes past the end.

import { spend, spendOnBytes } from "../ground/limits";

const MIXER: u64 = 0x9e3779b97f4a7c15;

/** Chosen by the host, so that nobody can prepare keys that collide. */
let seed: u64 = 0;

export function seedHashes(value: f64): void {
  seed = reinterpret<u64>(value) * MIXER;
}

/** The first `length` (0 to 7) bytes at `start`, as a word. */
@inline
export function shortWord(start: usize, length: usize): u64 {
  return load<u64>(start) & (((<u64>1) << (<u64>length * 8)) - 1);
}

@inline
export function sameBytes(a: usize, b: usize, length: usize): bool {
  while (true) {
    const same = <usize>ctz(~i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b))));
    if (same >= length) return true;
    if (same < 16) return false;
    a += 16;
    b += 16;
    length -= 16;
  }
  return unreachable();
}

/** Negative, zero or positive. In UTF-8 the order of bytes is the order of code points. */
export function compareBytes(a: usize, aLength: usize, b: usize, bLength: usize): i32 {
  const shared = min(aLength, bLength);
  let at: usize = 0;
  while (at < shared) {
    const difference = load<u64>(a + at) ^ load<u64>(b + at);
    at += <usize>(ctz(difference) >> 3);
    if (difference) break;
  }
  spendOnBytes(at);
  return at < shared ? <i32>load<u8>(a + at) - <i32>load<u8>(b + at) : <i32>aLength - <i32>bLength;
}

@inline
export function hashWord(word: u64): u64 {
  const product = (word ^ seed) * MIXER;
  return (product ^ (product >> 32)) * MIXER;
}

/** The high bits of the result are the well-mixed ones. */
@inline
export function hashBytes(start: usize, length: usize): u64 {
  let hash = (<u64>length) << 56;
  for (; length >= 8; length -= 8, start += 8) hash = rotl(hashWord(hash ^ load<u64>(start)), 32);
  return hashWord(hash ^ shortWord(start, length));
}

/** Writes exactly `length` bytes. `memory.copy` is a call out of the module, too slow for short runs. */
export function copyBytes(target: usize, source: usize, length: usize): void {
  if (length > 256) {
    memory.copy(target, source, length);
  } else if (length >= 16) {
    for (let at: usize = 0; at + 16 < length; at += 16) v128.store(target + at, v128.load(source + at));
    v128.store(target + length - 16, v128.load(source + length - 16));
  } else if (length >= 8) {
    store<u64>(target, load<u64>(source));
    store<u64>(target + length - 8, load<u64>(source + length - 8));
  } else if (length >= 4) {
    store<u32>(target, load<u32>(source));
    store<u32>(target + length - 4, load<u32>(source + length - 4));
  } else {
    for (let at: usize = 0; at < length; at++) store<u8>(target + at, load<u8>(source + at));
  }
}

/** The address of the first `byte` from `start` on, or `end`. */
export function findByte(start: usize, end: usize, byte: u32): usize {
  const wanted = i8x16.splat(<i8>byte);
  for (; start < end; start += 16) {
    const hits = i8x16.bitmask(i8x16.eq(v128.load(start), wanted));
    if (hits) return min(start + ctz(hits), end);
  }
  return end;
}

/** The address of the first copy of the needle between `start` and `end`, or 0. */
export function findBytes(start: usize, end: usize, needle: usize, length: usize): usize {
  if (length == 0) return start;
  if (length > end - start) return 0;
  const lastStart = end - length;
  const firstByte = v128.load8_splat(needle);
  const lastByte = v128.load8_splat(needle + length - 1);
  for (; start <= lastStart; start += 16) {
    spend(1);
    const begins = i8x16.eq(v128.load(start), firstByte);
    const ends = i8x16.eq(v128.load(start + length - 1), lastByte);
    for (let hits = i8x16.bitmask(v128.and(begins, ends)); hits; hits &= hits - 1) {
      const candidate = start + ctz(hits);
      if (candidate > lastStart) return 0;
      spend(1);
      if (compareBytes(candidate, length, needle, length) == 0) return candidate;
    }
  }
  return 0;
}

@inline
export function isDigit(byte: u32): bool {
  return byte - 0x30 < 10;
}

@inline
export function isLetter(byte: u32): bool {
  return (byte | 0x20) - 0x61 < 26;
}
