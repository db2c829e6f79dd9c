// Records printed again, for --filter: a table as CSV under its header, and JSON with a record on each line.

import type { Records, Row } from "../records/row.js";
import { printData } from "./terminal.js";

export async function recordPrinter({ header }: Records): Promise<(rows: readonly Row[]) => Promise<void>> {
  let write = ({ written = "" }: Row): string => (header ? written : written.trim().replace(/\n\s*/g, ""));
  if (header && header.written === undefined) {
    const { csvRow } = await import("./csv.js");
    write = ({ cells = [] }) => csvRow(cells);
  }
  const print = (rows: readonly Row[]): Promise<void> =>
    printData(rows.map((row) => `${write(row)}\n`).join(""));
  if (header) await print([header]);
  return print;
}
