// Text on its way from a PDF to lines. A string is what one command draws, a run is glyphs that were drawn one
// after another in one font, and a piece is a run with its place on the upright page. Lengths are inches.

import type { Box } from "../layout/lines.js";

/** Its edges are measured along the direction in which its text runs. */
export interface Glyph {
  text: string;
  left: number;
  right: number;
  /** In a string: a space was drawn before it. From a run on: a space is written before it. */
  isSpaced: boolean;
  /** The letter spacing after it, which is no part of a gap. */
  tracking: number;
  /** It is printed more than once. */
  isRepeated?: true;
  /** The number that it belongs to went on at that side, and is painted over there. */
  lostBefore?: true;
  lostAfter?: true;
}

/** White text is pale as well. Hidden text leaves no mark at all. */
export type Look = "plain" | "pale" | "white" | "hidden";

export interface Run {
  glyphs: Glyph[];
  /** The direction in which it runs: radians, clockwise. */
  readonly angle: number;
  /** Measured across that direction. */
  readonly baseline: number;
  readonly font: string;
  readonly look: Look;
  /** The font's height, and the width against which gaps are judged. */
  size: number;
  em: number;
  /** On the page. */
  readonly clip?: Box;
  /** It runs out of its clip, so what follows belongs to another cell. */
  readonly isCut?: boolean;
}

export interface Piece extends Box {
  glyphs: Glyph[];
  /** The font's height at its right end. */
  size: number;
  /** At its right end too. */
  isHidden: boolean;
  isPale: boolean;
  /** Nothing joins it on that side. */
  isClosedLeft?: boolean;
  isClosedRight?: boolean;
}

export const isDigit = (text: string): boolean => text.length === 1 && text >= "0" && text <= "9";

export const lastOf = <T>(items: readonly T[]): T => items[items.length - 1];

export function textOf(glyphs: readonly Glyph[]): string {
  return glyphs.map(({ text, isSpaced }, i) => (isSpaced && i > 0 ? ` ${text}` : text)).join("");
}

/** Whether one is the other printed again, a hair aside, as some writers make text bold. */
export function coincide(a: Glyph, b: Glyph): boolean {
  return a.text === b.text && Math.abs(a.left - b.left) < (a.right - a.left) / 2;
}

/** Whether the next glyph starts further back than kerning would put it. Digits are hardly ever kerned. */
export function stepsBack(glyph: Glyph, next: Glyph, em: number): boolean {
  const overlap = glyph.right - next.left;
  if (overlap <= 0) return false;
  return coincide(glyph, next) || overlap > em * (isDigit(glyph.text) && isDigit(next.text) ? 0.12 : 0.25);
}
