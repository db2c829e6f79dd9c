// One sheet of an .xlsx workbook, which is read whole.

import readWorkbook from "read-excel-file/node";
import { messageOf } from "../../common/text.js";
import { headerNaming, type Layout, ROWS_SEARCHED } from "./header.js";
import { type Cell, isBlank, type Reading, type Records } from "./row.js";
import { type Announce, findHeader, tableRecords } from "./table.js";
import { prepared } from "./workbook-parts.js";

const ROWS_IN_BATCH = 500;

interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly rows: Cell[][];
}

/** A date is its ISO text. A time with no date is stored on the calendar's first day. */
function cellOf(value: unknown): Cell {
  if (!(value instanceof Date)) return typeof value === "number" ? value : String(value ?? "");
  const text = new Date(Math.round(value.getTime() / 1000) * 1000).toJSON()?.replace(".000Z", "") ?? "#NUM!";
  return text.startsWith("1899-12-3") ? text.slice(11) : text.replace("T00:00:00", "");
}

async function sheetsIn(file: Buffer, trim: boolean): Promise<Sheet[]> {
  const parseNumber = (text: string): Cell => (/^-?\d{16,}$/.test(text) ? text : Number(text));
  try {
    const { bytes, hiddenSheets } = prepared(file);
    const sheets = await readWorkbook(bytes, { trim, parseNumber });
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      isHidden: hiddenSheets.includes(sheet),
      rows: data.map((row) => row.map(cellOf)),
    }));
  } catch (error) {
    throw new Error(`it cannot be read as a workbook: ${messageOf(error)}`);
  }
}

const layoutsOf = ({ rows }: Sheet): Layout[] => [{ delimiter: "", rows: rows.slice(0, ROWS_SEARCHED) }];

function choose(sheets: Sheet[], wanted: string | undefined, { fields }: Reading, announce: Announce): Sheet {
  const names = (some: Sheet[]): string => some.map(({ name }) => JSON.stringify(name)).join(", ");
  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (!sheet) throw new Error(`it has no sheet ${JSON.stringify(wanted)}, only ${names(sheets)}`);
    return sheet;
  }
  const filled = sheets.filter(({ rows }) => rows.some((cells) => !cells.every(isBlank)));
  const [sheet] = filled
    .map((each) => ({ ...each, named: headerNaming(fields, layoutsOf(each))?.named ?? 0 }))
    .sort((a, b) => b.named - a.named || Number(a.isHidden) - Number(b.isHidden));
  if (!sheet) throw new Error("it is empty");
  if (filled.length > 1)
    announce(`of the sheets ${names(filled)}, only ${names([sheet])} is read. --sheet names another`);
  return sheet;
}

export async function readSheet(
  bytes: Buffer,
  name: string | undefined,
  reading: Reading,
  announce: Announce,
): Promise<Records> {
  const sheet = choose(await sheetsIn(bytes, !reading.hasSchema), name, reading, announce);
  const { index } = findHeader(layoutsOf(sheet), reading);
  const all = sheet.rows.map((cells, i) => ({ row: i + 1, cells }));
  function* lines(): Generator<typeof all> {
    for (let start = index + 1; start < all.length; start += ROWS_IN_BATCH)
      yield all.slice(start, start + ROWS_IN_BATCH);
  }
  const above = sheet.rows.slice(0, index);
  return tableRecords({ delimiter: "", above, heading: all[index], lines }, reading, announce);
}
