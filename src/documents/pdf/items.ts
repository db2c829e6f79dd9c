// From the text items of one page, as pdf.js gives them, to lines.

import { inDocumentOrder } from "../layout/lines.js";
import { mergeNeighbours } from "../layout/merge.js";
import type { Line } from "../model.js";

export interface TextItem {
  readonly str: string;
  readonly transform: readonly number[];
  readonly width: number;
  readonly height: number;
}

const POINTS_PER_INCH = 72;
/** A monospaced space is 0.6 heights wide, and 0.8 already fuses separate cells. */
const WORDS = { touching: 0.16, spaced: 0.61, level: 0.9 };

function place(
  { str, transform, width, height }: TextItem,
  viewport: readonly number[],
): { line: Line; isUpright: boolean } {
  const [a, b, c, d, e, f] = viewport;
  const length = Math.hypot(transform[0], transform[1]) || 1;
  // The direction in which the text runs, on the page as it is shown.
  const alongX = (a * transform[0] + c * transform[1]) / length;
  const alongY = (b * transform[0] + d * transform[1]) / length;
  const x = a * transform[4] + c * transform[5] + e;
  const y = b * transform[4] + d * transform[5] + f;
  const xs = [0, width].flatMap((run) =>
    [0, height].map((rise) => (x + alongX * run + alongY * rise) / POINTS_PER_INCH),
  );
  const ys = [0, width].flatMap((run) =>
    [0, height].map((rise) => (y + alongY * run - alongX * rise) / POINTS_PER_INCH),
  );
  const text = str.replaceAll("…", "...");
  const line = {
    text,
    left: Math.min(...xs),
    top: Math.min(...ys),
    right: Math.max(...xs),
    bottom: Math.max(...ys),
  };
  return { line, isUpright: alongX > 0 && Math.abs(alongY) < 0.01 * alongX };
}

/** Some writers make text bold by printing it again, a hair aside. */
function isRepeat(line: Line, seen: Map<string, Line[]>): boolean {
  const same = seen.get(line.text) ?? [];
  seen.set(line.text, same);
  const near = Math.min(0.012, (line.right - line.left) / 2);
  if (same.some(({ left, top }) => Math.abs(left - line.left) <= near && Math.abs(top - line.top) <= 0.012))
    return true;
  same.push(line);
  return false;
}

export function linesFromItems(items: readonly TextItem[], viewport: readonly number[]): Line[] {
  const seen = new Map<string, Line[]>();
  // A blank item's width is unreliable, and can reach into the next column.
  const placed = items
    .filter(({ str }) => str.trim() !== "")
    .map((item) => place(item, viewport))
    .filter(({ line }) => !isRepeat(line, seen));
  const those = (upright: boolean): Line[] =>
    placed.filter(({ isUpright }) => isUpright === upright).map(({ line }) => line);
  const lines = [...mergeNeighbours(those(true), WORDS), ...those(false)].map((line) => ({
    ...line,
    page: 0,
  }));
  return inDocumentOrder(lines).map(({ text, left, top, right, bottom }) => ({
    text: text.trim(),
    left,
    top,
    right,
    bottom,
  }));
}
