// Finding a table's header, which may lie below a title, and its delimiter.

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

/** The row that names the most fields, and of those the fullest, since a title may hold a field's name too. */
export function headerNaming(fields: readonly string[], layouts: readonly Layout[]): HeaderPlace | undefined {
  const fieldOf = fieldFinder(fields);
  const [best] = layouts
    .flatMap(({ delimiter, rows }) =>
      rows.map((cells, index) => {
        const named = new Set(cells.flatMap((cell) => fieldOf(cell) ?? [])).size;
        return { delimiter, index, named, width: filled(cells) };
      }),
    )
    .sort((a, b) => b.named - a.named || b.width - a.width || a.index - b.index);
  return best && best.named > 0 ? best : undefined;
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
  const columns = new Map<string, number>();
  return headings.map((heading, i) => {
    const name = fieldOf(heading) ?? tidied(`${heading}`);
    if (name !== "" && columns.has(name))
      throw new Error(`columns ${columns.get(name)} and ${i + 1} are both named ${name}`);
    columns.set(name, i + 1);
    return name;
  });
}
