// Finds the cells of a table by its rules.

import {
  type Box,
  byLeft,
  centreOf,
  heightOf,
  holds,
  type Lines,
  pagesOf,
  rowsOf,
} from "../../layout/lines.js";
import { cutAtBorders } from "../../layout/words.js";
import type { Scope } from "../../scope.js";
import type { Grid } from "./table.js";

/** Edges this close are one. */
const SAME_EDGE = 0.05;
/** A cell may start this far under a table, and is looked for this far inside a corner. */
const REACH = 0.06;
const TALLEST_PLAIN = 0.5;

const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= SAME_EDGE;
const isInside = (box: Box, outer: Box): boolean =>
  holds(outer, [box.left + SAME_EDGE, box.top + SAME_EDGE]) &&
  holds(outer, [box.right - SAME_EDGE, box.bottom - SAME_EDGE]);
const isSame = (a: Box, b: Box): boolean => isInside(a, b) && isInside(b, a);

/** The boxes around the lines of one page, and the empty ones that line up with those. */
function cellsOf(lines: Lines, bottom: number, { ink }: Scope): Box[] {
  const { page } = lines[0];
  const cells: Box[] = [];
  const isKnown = (box: Box): boolean => cells.some((cell) => holds(cell, centreOf(box)));
  const found: Box[] = [];
  for (const line of lines) {
    // A box that is many lines high may be a frame around the table, so its lines are tried all the same.
    const isDone = found.some((box) => holds(box, centreOf(line)) && heightOf(box) < TALLEST_PLAIN);
    const box = isDone ? undefined : ink.boxAround(page, centreOf(line));
    if (box && !found.some((other) => isSame(other, box))) found.push(box);
  }
  // A frame is no cell. A checkbox in a cell does not make it one.
  const isFrame = (box: Box): boolean =>
    found.filter((other) => other !== box && isInside(other, box)).length > 2;
  for (const box of found) if (!isFrame(box) && !isKnown(box)) cells.push(box);
  for (const cell of cells) {
    for (const side of ["left", "right", "below"] as const) {
      const next = ink.boxBeside(page, cell, side);
      if (!next || isKnown(next) || holds(next, centreOf(cell)) || centreOf(next)[1] > bottom) continue;
      const edges = side === "below" ? (["left", "right"] as const) : (["top", "bottom"] as const);
      if (edges.some((edge) => isNear(next[edge], cell[edge]))) cells.push(next);
    }
  }
  return cells;
}

/** Rules may not show on a heading's shade or a stripe. Such a row has the columns of the row that it touches. */
function withShadedRows(ruled: readonly Box[], lines: Lines, { ink }: Scope): Box[] {
  const cells = [...ruled];
  const shades = (ruled.length > 0 ? lines : [])
    .filter((line) => !ruled.some((cell) => holds(cell, centreOf(line))))
    .flatMap((line) => ink.shadeAround(line.page, centreOf(line)) ?? [])
    .sort((a, b) => a.top - b.top);
  function adopt(shade: Box, isTouching: (cell: Box) => boolean): void {
    if (cells.some((cell) => holds(cell, centreOf(shade)))) return;
    const row = cells.filter(isTouching);
    // What is wider than the table is the ground that it stands on.
    const isWithin =
      row.some(({ left }) => left <= shade.left + REACH) &&
      row.some(({ right }) => right >= shade.right - REACH);
    if (isWithin) cells.push(...row.map((cell) => ({ ...cell, top: shade.top, bottom: shade.bottom })));
  }
  for (const shade of shades) adopt(shade, ({ bottom }) => isNear(bottom, shade.top));
  // Above a table, a shade with one line in it is a title.
  const isShared = (shade: Box): boolean =>
    shades.some((other) => other !== shade && isNear(other.top, shade.top));
  for (const shade of shades.filter(isShared).reverse()) adopt(shade, ({ top }) => isNear(top, shade.bottom));
  return cells;
}

function tablesOf(cells: Box[]): Box[][] {
  let bottom = -Infinity;
  const tables: Box[][] = [];
  for (const cell of cells.sort((a, b) => a.top - b.top)) {
    if (cell.top > bottom + REACH) tables.push([]);
    tables[tables.length - 1].push(cell);
    bottom = Math.max(bottom, cell.bottom);
  }
  return tables;
}

function edgesOf(cells: readonly Box[], side: "left" | "top"): number[] {
  return rowsOf(
    cells.map((cell) => cell[side]).sort((a, b) => a - b),
    isNear,
  ).map(([first]) => first);
}

/** A merged cell is repeated in each place that it spans. */
function gridOf(cells: Box[], lines: Lines, { outline }: Scope): Grid {
  const texts = new Map(
    cells.sort(byLeft).map((cell) => {
      outline?.("region", lines[0].page, cell);
      const inside = lines
        .filter((line) => centreOf(line)[1] >= cell.top && centreOf(line)[1] <= cell.bottom)
        .flatMap((line) => cutAtBorders(line, [cell.left, cell.right]))
        .filter((line) => holds(cell, centreOf(line)));
      return [cell, inside];
    }),
  );
  const lefts = edgesOf(cells, "left");
  return edgesOf(cells, "top").map((top) => {
    const row = cells.filter((cell) => cell.top <= top + REACH && cell.bottom >= top + REACH);
    return lefts.map(
      (left) => texts.get(row.find((cell) => holds(cell, [left + REACH, top + REACH])) as Box) ?? [],
    );
  });
}

/**
 * The first table with so many columns, or with more than one. It goes on with the first as wide on each later
 * page. `bottom` is where it stops on the last.
 */
export function ruledGrid(
  lines: Lines,
  bottom: number,
  columnCount: number | undefined,
  scope: Scope,
): Grid | undefined {
  let grid: Grid | undefined;
  const pages = pagesOf(lines);
  for (const page of pages) {
    if (!scope.ink.isDrawnOn(page[0].page)) continue;
    const wanted = grid?.[0].length ?? columnCount;
    const ruled = cellsOf(page, page === pages.at(-1) ? bottom : Infinity, scope);
    const table = tablesOf(withShadedRows(ruled, page, scope)).find((cells) => {
      const { length } = edgesOf(cells, "left");
      return wanted === undefined ? length > 1 : length === wanted;
    });
    for (const row of table ? gridOf(table, page, scope) : []) (grid ??= []).push(row);
  }
  return grid;
}
