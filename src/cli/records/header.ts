// Finding a table's header, which may lie below a title, and its delimiter.

import { mayBeNumber } from "./numbers.js";
import { type Cell, isBlank } from "./row.js";

export const ROWS_SEARCHED = 50;

/** The first rows, as one delimiter would part them. */
export interface Layout {
  readonly delimiter: string;
  readonly rows: readonly (readonly Cell[])[];
}

export interface HeaderPlace {
  readonly delimiter: string;
  readonly index: number;
  /** How many fields it names. */
  readonly named?: number;
}

const tidied = (text: string): string => text.replace(/[\u200b\ufeff]/g, "").trim();
const folded = (text: string): string => tidied(text).normalize().replace(/\s+/g, " ").toLowerCase();
const filled = (cells: readonly Cell[]): number => cells.filter((cell) => !isBlank(cell)).length;

/** A heading names a field exactly, or else the only one that differs from it in case and spaces. */
function fieldFinder(fields: readonly string[]): (heading: Cell) => string | undefined {
  const exact = new Set(fields);
  const loose = new Map<string, string | undefined>();
  for (const name of exact) loose.set(folded(name), loose.has(folded(name)) ? undefined : name);
  return (cell) =>
    [`${cell}`, tidied(`${cell}`)].find((name) => exact.has(name)) ?? loose.get(folded(`${cell}`));
}

/** A row with a number, below a row of words that heads its cells, is a record whatever its other cells say. */
function isRecord(rows: Layout["rows"], index: number, isNumber: (cell: Cell) => boolean): boolean {
  const cells = rows[index];
  // A column of row numbers often has no heading.
  const heads = (above: readonly Cell[]): boolean =>
    above.length === cells.length &&
    filled(above) > 1 &&
    cells.every((cell, i) => i === 0 || isBlank(cell) || !isBlank(above[i])) &&
    !above.some(isNumber);
  return cells.some(isNumber) && rows.slice(0, index).some(heads);
}

/** The row that names the most fields, and of those the fullest, since a title may hold a field's name too. */
export function headerNaming(fields: readonly string[], layouts: readonly Layout[]): HeaderPlace | undefined {
  const fieldOf = fieldFinder(fields);
  const isNumber = (cell: Cell): boolean => mayBeNumber(`${cell}`.trim()) && fieldOf(cell) === undefined;
  return layouts
    .flatMap(({ delimiter, rows }) =>
      rows.map((cells, index) => {
        const named = new Set(cells.flatMap((cell) => fieldOf(cell) ?? [])).size;
        return { delimiter, rows, index, named, width: filled(cells) };
      }),
    )
    .sort((a, b) => b.named - a.named || b.width - a.width || a.index - b.index)
    .find(({ rows, index, named }) => named > 0 && !isRecord(rows, index, isNumber));
}

/** With no name to go by: the first row that is as wide as most are, and more than half filled. */
export function headerByShape(layouts: readonly Layout[]): HeaderPlace {
  const shapes = layouts.flatMap(({ delimiter, rows }) =>
    rows.flatMap((cells, index) => {
      if (cells.length < 2 || filled(cells) * 2 <= cells.length) return [];
      return { delimiter, index, alike: rows.filter(({ length }) => length === cells.length).length };
    }),
  );
  const first = layouts[0].rows.findIndex((cells) => filled(cells) > 0);
  // A lone column has no delimiter in its heading, whatever its cells hold.
  const rowCount = layouts[0].rows.filter((cells) => filled(cells) > 0).length;
  const [best] = shapes
    .filter(({ index, alike }) => index === first || alike * 3 > rowCount)
    .sort((a, b) => b.alike - a.alike || a.index - b.index);
  return best ?? { delimiter: layouts[0].delimiter, index: first };
}

export function namesIn(headings: readonly Cell[], fields: readonly string[]): string[] {
  const fieldOf = fieldFinder(fields);
  return headings.map((heading) => fieldOf(heading) ?? tidied(`${heading}`));
}

/** Two columns of one name do no harm unless it is read. */
export function refuseRepeats(names: readonly string[], isRead: (name: string) => boolean): void {
  const columns = new Map<string, number>();
  for (const [i, name] of names.entries()) {
    if (name !== "" && columns.has(name) && isRead(name))
      throw new Error(`columns ${columns.get(name)} and ${i + 1} are both named ${name}`);
    columns.set(name, i + 1);
  }
}
