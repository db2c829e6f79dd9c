// `fixedTable` and `table`, which find their cells themselves: by the rules, or else by the lines.

import type { Setting } from "../../config/setting.js";
import { type Hit, isLast, readStop } from "../../layout/anchor.js";
import { band, END, indexAt, type Lines, middleY, ROW_TOLERANCE, TIE } from "../../layout/lines.js";
import type { Scope } from "../../scope.js";
import { joinedText } from "../../types/type.js";
import type { MethodReader } from "../method.js";
import { ruledGrid } from "./ruled.js";
import { type Grid, readTable } from "./table.js";
import { likelyWidths, unruledGrid } from "./unruled.js";

const HEADING_ROWS = 2;

/** Where cells are empty, the commonest width is not that of the headings, so `fits` chooses among the widths. */
function readGrid(
  setting: Setting,
  columnCount: number | undefined,
  fits: (grid: Grid) => boolean = () => true,
): (hit: Hit, lines: Lines, scope: Scope) => Grid {
  const stop = readStop(setting.get("stop"));
  const runsToEnd = isLast(setting.get("stop"));
  // The text always comes from the lines.
  setting.get("detectTableStructureOnly").flag();
  return ({ line: anchor, index }, lines, scope) => {
    const { page } = anchor;
    // A heading in the anchor's own row, such as "Total", does not stop the table under it.
    const last = stop?.find(lines, Math.max(indexAt(lines, { page, top: middleY(anchor) }), index + 1))?.line;
    const end = last ? { page: last.page, top: last.top - TIE } : runsToEnd ? END : { page, top: Infinity };
    const between = band(lines, { page, top: anchor.top - ROW_TOLERANCE }, end);
    const bottom = last && last.page === between.at(-1)?.page ? last.top : Infinity;
    const ruled = ruledGrid(between, bottom, columnCount, scope);
    if (ruled) return ruled;
    const grids = (columnCount ? [columnCount] : likelyWidths(between)).map(
      (width) => unruledGrid(between, width) ?? [],
    );
    return grids.find(fits) ?? grids[0];
  };
}

export const fixedTable: MethodReader = (setting, type) => {
  const columnCount = setting.get("columnCount").integer(undefined, 1);
  const { places, tableOf } = readTable(setting, type, (column) => column.get("index").integer(undefined, 0));
  const gridAt = readGrid(setting, columnCount);
  return (hit, lines, scope) =>
    tableOf(
      gridAt(hit, lines, scope).map((row) => places.map((index) => row[index] ?? [])),
      hit.line,
      scope,
    );
};

/** Scores a column by its heading. */
function readTerms(column: Setting): (heading: string) => number {
  const [terms, stopTerms] = [column.get("terms").items(true), column.get("stopTerms").items()].map((items) =>
    items.map((term) => term.name().toLowerCase()),
  );
  const countIn = (heading: string, words: string[]): number =>
    words.filter((word) => heading.includes(word)).length;
  return (heading) => countIn(heading, terms) - countIn(heading, stopTerms);
}

export const table: MethodReader = (setting, type) => {
  const { places, tableOf } = readTable(setting, type, readTerms);
  function indexesIn(grid: Grid): number[] {
    const headings = (grid[0] ?? []).map((_, i) =>
      joinedText(grid.slice(0, HEADING_ROWS).flatMap((row) => row[i])).toLowerCase(),
    );
    return places.map((scoreOf) => {
      const scores = headings.map(scoreOf);
      return scores.indexOf(Math.max(...scores, 1));
    });
  }
  const gridAt = readGrid(setting, undefined, (grid) => indexesIn(grid).some((index) => index >= 0));
  return (hit, lines, scope) => {
    const grid = gridAt(hit, lines, scope);
    const indexes = indexesIn(grid);
    return tableOf(
      grid.map((row) => indexes.map((index) => row[index] ?? [])),
      hit.line,
      scope,
    );
  };
};
