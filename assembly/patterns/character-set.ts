// What one step of a pattern takes: a letter, an escape such as `\d`, or a class in brackets. Unicode's
// properties and its cases are asked of the host.

import { hasProperty, nextCase } from "../ground/host";
import { SLOW_WORK, spend } from "../ground/limits";
import { create } from "../memory/arena";
import { isLetter } from "../memory/bytes";

// Each pair of characters is a range.
export const DIGITS = "09";
export const LINE_BREAKS = "\n\n\r\r\u2028\u2029";
export const SPACES =
  "\t\r  \u00a0\u00a0\u1680\u1680\u2000\u200a\u2028\u2029\u202f\u202f\u205f\u205f\u3000\u3000\ufeff\ufeff";

/** The two characters beyond ASCII that are cases of an ASCII letter. */
const LONG_S: u32 = 0x17f;
const KELVIN: u32 = 0x212a;

export function wordCharacters(ignoreCase: bool): string {
  return ignoreCase ? "az09AZ__\u017f\u017f\u212a\u212a" : "az09AZ__";
}

export function inRanges(ranges: string, point: u32): bool {
  const start = changetype<usize>(ranges);
  for (let at = start; at < start + ranges.length * 2; at += 4)
    if (point >= load<u16>(at) && point <= load<u16>(at, 2)) return true;
  return false;
}

export const enum PartKind {
  /** The characters from `first` to `last`. */
  Range,
  /** `first` is the address of a string of ranges. */
  Ranges,
  /** `first` is the host's number for a Unicode property. */
  Property,
}

@unmanaged
export class Part {
  kind: PartKind;
  first: u32;
  last: u32;
  isNegated: bool;
  next: Part | null;

  has(point: u32): bool {
    if (this.kind == PartKind.Range) return point >= this.first && point <= this.last;
    if (this.kind == PartKind.Ranges)
      return inRanges(changetype<string>(this.first), point) != this.isNegated;
    return hasProperty(this.first, point) != this.isNegated;
  }
}

export function newPart(kind: PartKind, first: u32, isNegated: bool = false): Part {
  const part = create<Part>();
  part.kind = kind;
  part.first = part.last = first;
  part.isNegated = isNegated;
  return part;
}

@unmanaged
export class CharacterSet {
  parts: Part | null;
  /** The most steps that testing one character takes. */
  cost: usize;
  isNegated: bool;

  add(part: Part): CharacterSet {
    part.next = this.parts;
    this.parts = part;
    this.cost += part.kind == PartKind.Property ? SLOW_WORK : 1;
    return this;
  }

  /** Whether it takes a character, given as `count` code points at `cases`. */
  takes(cases: usize, count: usize): bool {
    spend(this.cost * count);
    for (let at = cases; at < cases + count * 4; at += 4)
      for (let part = this.parts; part; part = part!.next)
        if (part.has(load<u32>(at))) return !this.isNegated;
    return this.isNegated;
  }
}

/** The next of the characters that differ only in case. They form a circle. */
export function followingCase(point: u32): u32 {
  if (point == 0x53) return LONG_S;
  if (point == LONG_S) return 0x73;
  if (point == 0x4b) return KELVIN;
  if (point == KELVIN) return 0x6b;
  if (point < 0x80) return isLetter(point) ? point ^ 0x20 : point;
  spend(SLOW_WORK);
  return nextCase(point);
}
