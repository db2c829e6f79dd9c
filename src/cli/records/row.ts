// What every format of records is read as. A file can be gone through several times, a batch of rows at a time, so
// that what a whole column shows is known before its first row is used, and no row has to be kept.

/** Only a workbook has numbers. */
export type Cell = string | number;

/** `row` counts from 1: a spreadsheet's row, a line of JSON Lines, or an array's item. */
export interface Row {
  readonly row: number;
  /** Its JSON, or its line of CSV. A workbook's row has none. */
  readonly written?: string;
  /** In a table, by column. Those at the end may be missing. */
  readonly cells?: readonly Cell[];
  /** Why it is no record. */
  readonly fault?: string;
}

export interface Header extends Row {
  /** A column without a heading has "". */
  readonly names: readonly string[];
  /** A workbook has "". */
  readonly delimiter: string;
}

export interface Records {
  /** What `row` counts. */
  readonly unit: "row" | "line" | "item";
  /** A table has one, and JSON has none. */
  readonly header?: Header;
  batches(): AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;
}

/** What the user of the records tells their reader. */
export interface Reading {
  /** The fields that are looked for. They show which row is the header, and how its headings are spelled. */
  readonly fields: readonly string[];
  /** A schema must have a field in the header, and judges the spaces around text itself. */
  readonly hasSchema: boolean;
}

export const isBlank = (cell: unknown): boolean =>
  cell === undefined || cell === null || (typeof cell === "string" && cell.trim() === "");
