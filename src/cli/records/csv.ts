// CSV and TSV as people save them. Libraries part cells by one strict rule, but these files have spaces before
// their quotes, or tabs and no quoting at all, and --filter needs each row as it was written.

import { headerNaming, type Layout, ROWS_SEARCHED } from "./header.js";
import type { Reading, Records } from "./row.js";
import { type Announce, findHeader, type Line, tableRecords } from "./table.js";
import { linesOf, refuseEndless, type Text } from "./text.js";

const DELIMITERS = [",", ";", "\t", "|"];

/** The row goes on in the next line, inside the quotes that open at `quote`. */
interface Open {
  readonly quote: number;
}

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function skipSpaces(text: string, at: number): number {
  while (text[at] === " ") at++;
  return at;
}

/** Quotes that do not enclose a whole cell are text if `isLenient`. Otherwise there is no reading. */
function split(
  text: string,
  delimiter: string,
  trims: boolean,
  isLenient: boolean,
): string[] | Open | undefined {
  if (!text.includes('"')) {
    const cells = text.split(delimiter);
    return trims && /[^\S\t]/.test(text) ? cells.map((cell) => cell.trim()) : cells;
  }
  const cells: string[] = [];
  for (let start = 0, end: number; start <= text.length; start = end + 1) {
    const quote = skipSpaces(text, start);
    if (text[quote] === '"') {
      const close = closingQuote(text, quote + 1);
      end = skipSpaces(text, close + 1);
      if (close >= 0 && (end === text.length || text[end] === delimiter)) {
        cells.push(text.slice(quote + 1, close).replaceAll('""', '"'));
        continue;
      }
      if (!isLenient && close < 0) return { quote };
      if (!isLenient && quote === start) return undefined;
    }
    end = text.indexOf(delimiter, start);
    if (end < 0) end = text.length;
    cells.push(trims ? text.slice(start, end).trim() : text.slice(start, end));
  }
  return cells;
}

/** Joins lines into rows. */
class RowReader {
  private rows: Line[] = [];
  /** The lines of a row whose quotes are open, and whether a tab lies inside them. */
  private pending = "";
  private holdsTab = false;

  constructor(
    private readonly delimiter: string,
    private readonly trims: boolean,
    private row: number,
    private readonly announce: Announce,
    private width = 0,
  ) {}

  read(lines: readonly string[]): Line[] {
    for (const line of lines) this.add(line);
    return this.rows.splice(0);
  }

  end(): Line[] {
    if (this.pending) this.takeQuotesAsText(this.pending);
    return this.rows;
  }

  private add(line: string): void {
    const text = this.pending ? `${this.pending}\n${line}` : line;
    if (this.pending) {
      const close = closingQuote(line, 0);
      this.holdsTab ||= line.slice(0, close < 0 ? undefined : close).includes("\t");
      // No cell of a tab-separated file holds both line breaks and tabs, so these are rows.
      if (this.holdsTab && this.delimiter === "\t") return this.takeQuotesAsText(text);
      if (close < 0)
        return refuseEndless((this.pending = text), `row ${this.row}, whose quote is not closed,`);
    }
    const cells = split(text, this.delimiter, this.trims, false);
    if (cells === undefined) return this.takeQuotesAsText(text);
    if (!Array.isArray(cells))
      return void ([this.pending, this.holdsTab] = [text, text.includes("\t", cells.quote)]);
    if (this.pending && this.holdsRows(text, cells))
      this.announce(
        `row ${this.row} has a cell that seems to hold whole rows. A stray quote may have opened it`,
      );
    this.push(text, cells);
  }

  private push(written: string, cells: string[]): void {
    this.rows.push({ row: this.row++, written, cells });
    this.pending = "";
  }

  /** A tab-separated file often has no quoting. In any other, the rows from here on cannot be told apart. */
  private takeQuotesAsText(text: string): void {
    if (this.delimiter !== "\t")
      throw new Error(`row ${this.row} has a quote that is not closed or not doubled`);
    const [first, ...others] = text.split("\n");
    if (others.length > 0) this.announce(`row ${this.row} has a stray quote, which is read as text`);
    this.push(first, split(first, this.delimiter, this.trims, true) as string[]);
    for (const line of others) this.add(line);
  }

  /** Whether a line in the middle of a cell looks like a row of its own, or the first and the last both do. */
  private holdsRows(text: string, cells: readonly string[]): boolean {
    const isRow = (line: string): boolean =>
      this.width > 1 && line.split(this.delimiter).length === this.width;
    const lines = text.split("\n");
    const middles = cells.flatMap((cell) => cell.split("\n").slice(1, -1));
    return middles.some(isRow) || (isRow(lines[0]) && isRow(lines.at(-1) as string));
  }
}

/** Each line is parted alone, so that a stray quote in a title swallows nothing. */
function layoutsOf(lines: readonly string[], delimiters: readonly string[]): Layout[] {
  return delimiters.map((delimiter) => ({
    delimiter,
    rows: lines.slice(0, ROWS_SEARCHED).map((line) => split(line, delimiter, false, true) as string[]),
  }));
}

export function hasHeader(start: string, fields: readonly string[]): boolean {
  return headerNaming(fields, layoutsOf(start.split(/\r\n?|\n/), DELIMITERS)) !== undefined;
}

export async function readCsv(
  text: Text,
  isTsv: boolean,
  reading: Reading,
  announce: Announce,
): Promise<Records> {
  let start: string[] = [];
  for await (const lines of linesOf(text))
    if ((start = start.concat(lines)).length > 2 * ROWS_SEARCHED) break;
  const layouts = layoutsOf(start, isTsv ? ["\t", ...DELIMITERS] : DELIMITERS);
  const { delimiter, index } = findHeader(layouts, reading);
  const above = layouts.find((layout) => layout.delimiter === delimiter)?.rows.slice(0, index) ?? [];

  // A heading may have a line break in it.
  const headerReader = new RowReader(delimiter, false, index + 1, announce);
  let [heading, skipped]: [Line | undefined, number] = [undefined, index];
  while (!heading && skipped < start.length) [heading] = headerReader.read([start[skipped++]]);
  heading ??= headerReader.end()[0];
  skipped = index + (heading.written as string).split("\n").length;
  const { cells } = heading;
  // Spaces after every delimiter of the header are layout, and so are those in the rows.
  const isSpaced =
    cells.length > 1 && (heading.written as string).split(`${delimiter} `).length >= cells.length;

  async function* lines(announce: Announce): AsyncGenerator<Line[]> {
    const reader = new RowReader(
      delimiter,
      isSpaced || !reading.hasSchema,
      index + 2,
      announce,
      cells.length,
    );
    let left = skipped;
    for await (const batch of linesOf(text)) {
      yield reader.read(batch.slice(left));
      left = Math.max(left - batch.length, 0);
    }
    yield reader.end();
  }
  return tableRecords({ delimiter, above, heading, lines }, reading, announce);
}
