// What the three table methods share: their columns' types, the rows that they keep, and their output.

import type { Json } from "wasmlogic";
import { isObject } from "../../../common/objects.js";
import type { Setting } from "../../config/setting.js";
import {
  levelWithin,
  type Lines,
  type PlacedLine,
  ROW_TOLERANCE,
  shareBaseline,
} from "../../layout/lines.js";
import type { Scope } from "../../scope.js";
import { readType } from "../../types/index.js";
import { asLines, joinedText } from "../../types/type.js";
import { readCleaning } from "../options.js";
import { readTiebreaker } from "../tiebreaker.js";

/** Rows of cells, each of which is its lines. */
export type Grid = Lines[][];

export interface TableReader<Place> {
  /** Where each column of the config is, in the method's own terms. */
  readonly places: readonly Place[];
  /** The grid has the config's columns. A table without rows is null. */
  tableOf(grid: Grid, anchor: PlacedLine, scope: Scope): Json;
}

export function readTable<Place>(
  setting: Setting,
  type: Setting,
  readPlace: (column: Setting) => Place,
): TableReader<Place> {
  if (isObject(type.value)) type.read(() => type.get("id").oneOf(["table"]));
  else type.oneOf(["table"], "table");
  const tiebreaker = setting.get("tiebreaker");
  const columns = setting
    .get("columns")
    .items(true)
    .map((item) =>
      item.read((column) => ({
        place: readPlace(column),
        choose: readTiebreaker(tiebreaker, readType(column.get("type"))).choose,
        id: column.get("id").name(),
        isRequired: column.get("isRequired").flag(),
      })),
    );
  const [firstRow, lastRow] = [setting.get("startOnRow").integer(0, 0), setting.get("stopOnRow").integer(-1)];
  const { clean } = readCleaning(setting);

  function tableOf(grid: Grid, anchor: PlacedLine, { outline }: Scope): Json {
    const rows = grid
      .slice(firstRow, lastRow === -1 ? undefined : lastRow + 1)
      .map((row) =>
        row.map((cell, i) => {
          const lines = clean(cell, anchor);
          return {
            lines,
            value: (lines.length > 0 && columns[i].choose(asLines(joinedText(lines), lines))) || null,
          };
        }),
      )
      .filter((cells) => columns.every(({ isRequired }, i) => !isRequired || cells[i].value !== null));
    if (outline)
      for (const { lines } of rows.flat()) for (const line of lines) outline("value", line.page, line);
    return rows.length === 0
      ? null
      : { columns: columns.map(({ id }, i) => ({ id, values: rows.map((cells) => cells[i].value) })) };
  }
  return { places: columns.map(({ place }) => place), tableOf };
}

/** A line also continues a row when the gap above it is under `gapFor`. */
export function rowsIn(lines: Lines, gapFor: (line: PlacedLine) => number = () => -Infinity): PlacedLine[][] {
  const isLevel = levelWithin(ROW_TOLERANCE);
  const rows: PlacedLine[][] = [];
  let bottom = 0;
  for (const line of lines) {
    const row = rows.at(-1);
    const continues =
      row?.[0].page === line.page &&
      (isLevel(line, row[0]) || shareBaseline(line, row[0]) || line.top - bottom < gapFor(line));
    bottom = continues ? Math.max(bottom, line.bottom) : line.bottom;
    if (continues) row.push(line);
    else rows.push([line]);
  }
  return rows;
}
