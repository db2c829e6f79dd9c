// Rows of cells as records: what CSV and workbooks share once they are parted into cells.

import { counted } from "../../common/text.js";
import {
  headerByShape,
  headerNaming,
  type HeaderPlace,
  type Layout,
  namesIn,
  ROWS_SEARCHED,
} from "./header.js";
import { type Cell, type Header, isBlank, type Reading, type Records, type Row } from "./row.js";

export type Line = Row & { readonly cells: readonly Cell[] };
/** It says nothing after the first time through a file. */
export type Announce = (message: string) => void;

const TOTALS = /^\s*((grand )?totals?|totaal|totale|sum|summe|gesamt)\s*:?\s*$/i;

export function findHeader(layouts: readonly Layout[], { fields, hasSchema }: Reading): HeaderPlace {
  if (layouts[0].rows.every((cells) => cells.every(isBlank))) throw new Error("it is empty");
  const named = headerNaming(fields, layouts);
  if (named || !hasSchema) return named ?? headerByShape(layouts);
  throw new Error(`no header: none of the first ${ROWS_SEARCHED} rows names a field of the schema`);
}

interface Table {
  readonly delimiter: string;
  readonly above: readonly (readonly Cell[])[];
  readonly heading: Line;
  /** The rows below the header. */
  lines(announce: Announce): AsyncIterable<Line[]> | Iterable<Line[]>;
}

export function tableRecords(table: Table, { fields }: Reading, announce: Announce): Records {
  const { delimiter, above, heading } = table;
  const header: Header = { ...heading, delimiter, names: namesIn(heading.cells, fields) };
  const width = header.names.length;
  const namedWidth = header.names.findLastIndex(Boolean) + 1;
  const titles = above.filter((cells) => !cells.every(isBlank) && !/^sep=.?$/i.test(`${cells[0]}`)).length;
  if (titles > 0)
    announce(`row ${header.row} is the header, so ${counted(titles, "row")} of text above it went unchecked`);

  const repeatsHeader = (cells: readonly Cell[]): boolean =>
    cells.length === width && cells.every((cell, i) => `${cell}`.trim() === `${heading.cells[i]}`.trim());
  const tooWide = ({ length }: readonly Cell[]): string =>
    `It has ${length} cells, but the header has ${width}. A cell may need quotes.`;

  return {
    unit: "row",
    header,
    async *batches() {
      let [short, firstShort] = [0, 0];
      let last: Row | undefined;
      for await (const lines of table.lines(announce)) {
        const rows: Row[] = [];
        for (const line of lines) {
          const { row, cells } = line;
          if (cells.every(isBlank) || repeatsHeader(cells)) continue;
          if (cells.length < namedWidth && short++ === 0) firstShort = row;
          rows.push(
            cells.length <= width || cells.slice(width).every(isBlank)
              ? line
              : { row, fault: tooWide(cells) },
          );
        }
        last = rows.at(-1) ?? last;
        yield rows;
      }
      if (last && TOTALS.test(`${last.cells?.find((cell) => !isBlank(cell))}`))
        announce(`row ${last.row} seems to hold totals, but is read as a record`);
      if (short > 0)
        announce(
          `cells are missing, and count as blank, at the end of ${counted(short, "row")}. The first is row ${firstShort}`,
        );
      announce = () => {};
    },
  };
}
