// The lines of a document or a section are one array in document order: by page, top and left. So a band of
// them is found by bisection, and a method looks only at what is near its anchor.

import { describeKind } from "../../common/text.js";
import { DocumentError } from "../errors.js";
import type { Document, Line } from "../model.js";

export interface PlacedLine extends Line {
  readonly page: number;
  /** The text that stood before it, if it is the rest of a label's line. */
  readonly label?: string;
  /** The config chooses among several values here, so digits that stand apart are several. */
  readonly isAmongSeveral?: boolean;
}

export type Lines = readonly PlacedLine[];
export type Box = Pick<Line, "left" | "top" | "right" | "bottom">;
export type Edge = (typeof EDGES)[number];

export const EDGES = ["left", "right", "above", "below"] as const;
/** Stands for text that is on the page, but cannot be read. */
export const UNREADABLE = "\ufffc";

/** A height on a page. */
export interface Level {
  readonly page: number;
  readonly top: number;
}

/** Added to a bound that includes itself, since positions come with rounding errors. */
export const HAIR = 1e-6;
/** Tops this close are level. */
export const TIE = 0.004;
/** Lines whose tops are this close are in one row. */
export const ROW_TOLERANCE = 0.08;

export const widthOf = ({ left, right }: Box): number => right - left;
export const heightOf = ({ top, bottom }: Box): number => bottom - top;
export const middleX = ({ left, right }: Box): number => (left + right) / 2;
export const middleY = ({ top, bottom }: Box): number => (top + bottom) / 2;
export const byLeft = (a: Box, b: Box): number => a.left - b.left;

export const centreOf = (box: Box): [x: number, y: number] => [middleX(box), middleY(box)];

export function middleOfEdge(box: Box, edge: Edge): [x: number, y: number] {
  const x = edge === "left" || edge === "right" ? box[edge] : middleX(box);
  return [x, edge === "above" ? box.top : edge === "below" ? box.bottom : middleY(box)];
}

export function holds({ left, top, right, bottom }: Box, [x, y]: readonly [number, number]): boolean {
  return x >= left && x <= right && y >= top && y <= bottom;
}

/** It has no width or no height if they do not meet. */
export function intersectionOf(a: Box, b: Box): Box {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
  const right = Math.max(Math.min(a.right, b.right), left);
  return { left, top, right, bottom: Math.max(Math.min(a.bottom, b.bottom), top) };
}

export function overlapX(a: Pick<Box, "left" | "right">, b: Pick<Box, "left" | "right">): number {
  return Math.min(a.right, b.right) - Math.max(a.left, b.left);
}

export function overlapY(a: Box, b: Box): number {
  return Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
}

export function contains(box: Box, line: Box, shareX = 0.9, shareY = 0.8): boolean {
  const isEnough = (overlap: number, lesser: number, share: number): boolean =>
    lesser === 0 ? overlap >= 0 : overlap > lesser * Math.min(share, 1 - 1e-9);
  return (
    isEnough(overlapX(box, line), Math.min(widthOf(box), widthOf(line)), shareX) &&
    isEnough(overlapY(box, line), Math.min(heightOf(box), heightOf(line)), shareY)
  );
}

export function isAbove(a: Level, b: Level): boolean {
  return a.page < b.page || (a.page === b.page && a.top < b.top);
}

/** Cuts the lines wherever one does not belong with the first of its row. */
export function rowsOf<T>(lines: readonly T[], belongs: (line: T, first: T) => boolean): T[][] {
  const rows: T[][] = [];
  for (const line of lines) {
    const row = rows.at(-1);
    if (row && belongs(line, row[0])) row.push(line);
    else rows.push([line]);
  }
  return rows;
}

export function levelWithin(tolerance: number): (a: Level, b: Level) => boolean {
  return (a, b) => a.page === b.page && Math.abs(a.top - b.top) <= tolerance + HAIR;
}

