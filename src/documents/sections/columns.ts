// Cuts a band into the columns that become vertical sections.

import type { Setting } from "../config/setting.js";
import { byLeft, levelWithin, type Lines, overlapX, type PlacedLine, rowsOf } from "../layout/lines.js";
import { readMatch } from "../layout/match.js";

interface Column {
  left: number;
  right: number;
  readonly lines: PlacedLine[];
}

/** Indexes and inclusive pairs of them, in which a negative one counts from the right. */
function readSelection(setting: Setting): ((index: number, count: number) => boolean) | undefined {
  if (!setting.isGiven) return undefined;
  if (setting.value === "all") return () => true;
  const ranges = setting.items().map((item) => {
    const bounds = item.oneOrMore().map((bound) => bound.integer());
    if (bounds.length === 0 || bounds.length > 2) throw item.error("it must be an index, or [from, to]");
    return [bounds[0], bounds[bounds.length - 1]];
  });
  return (index, count) =>
    ranges.some(
      ([from, to]) => index >= (from < 0 ? count + from : from) && index <= (to < 0 ? count + to : to),
    );
}

export function readColumns(
  setting: Setting,
  tolerance: number,
  hasStop: boolean,
): (lines: Lines) => Lines[] {
  const unwanted = setting.get("lineFilters").oneOrMore().map(readMatch);
  const gap = setting.get("minColumnGap").size(0);
  const isSelected = readSelection(setting.get("columnSelection"));
  const isIgnored = readSelection(setting.get("ignoredColumns"));

  return (band) => {
    const lines = band.filter((line) => !unwanted.some((match) => match(line)));
    const columns: Column[] = [];
    const shared: PlacedLine[] = [];
    const touchedBy = (line: PlacedLine): Column[] =>
      columns.filter((column) => overlapX(column, line) >= -gap);
    for (const row of rowsOf(lines, levelWithin(tolerance))) {
      if (!hasStop && row.some((line) => touchedBy(line).length > 1)) break;
      for (const line of row.sort(byLeft)) {
        const [column, second] = touchedBy(line);
        if (second) shared.push(line);
        else if (!column) columns.push({ left: line.left, right: line.right, lines: [line] });
        else
          Object.assign(column, {
            left: Math.min(column.left, line.left),
            right: Math.max(column.right, line.right),
          }).lines.push(line);
      }
    }

    const kept = columns
      .sort((a, b) => a.left - b.left)
      .map((column, index) => ({ ...column, isOwn: isSelected?.(index, columns.length) ?? true }))
      .filter((_, index) => !isIgnored?.(index, columns.length));
    const common = [...shared, ...kept.flatMap((column) => (column.isOwn ? [] : column.lines))];
    return kept
      .filter(({ isOwn }) => isOwn)
      .map((column) => {
        const members = new Set([...common, ...column.lines]);
        return lines.filter((line) => members.has(line));
      });
  };
}
