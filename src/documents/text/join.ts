// Joins the pieces of one page that a reader takes for one line.

import { heightOf, overlapX, overlapY } from "../layout/lines.js";
import { areLevel, sweep } from "../layout/merge.js";
import { coincide, type Glyph, lastOf, type Piece, stepsBack, textOf } from "./glyphs.js";

/** Gaps, in heights. A monospaced space is 0.6 wide, and 0.8 already fuses separate cells. */
const TOUCHING = 0.16;
const SPACED = 0.61;
const LEVEL = 0.9;
/** Text of two sizes is one word only if it is closer than that. */
const TOUCHING_MIXED = 0.12;

/** What stands on the two sides of a change of size in one word or number: small capitals, small cents. */
const ONE_WORD = /^(?:\p{L}\p{L}|[\p{Sc}(+−–-][\d\p{Sc}]|\d[.,%)\p{Sc}]|[.,]\d)$/u;
/** A raised ending, as in 3rd, and the comma after it. The bar is the change of size. */
const ORDINAL = /\d(?:\|(?:st|nd|rd|th)$|(?:st|nd|rd|th)\|,)/;
const WHOLE_AMOUNT = /\p{Sc} ?\d+(?:([.,])\d{3})*$/u;

/** The glyphs of both, if each of the piece's either repeats one of the line's or falls between them. */
function interleaved(line: Piece, piece: Piece): Glyph[] | undefined {
  const from = Math.max(
    line.glyphs.findLastIndex(({ right }) => right <= piece.left),
    0,
  );
  const under = line.glyphs.slice(from);
  const fresh = piece.glyphs.filter((glyph) => !under.some((other) => coincide(other, glyph)));
  const tail = [...under, ...fresh].sort((a, b) => a.left - b.left);
  if (tail.some((glyph, i) => i > 0 && stepsBack(tail[i - 1], glyph, piece.size))) return undefined;
  for (const glyph of under)
    if (piece.glyphs.some((other) => coincide(glyph, other))) glyph.isRepeated = true;
  tail.forEach((glyph, i) => {
    const last = tail[i - 1];
    if (last && fresh.includes(glyph) !== fresh.includes(last))
      glyph.isSpaced = glyph.left - last.right - last.tracking > TOUCHING * piece.size;
  });
  return [...line.glyphs.slice(0, from), ...tail];
}

/** Undefined if the piece, which has another size, does not go on with the line's last word. */
function acrossSizes(line: Piece, piece: Piece, gap: number): Glyph[] | undefined {
  const [small, large] = [Math.min(line.size, piece.size), Math.max(line.size, piece.size)];
  if (gap > TOUCHING_MIXED * large || large > 3 * small || overlapY(line, piece) < small / 2)
    return undefined;
  const [last, first] = [lastOf(line.glyphs), piece.glyphs[0]];
  if (stepsBack(last, first, small)) return undefined;
  // Price tags leave the point out, and set the cents small.
  const cents = piece.size < 0.8 * line.size && /^\d\d$/.test(textOf(piece.glyphs));
  const amount = cents ? WHOLE_AMOUNT.exec(textOf(line.glyphs)) : null;
  if (amount) return [{ ...first, text: amount[1] === "." ? "," : ".", right: first.left }];
  if (ORDINAL.test(`${textOf(line.glyphs.slice(-3))}|${textOf(piece.glyphs)}`)) return [];
  const joint = last.text + first.text;
  // A raised letter or digit marks a footnote.
  const isOnLine = Math.abs(line.bottom - piece.bottom) < 0.1 * small || /\p{Sc}|^\d[.,]/u.test(joint);
  return isOnLine && ONE_WORD.test(joint) ? [] : undefined;
}

function append(line: Piece, piece: Piece, gap: number): boolean {
  const first = piece.glyphs[0];
  const end = { ...line, top: line.bottom - line.size };
  if (areLevel(line, piece, LEVEL) || areLevel(end, piece, LEVEL)) {
    if (gap > SPACED * heightOf(line)) return false;
    first.isSpaced = gap > (first.isSpaced ? 0.03 : TOUCHING) * heightOf(line);
  } else {
    const between = acrossSizes(line, piece, gap);
    if (!between) return false;
    for (const glyph of [...between, first]) glyph.isSpaced = false;
    line.glyphs.push(...between);
  }
  for (const glyph of piece.glyphs) line.glyphs.push(glyph);
  return true;
}

function join(line: Piece, piece: Piece): Piece | undefined {
  if (overlapY(line, piece) <= 0) return undefined;
  const last = lastOf(line.glyphs);
  // OCR may hide some words of a line and show others, but never a part of one.
  if (line.isHidden !== piece.isHidden && piece.left - last.right <= TOUCHING * line.size) return undefined;
  if (stepsBack(last, piece.glyphs[0], Math.min(line.size, piece.size))) {
    const isOver = areLevel(line, piece, 0.6) && overlapX(line, piece) > 0.6 * (piece.right - piece.left);
    // A shadow.
    if (isOver && textOf(line.glyphs) === textOf(piece.glyphs)) {
      for (const glyph of line.glyphs) glyph.isRepeated = true;
      return line;
    }
    const glyphs = areLevel(line, piece, 0.8) && interleaved(line, piece);
    return glyphs ? { ...line, glyphs, right: Math.max(line.right, piece.right) } : undefined;
  }
  if (line.isClosedRight || piece.isClosedLeft) return undefined;
  if (!append(line, piece, piece.left - last.right - last.tracking)) return undefined;
  return {
    ...line,
    top: Math.min(line.top, piece.top),
    right: Math.max(line.right, piece.right),
    bottom: Math.max(line.bottom, piece.bottom),
    size: piece.size,
    isHidden: piece.isHidden,
    isClosedRight: piece.isClosedRight,
  };
}

export function joinPieces(pieces: readonly Piece[]): Piece[] {
  return sweep(pieces, (line) => SPACED * heightOf(line) + lastOf(line.glyphs).tracking, join);
}
