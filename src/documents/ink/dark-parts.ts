// A painted page as a few rectangles, which a picture can show.

import type { Box } from "../layout/lines.js";
import { DARKNESS, inInches } from "./boxes.js";
import type { Bitmap } from "./paint.js";

const MOST_PARTS = 10_000;

/** Looks at every so many pixels each way. Undefined if that gives too many parts. */
function partsEvery(step: number, { width, height, pixels }: Bitmap): Box[] | undefined {
  const parts: Box[] = [];
  // The dark stretches of the row above, by their two ends.
  let open = new Map<number, { left: number; top: number; right: number }>();
  for (let y = 0; y < height + step; y += step) {
    const row: typeof open = new Map();
    for (let x = 0; x < width && y < height; x += step) {
      const left = x;
      while (x < width && pixels[y * width + x] < 255 * DARKNESS) x += step;
      if (x === left) continue;
      const ends = left * (width + step) + x;
      row.set(ends, open.get(ends) ?? { left, top: y, right: x - 1 });
    }
    for (const [ends, { left, top, right }] of open)
      if (!row.has(ends)) parts.push(inInches(left, top, right, y - 1));
    if (parts.length > MOST_PARTS) return undefined;
    open = row;
  }
  return parts;
}

/** A photograph comes out coarser than rules do. */
export function darkParts(bitmap: Bitmap, step = 1): Box[] {
  return partsEvery(step, bitmap) ?? darkParts(bitmap, 2 * step);
}
