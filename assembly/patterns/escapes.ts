// Reads what stands for one character: a letter, an escape, or a class in brackets.

import { findProperty } from "../ground/host";
import { SLOW_WORK, spend } from "../ground/limits";
import { Char, isLetterOf } from "../json/chars";
import { create } from "../memory/arena";
import { findByte, isDigit, isLetter } from "../memory/bytes";
import { positionIn } from "../values/letters";
import { fromSurrogates, isHighSurrogate, isLowSurrogate } from "../values/unicode";
import { CharacterSet, DIGITS, newPart, Part, PartKind, SPACES, wordCharacters } from "./character-set";
import { PatternFlag } from "./pattern";
import { advance, END, peek, refuse, Sign, source, take } from "./source";

const enum Letter {
  Control = 0x63,
  NamedReference = 0x6b,
  Unicode = 0x75,
  Hex = 0x78,
}

/** The escapes of the code points from 8 on. */
const CONTROL_LETTERS = "btnvfr";

/** The value of at least `fewest` and at most `most` hexadecimal digits, or `END`. */
function readHex(fewest: i32, most: i32): u32 {
  let point: u32 = 0;
  let count = 0;
  for (; count < most && (isDigit(peek()) || (peek() | 0x20) - 0x61 < 6); count++) {
    const digit = advance();
    point = min(point * 16 + (digit & 15) + (digit >> 6) * 9, END);
  }
  return count < fewest ? END : point;
}

function readUnicode(): u32 {
  if (take(Char.OpenBrace)) {
    const point = readHex(1, i32.MAX_VALUE);
    return take(Char.CloseBrace) ? point : END;
  }
  const unit = readHex(4, 4);
  const after = source.at;
  const low = isHighSurrogate(unit) && take(Char.Backslash) && take(Letter.Unicode) ? readHex(4, 4) : END;
  if (isLowSurrogate(low)) return fromSurrogates(unit, low);
  source.at = after;
  return unit;
}

/** The code point of the escape that begins with this character, or `END`. */
function readCodePoint(first: u32): u32 {
  if (first == Letter.Unicode) return readUnicode();
  if (first == Letter.Hex) return readHex(2, 2);
  if (first == Letter.Control) return isLetter(peek()) ? advance() & 31 : END;
  if (isDigit(first)) return first == Char.Zero && !isDigit(peek()) ? 0 : END;
  if (!isLetter(first)) return first;
  const control = positionIn(CONTROL_LETTERS, first);
  return control < 0 ? END : 8 + control;
}

/** The host's number for the property in braces, or -1. */
function readProperty(): i32 {
  if (!take(Char.OpenBrace)) return -1;
  const name = source.at;
  source.at = findByte(name, source.end, Char.CloseBrace);
  spend(SLOW_WORK * 50);
  return take(Char.CloseBrace) ? findProperty(name, source.at - 1 - name) : -1;
}

export function rangesPart(ranges: string, isNegated: bool): Part {
  return newPart(PartKind.Ranges, <u32>changetype<usize>(ranges), isNegated);
}

/** Reads a character or an escape. */
export function readPart(): Part {
  const start = source.at;
  if (!take(Char.Backslash)) return newPart(PartKind.Range, advance());
  const first = advance();
  const isCapital = !(first & 0x20);
  if (isLetterOf(first, "d")) return rangesPart(DIGITS, isCapital);
  if (isLetterOf(first, "s")) return rangesPart(SPACES, isCapital);
  if (isLetterOf(first, "w"))
    return rangesPart(wordCharacters((source.flags & PatternFlag.IgnoreCase) != 0), isCapital);
  if (isLetterOf(first, "p")) {
    const property = readProperty();
    if (property < 0) refuse("has an unknown Unicode property in its pattern", start);
    return newPart(PartKind.Property, property, isCapital);
  }
  if (first == Letter.NamedReference || (isDigit(first) && first != Char.Zero))
    refuse("cannot use a backreference in its pattern", start);
  const point = readCodePoint(first);
  if (point == END) refuse("has an unknown escape in its pattern", start);
  return newPart(PartKind.Range, point);
}

/** Reads a class, whose opening bracket is next. */
export function readClass(): CharacterSet {
  const start = source.at++;
  const set = create<CharacterSet>();
  set.isNegated = take(Sign.Caret);
  while (peek() != Char.CloseBracket && peek() != END) {
    const partStart = source.at;
    const part = readPart();
    set.add(part);
    if (!take(Char.Minus)) continue;
    if (peek() == Char.CloseBracket || peek() == END) {
      set.add(newPart(PartKind.Range, Char.Minus));
      break;
    }
    const last = readPart();
    part.last = last.first;
    if (part.kind != PartKind.Range || last.kind != PartKind.Range || part.last < part.first)
      refuse("has a bad range in its pattern (a hyphen is written \\-)", partStart);
  }
  if (!take(Char.CloseBracket)) refuse("has a [ without ] in its pattern", start);
  return set;
}