/** Lines of different sizes on one baseline are in one row, however far apart their tops are. */
export function shareBaseline(a: PlacedLine, b: PlacedLine): boolean {
  const [lesser, greater] = [Math.min(heightOf(a), heightOf(b)), Math.max(heightOf(a), heightOf(b))];
  const isUpright = a.turn === undefined && b.turn === undefined;
  return (
    a.page === b.page && isUpright && Math.abs(a.bottom - b.bottom) <= 0.1 * lesser && greater <= 5 * lesser
  );
}

export function inPageOrder<T extends Box>(lines: readonly T[]): T[] {
  const sorted = [...lines].sort((a, b) => a.top - b.top);
  return rowsOf(sorted, (line, first) => line.top - first.top <= TIE + HAIR).flatMap((row) =>
    row.sort(byLeft),
  );
}

export const pagesOf = (lines: Lines): PlacedLine[][] => rowsOf(lines, (a, b) => a.page === b.page);

/** The pages must be in order already. */
export function inDocumentOrder(lines: Lines): PlacedLine[] {
  return pagesOf(lines).flatMap(inPageOrder);
}

/** How many items pass a test which, once it fails, fails for all the later ones. */
export function countWhile<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let start = 0;
  for (let end = items.length; start < end;) {
    const middle = (start + end) >> 1;
    if (passes(items[middle])) start = middle + 1;
    else end = middle;
  }
  return start;
}

/** The index of the first line that is not above the level. */
export function indexAt(lines: Lines, level: Level): number {
  return countWhile(lines, (line) => isAbove(line, level));
}

/** The lines whose tops are from one level down to, but not at, another. */
export function band(lines: Lines, from: Level, to: Level): PlacedLine[] {
  // Lines that tie are not quite in the order of their tops.
  const near = lines.slice(
    indexAt(lines, { page: from.page, top: from.top - TIE }),
    indexAt(lines, { page: to.page, top: to.top + TIE }),
  );
  return near.filter((line) => !isAbove(line, from) && isAbove(line, to));
}

export const END: Level = { page: Infinity, top: 0 };

export function onPage(lines: Lines, page: number, top = -Infinity, bottom = Infinity): PlacedLine[] {
  return band(lines, { page, top }, { page, top: bottom });
}

/** Checks a caller's document, and gives its lines in order. */
export function linesOf(document: Document): PlacedLine[] {
  const refuse = (problem: string): never => {
    throw new DocumentError(
      "bad-lines",
      `The document must be { pages: [{ lines }] }, as readPdf() resolves to: ${problem}`,
    );
  };
  if (!Array.isArray(document?.pages)) refuse(`it is ${describeKind(document)} without pages`);
  const lines = document.pages.flatMap((page, number) =>
    (Array.isArray(page?.lines) ? (page.lines as Line[]) : refuse(`page ${number} has no lines`)).map(
      (line, index) => {
        const { text, left, top, right, bottom, words, turn, doubt, isWatermark } = line ?? {};
        const isLine =
          typeof text === "string" &&
          [left, top, right, bottom].every(Number.isFinite) &&
          right >= left &&
          bottom >= top;
        if (!isLine)
          refuse(
            `line ${index} of page ${number} needs a text, and left <= right and top <= bottom in inches`,
          );
        return { text, left, top, right, bottom, words, turn, doubt, isWatermark, page: number };
      },
    ),
  );
  return inDocumentOrder(lines.filter(({ text }) => text.trim() !== ""));
}

export function requireText(hasText: boolean): void {
  if (hasText) return;
  throw new DocumentError(
    "needs-ocr",
    "The document has no text layer, so it is probably scanned and needs OCR. Pass the lines from OCR to extract()",
  );
}

/** Makes something of a set of lines once, and keeps it as long as they live. */
export function oncePer<T>(make: (lines: Lines) => T): (lines: Lines) => T {
  const made = new WeakMap<Lines, T>();
  return (lines) => {
    if (!made.has(lines)) made.set(lines, make(lines));
    return made.get(lines) as T;
  };
}
