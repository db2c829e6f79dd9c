// The records of one sheet of an .xlsx workbook.

import { messageOf } from "../../common/text.js";
import { Spool } from "../spool.js";
import { headerNaming, type Layout, ROWS_SEARCHED } from "./header.js";
import type { Cell, Reading, Records } from "./row.js";
import { type Announce, findHeader, type Line, tableRecords } from "./table.js";
import { Book, type Sheet } from "./xlsx/book.js";

const widthOf = (lines: readonly Line[], least = 0): number =>
  lines.reduce((most, { cells }) => Math.max(most, cells.length), least);

const padded = (cells: readonly Cell[], width: number): Cell[] => [
  ...cells,
  ...Array(width - cells.length).fill(""),
];

function layoutsOf(start: readonly Line[], width = widthOf(start)): Layout[] {
  const cellsAt = (i: number): Cell[] => padded(start.find(({ row }) => row === i + 1)?.cells ?? [], width);
  return [{ delimiter: "", rows: Array.from({ length: ROWS_SEARCHED }, (_, i) => cellsAt(i)) }];
}

async function unpacking<T>(action: () => Promise<T> | T): Promise<T> {
  try {
    return await action();
  } catch (cause) {
    throw new Error(`it cannot be read as a workbook: ${messageOf(cause)}`, { cause });
  }
}

/** The rows that may be the header, and some more. */
async function startOf(book: Book, sheet: Sheet): Promise<Line[]> {
  let start: Line[] = [];
  for await (const lines of book.linesOf(sheet)) {
    start = start.concat(lines);
    if (start.some(({ row }) => row >= ROWS_SEARCHED)) break;
  }
  return start.slice(0, ROWS_SEARCHED);
}

const namesOf = (sheets: readonly Sheet[]): string =>
  sheets.map(({ name }) => JSON.stringify(name)).join(", ");

function sheetNamed({ sheets }: Book, wanted: string): Sheet {
  const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (!sheet) throw new Error(`it has no sheet ${JSON.stringify(wanted)}, only ${namesOf(sheets)}`);
  return sheet;
}

async function likeliestSheet(book: Book, { fields }: Reading, announce: Announce): Promise<Sheet> {
  const filled: (Sheet & { named: number })[] = [];
  for (const sheet of book.sheets) {
    const start = await unpacking(() => startOf(book, sheet));
    if (start.length > 0)
      filled.push({ ...sheet, named: headerNaming(fields, layoutsOf(start))?.named ?? 0 });
  }
  const [sheet] = filled.toSorted((a, b) => b.named - a.named || Number(a.isHidden) - Number(b.isHidden));
  if (!sheet) throw new Error("it is empty");
  if (filled.length > 1)
    announce(`of the sheets ${namesOf(filled)}, only ${namesOf([sheet])} is read. --sheet names another`);
  return sheet;
}

export async function readSheet(
  bytes: Buffer,
  name: string | undefined,
  reading: Reading,
  announce: Announce,
): Promise<Records> {
  const book = await unpacking(() => new Book(bytes, !reading.hasSchema));
  const sheet = name === undefined ? await likeliestSheet(book, reading, announce) : sheetNamed(book, name);
  // Records are gone through several times, and XML is slow to read.
  const spool = new Spool();
  const start: Line[] = [];
  let width = 0;
  await unpacking(async () => {
    for await (const lines of book.linesOf(sheet)) {
      start.push(...lines.slice(0, ROWS_SEARCHED - start.length));
      width = widthOf(lines, width);
      spool.append(Buffer.from(JSON.stringify(lines)));
    }
  });
  const layouts = layoutsOf(start, width);
  const { index } = findHeader(layouts, reading);
  function* lines(): Generator<Line[]> {
    for (const part of spool.parts()) {
      const below = (JSON.parse(part.toString()) as Line[]).filter(({ row }) => row > index + 1);
      yield below.map((line) =>
        line.cells.length < width ? { ...line, cells: padded(line.cells, width) } : line,
      );
    }
  }
  const [{ rows }] = layouts;
  const heading = { row: index + 1, cells: rows[index] };
  return tableRecords({ delimiter: "", above: rows.slice(0, index), heading, lines }, reading, announce);
}
