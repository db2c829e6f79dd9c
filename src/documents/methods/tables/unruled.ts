// Finds the cells of a table that has no rules, by the rows that have a line in every column.

import { byLeft, heightOf, type Lines, overlapX, type PlacedLine } from "../../layout/lines.js";
import { cutAtColumns, type Span } from "../../layout/words.js";
import { type Grid, rowsIn } from "./table.js";

/** How many columns a table in these lines may have, the likeliest first. The wider wins a tie. */
export function likelyWidths(lines: Lines): number[] {
  const counts = new Map<number, number>();
  for (const { length } of rowsIn(lines)) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const widths = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]).map(([width]) => width);
  return widths.length > 0 ? widths : [1];
}

function continues(row: Lines, above: Lines): boolean {
  const bottom = Math.max(...above.map((line) => line.bottom));
  const top = Math.min(...row.map((line) => line.top));
  return row[0].page === above[0].page && top - bottom < Math.max(...row.map(heightOf)) / 2;
}

export function unruledGrid(lines: Lines, columnCount: number): Grid | undefined {
  const rows = rowsIn(lines).map((row) => row.sort(byLeft));
  const full = rows.filter(({ length }) => length === columnCount);
  if (full.length === 0) return undefined;
  const spans = full[0].map((_, i) =>
    full.reduce<Span>(
      ({ left, right }, row) => ({ left: Math.min(left, row[i].left), right: Math.max(right, row[i].right) }),
      full[0][i],
    ),
  );
  // An overlap below 0 is a distance, so the greatest is also the nearest.
  const columnOf = (line: PlacedLine): number =>
    spans.reduce((best, span, i) => (overlapX(line, span) > overlapX(line, spans[best]) ? i : best), 0);

  const grid: PlacedLine[][][] = [];
  let above: Lines = [];
  const first = lines.findIndex((line) => full[0].includes(line));
  for (const row of rowsIn(cutAtColumns(lines.slice(first), spans))) {
    const opens = grid.length === 0 || row.some((line) => columnOf(line) === 0) || !continues(row, above);
    if (opens) grid.push(spans.map(() => []));
    for (const line of row.sort(byLeft)) grid[grid.length - 1][columnOf(line)].push(line);
    above = row;
  }
  return grid;
}
