// A workbook's sheets as rows of cells. The library reads only whole workbooks, in 13 times the memory of their
// XML, so a sheet is cut between its rows, and each piece is handed over as a workbook of its own.

import { zipSync } from "fflate";
import { readSheet } from "read-excel-file/node";
import { type Cell, isBlank } from "../row.js";
import type { Line } from "../table.js";
import { Archive, type Attributes, elementsIn } from "./archive.js";
import { cellOf, type Displays, displaysIn, withCellsAsText } from "./cells.js";
import { SharedStrings } from "./shared-strings.js";

const PIECE_BYTES = 1 << 17;
const LONGEST_ROW = 128 << 20;
/** With the number of its first cell's row, since it may have none of its own. */
const ROW_TAG = /<((?:\w+:)?row)\b([^<>]*?)(\/?)>(?=(?:\s*<[^<>]*?\sr=["'][A-Z]+(\d+))?)/g;
const RELATIONS =
  '<Relationships><Relationship Id="a" Target="sheet.xml" ' +
  'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"/></Relationships>';

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly part: string;
}

const partOf = ({ Target = "" }: Attributes): string =>
  Target[0] === "/" ? Target.slice(1) : `xl/${Target}`;
const parseNumber = (text: string): Cell => (/^-?\d{16,}$/.test(text) ? text : Number(text));

export class Book {
  readonly sheets: Sheet[];
  private readonly archive: Archive;
  private readonly strings: SharedStrings;
  private readonly styles: Buffer;
  private readonly displays: Displays;
  private readonly startsIn1904: boolean;

  constructor(
    bytes: Buffer,
    private readonly trim: boolean,
  ) {
    const archive = (this.archive = new Archive(bytes));
    if (!archive.has("xl/workbook.xml"))
      throw new Error("it is a zip archive of another kind. Unpack it, or save it as .xlsx or CSV");
    const book = archive.whole("xl/workbook.xml");
    const relations = elementsIn(archive.whole("xl/_rels/workbook.xml.rels"), "Relationships/Relationship");
    const ofType = (type: string): Attributes[] => relations.filter(({ Type }) => Type?.endsWith(`/${type}`));
    const theOnly = (type: string): Buffer =>
      archive.whole(partOf(ofType(type)[0] ?? { Target: `${type}.xml` }));
    this.sheets = elementsIn(book, "sheets/sheet").flatMap(({ name = "", id, state = "visible" }) =>
      ofType("worksheet")
        .filter(({ Id }) => Id === id)
        .map((relation) => ({ name, isHidden: state !== "visible", part: partOf(relation) })),
    );
    this.strings = new SharedStrings(theOnly("sharedStrings"));
    this.styles = theOnly("styles");
    this.displays = displaysIn(this.styles);
    this.startsIn1904 = /^(1|true)$/.test(`${elementsIn(book, "workbook/workbookPr")[0]?.date1904}`);
  }

  /** Runs of whole rows. Each pays for reading the styles, so none is short beside those. */
  private async *piecesOf({ name, part }: Sheet): AsyncGenerator<string> {
    const fewest = Math.max(PIECE_BYTES, 4 * this.styles.length);
    let [xml, end] = ["", 0];
    for await (const chunk of this.archive.chunks(part)) {
      for (const found of chunk.matchAll(/<\/(?:\w+:)?row>/g))
        end = xml.length + found.index + found[0].length;
      xml += chunk;
      if (xml.length - end > LONGEST_ROW) throw new Error("a row is over 128 MiB");
      if (end < fewest) continue;
      yield xml.slice(0, end);
      [xml, end] = [xml.slice(end), 0];
    }
    end = xml.search(/<\/(\w+:)?sheetData>|<(\w+:)?sheetData\s*\/>/);
    if (end < 0) throw new Error(`the sheet ${JSON.stringify(name)} is cut short`);
    yield xml.slice(0, end);
  }

  private async cellsIn(xml: string): Promise<Cell[][]> {
    const { rows, table } = this.strings.tableFor(withCellsAsText(xml, this.displays));
    const settings = `<workbookPr date1904="${Number(this.startsIn1904)}"/>`;
    const parts = {
      "xl/workbook.xml": Buffer.from(`<workbook>${settings}<sheet name="a" sheetId="1" id="a"/></workbook>`),
      "xl/_rels/workbook.xml.rels": Buffer.from(RELATIONS),
      "xl/sharedStrings.xml": Buffer.from(table, "latin1"),
      "xl/sheet.xml": Buffer.from(`<sheetData>${rows}</sheetData>`, "latin1"),
      ...(this.styles.length > 0 && { "xl/styles.xml": this.styles }),
    };
    const data = await readSheet(Buffer.from(zipSync(parts, { level: 0 })), { trim: this.trim, parseNumber });
    return data.map((row) => row.map(cellOf));
  }

  /** The rows that are not blank. Cells at their ends may be missing. */
  async *linesOf(sheet: Sheet): AsyncGenerator<Line[]> {
    let row = 0;
    for await (const piece of this.piecesOf(sheet)) {
      const start = piece.search(ROW_TAG);
      if (start < 0) continue;
      // Counted from 1, or the library would fill in all the rows above.
      const rows: number[] = [];
      const xml = piece
        .slice(start)
        .replace(ROW_TAG, (_, tag: string, own: string, end: string, first?: string) => {
          row = Number(/\sr=["'](\d+)/.exec(own)?.[1] ?? first ?? row + 1);
          return `<${tag} r="${rows.push(row)}"${end}>`;
        });
      const lines = (await this.cellsIn(xml)).map((cells, i) => ({ row: rows[i], cells }));
      yield lines.filter(({ cells }) => !cells.every(isBlank));
    }
  }
}
