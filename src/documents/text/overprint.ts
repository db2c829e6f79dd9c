// Text that shares its spot with other text, and numbers of which only a part shows.

import { contains, overlapX, rowsOf, widthOf } from "../layout/lines.js";
import { areLevel, sweep } from "../layout/merge.js";
import type { Line } from "../model.js";
import { coincide, type Glyph, isDigit, type Piece, textOf } from "./glyphs.js";

const OVERPRINTED = "two different numbers are printed on one spot";
const COVERED = "a part of the number is painted over";
const AMOUNT = /^\p{Sc}? ?[\d,]*\.?\d+$/u;

/** Calls back for each two pieces of about one size that lie on each other. */
function eachOverlap(pieces: readonly Piece[], visit: (a: Piece, b: Piece) => void): void {
  sweep(
    pieces,
    () => 0,
    (a, b) => void (areLevel(a, b, 0.4) && visit(a, b)),
  );
}

/** Where OCR has read printed text again, the print is the better of the two. */
export function withoutHiddenCopies(pieces: readonly Piece[]): readonly Piece[] {
  if (new Set(pieces.map(({ isHidden }) => isHidden)).size < 2) return pieces;
  const shared = new Map<Piece, number>();
  eachOverlap(pieces, (a, b) => {
    const hidden = a.isHidden ? a : b;
    if (a.isHidden !== b.isHidden) shared.set(hidden, (shared.get(hidden) ?? 0) + overlapX(a, b));
  });
  return pieces.filter((piece) => (shared.get(piece) ?? 0) <= widthOf(piece) / 2);
}

function clash(a: Piece, b: Piece): boolean {
  const digitsOf = (piece: Piece, other: Piece): Glyph[] =>
    piece.glyphs.filter((glyph) => isDigit(glyph.text) && overlapX(glyph, other) > 0);
  const under = digitsOf(a, b);
  return digitsOf(b, a).some((digit) =>
    under.some(
      (other) => overlapX(digit, other) > 0.3 * (digit.right - digit.left) && !coincide(digit, other),
    ),
  );
}

/** Bold by overprinting doubles a whole number. 100 on 1000 doubles only a part, but 100 on 100.00 is harmless. */
function isPartlyRepeated(glyphs: readonly Glyph[]): boolean {
  const isInNumber = ({ text }: Glyph): boolean => /^[\d.,]$/.test(text);
  const numbers = rowsOf(glyphs, (glyph, first) => !glyph.isSpaced && isInNumber(glyph) && isInNumber(first));
  return numbers.some((number) => {
    const digits = number
      .slice(0, textOf(number).replace(/[.,]00?$/, "").length)
      .filter(({ text }) => isDigit(text));
    return digits.some(({ isRepeated }) => isRepeated !== digits[0].isRepeated);
  });
}

/** What was whited out and typed again leaves no open end. */
function isCutShort(glyphs: readonly Glyph[]): boolean {
  const hasBreakAt = (i: number): boolean => i === 0 || i === glyphs.length || glyphs[i].isSpaced;
  return glyphs.some(
    ({ lostBefore, lostAfter }, i) => (lostBefore && hasBreakAt(i)) || (lostAfter && hasBreakAt(i + 1)),
  );
}

/** Why the numbers in some of the joined pieces cannot be trusted. */
export function doubtsAbout(pieces: readonly Piece[]): Map<Piece, string> {
  const doubts = new Map<Piece, string>();
  for (const piece of pieces) {
    if (piece.glyphs.some(({ isRepeated }) => isRepeated) && isPartlyRepeated(piece.glyphs))
      doubts.set(piece, OVERPRINTED);
    else if (isCutShort(piece.glyphs)) doubts.set(piece, COVERED);
  }
  eachOverlap(pieces, (a, b) => clash(a, b) && doubts.set(a, OVERPRINTED).set(b, OVERPRINTED));
  return doubts;
}

/** An amount that is typed in a field or a note, over another that is printed. */
export function doubtTypedOver(printed: readonly Line[], filled: readonly Line[]): void {
  const amountOf = ({ text }: Line): number => Number(text.replace(/[^\d.]/g, ""));
  for (const field of filled.filter(({ text }) => AMOUNT.test(text))) {
    for (const line of printed) {
      const isUnder = contains(line, field, 0.5, 0.5) && line.text.length > 1 && AMOUNT.test(line.text);
      if (isUnder && amountOf(line) !== amountOf(field)) line.doubt = field.doubt = OVERPRINTED;
    }
  }
}
