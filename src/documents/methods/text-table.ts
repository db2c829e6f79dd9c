import { isObject } from "../../common/objects.js";
import type { Setting } from "../config/setting.js";
import { type Hit, isLast, readStop } from "../layout/anchor.js";
import {
  band,
  END,
  heightOf,
  indexAt,
  isAbove,
  type Level,
  levelWithin,
  type Lines,
  middleY,
  overlapX,
  type PlacedLine,
  ROW_TOLERANCE,
  widthOf,
} from "../layout/lines.js";
import { readType } from "../types/index.js";
import { asLines, joinedText } from "../types/type.js";
import type { MethodReader } from "./method.js";
import { readCleaning, readTiebreaker } from "./options.js";

function readColumn(setting: Setting, tiebreaker: Setting) {
  const [left, right] = [setting.get("minX").number(), setting.get("maxX").number()];
  if (right <= left) throw setting.error("maxX must be more than minX");
  const choose = readTiebreaker(tiebreaker, readType(setting.get("type")));
  return { id: setting.get("id").name(), left, right, choose, isRequired: setting.get("isRequired").flag() };
}

/** Where the table ends, given where it starts. */
function readEnd(setting: Setting): (start: Level, hit: Hit, lines: Lines) => Level {
  if (isLast(setting)) return () => END;
  if (typeof setting.value === "number") {
    const height = setting.size();
    return ({ page, top }) => ({ page, top: top + height });
  }
  const stop = readStop(setting);
  return ({ page, top }, { index, line }, lines) => {
    // A heading in the anchor's own row, such as "Total", does not stop the table under it.
    const from = indexAt(lines, { page, top: Math.max(top - heightOf(line) / 2, middleY(line)) });
    return stop?.find(lines, Math.max(from, index + 1))?.line ?? { page, top: Infinity };
  };
}

/** The gap above a line under which it continues a row. */
function readRowGap(setting: Setting): (line: PlacedLine) => number {
  const gap = isObject(setting.value) ? setting.read(() => setting.get("maxGap").size()) : setting.flag();
  return (line) => (gap === true ? heightOf(line) / 2 : gap === false ? -Infinity : gap);
}

function rowsIn(lines: Lines, gapFor: (line: PlacedLine) => number): PlacedLine[][] {
  const isLevel = levelWithin(ROW_TOLERANCE);
  const rows: PlacedLine[][] = [];
  let bottom = 0;
  for (const line of lines) {
    const row = rows.at(-1);
    const continues =
      row?.[0].page === line.page && (isLevel(line, row[0]) || line.top - bottom < gapFor(line));
    bottom = continues ? Math.max(bottom, line.bottom) : line.bottom;
    if (continues) row.push(line);
    else rows.push([line]);
  }
  return rows;
}

export const textTable: MethodReader = (setting, type) => {
  if (isObject(type.value)) type.read(() => type.get("id").oneOf(["table"]));
  else type.oneOf(["table"], "table");
  const tiebreaker = setting.get("tiebreaker");
  const columns = setting
    .get("columns")
    .items(true)
    .map((column) => column.read(() => readColumn(column, tiebreaker)));
  const isRelative = setting.get("columnsRelativeToAnchor").flag();
  const offset = setting.get("offsetY").number(0);
  const endOf = readEnd(setting.get("stop"));
  const gapFor = readRowGap(setting.get("detectMultipleLinesPerRow"));
  const [firstRow, lastRow] = [setting.get("startOnRow").integer(0, 0), setting.get("stopOnRow").integer(-1)];
  const { clean } = readCleaning(setting);

  return (hit, lines) => {
    const anchor = hit.line;
    const shift = isRelative ? anchor.left : 0;
    const spans = columns.map(({ left, right }) => ({ left: left + shift, right: right + shift }));
    const isIn = (line: PlacedLine, span: (typeof spans)[number]): boolean =>
      widthOf(line) === 0
        ? overlapX(line, span) >= 0
        : overlapX(line, span) > Math.min(widthOf(line), span.right - span.left) / 2;

    const start = { page: anchor.page, top: anchor.bottom + offset };
    const end = endOf(start, hit, lines);
    const inside = band(lines, { page: start.page, top: -Infinity }, end).filter((line) => {
      const middle = { page: line.page, top: middleY(line) };
      return !isAbove(middle, start) && isAbove(middle, end) && spans.some((span) => isIn(line, span));
    });
    const rows = rowsIn(inside, gapFor)
      .slice(firstRow, lastRow === -1 ? undefined : lastRow + 1)
      .map((row) =>
        columns.map(({ choose }, i) => {
          const cell = clean(
            row.filter((line) => isIn(line, spans[i])),
            anchor,
          );
          return (cell.length > 0 && choose(asLines(joinedText(cell)))) || null;
        }),
      )
      .filter((cells) => columns.every(({ isRequired }, i) => !isRequired || cells[i] !== null));
    return rows.length === 0
      ? null
      : { columns: columns.map(({ id }, i) => ({ id, values: rows.map((cells) => cells[i]) })) };
  };
};
