// Tells watermarks and stamps from the text that they lie across.

import { centreOf, holds } from "../layout/lines.js";
import type { Line } from "../model.js";

export interface Printed {
  readonly line: Line;
  /** The font's height. */
  readonly size: number;
  readonly isPale: boolean;
  /** It runs neither along nor across the page. */
  readonly isSlanted: boolean;
}

/** The part of a font's height that is above its capitals. */
const HEADROOM = 0.3;

export function markWatermarks(printed: readonly Printed[]): void {
  const body = printed.filter(({ isSlanted, isPale }) => !isSlanted && !isPale);
  if (body.length === 0) return;
  const usual = body.map(({ size }) => size).sort((a, b) => a - b)[(body.length - 1) >> 1];

  function liesOnText({ line, size }: Printed): boolean {
    const letters = { ...line, top: line.top + HEADROOM * size };
    return body.some((other) => holds(letters, centreOf(other.line)));
  }
  for (const each of printed) {
    const { size, isPale, isSlanted } = each;
    // A table's slanted heading is small, dark and clear of other text. A pale title is clear of it too.
    const isWatermark = isSlanted
      ? isPale || size >= 1.5 * usual || liesOnText(each)
      : isPale && size >= 2 * usual && liesOnText(each);
    if (isWatermark) each.line.isWatermark = true;
  }
}
