import { isObject } from "../../../common/objects.js";
import type { Setting } from "../../config/setting.js";
import { type Hit, isLast, readStop } from "../../layout/anchor.js";
import {
  band,
  END,
  heightOf,
  indexAt,
  isAbove,
  type Level,
  type Lines,
  middleY,
  overlapX,
  pagesOf,
  type PlacedLine,
  widthOf,
} from "../../layout/lines.js";
import { cutAtColumns, type Span } from "../../layout/words.js";
import type { MethodReader } from "../method.js";
import { readTable, rowsIn } from "./table.js";

function readSpan(setting: Setting): Span {
  const [left, right] = [setting.get("minX").number(), setting.get("maxX").number()];
  if (right < left) throw setting.error("maxX must not be less than minX");
  return { left, right };
}

/** A column of no width holds nothing. */
function isIn(line: PlacedLine, span: Span): boolean {
  const [overlap, width] = [overlapX(line, span), span.right - span.left];
  return width > 0 && (widthOf(line) === 0 ? overlap >= 0 : overlap > Math.min(widthOf(line), width) / 2);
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

export const textTable: MethodReader = (setting, type) => {
  const { places, tableOf } = readTable(setting, type, readSpan);
  const isRelative = setting.get("columnsRelativeToAnchor").flag();
  const offset = setting.get("offsetY").number(0);
  const endOf = readEnd(setting.get("stop"));
  const gapFor = readRowGap(setting.get("detectMultipleLinesPerRow"));

  return (hit, lines, scope) => {
    const anchor = hit.line;
    const shift = isRelative ? anchor.left : 0;
    const spans = places.map(({ left, right }) => ({ left: left + shift, right: right + shift }));
    const start = { page: anchor.page, top: anchor.bottom + offset };
    const end = endOf(start, hit, lines);
    const between = band(lines, { page: start.page, top: -Infinity }, end).filter((line) => {
      const middle = { page: line.page, top: middleY(line) };
      return !isAbove(middle, start) && isAbove(middle, end);
    });
    for (const page of scope.outline ? pagesOf(between) : []) {
      const [top, bottom] = [page[0].top, page[page.length - 1].bottom];
      for (const span of spans) scope.outline?.("region", page[0].page, { ...span, top, bottom });
    }
    const inside = cutAtColumns(between, spans).filter((line) => spans.some((span) => isIn(line, span)));
    const grid = rowsIn(inside, gapFor).map((row) =>
      spans.map((span) => row.filter((line) => isIn(line, span))),
    );
    return tableOf(grid, anchor, scope);
  };
};
