// CSV as spreadsheets save it. The schema's field names show which delimiter it has, and which row is the header.

import Papa from "papaparse";
import type { FormRecord } from "wasmlogic/forms";
import { setOwn } from "../../common/objects.js";
import { counted } from "../../common/text.js";
import type { Options } from "../command.js";
import { note } from "../output/terminal.js";
import { normalise } from "./locale.js";
import type { Fields, Row } from "./row.js";

const DELIMITERS = [",", ";", "\t", "|"];
const ROWS_SEARCHED = 50;

type FieldFinder = (heading: string) => string | undefined;

const tidied = (text: string): string => text.replace(/[\u200b\ufeff]/g, "").trim();
const folded = (text: string): string => tidied(text).normalize().replace(/\s+/g, " ").toLowerCase();
const isBlank = (cells: readonly string[]): boolean => cells.every((cell) => cell.trim() === "");

function parse(text: string, delimiter: string): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(text, { delimiter, newline: "\n" });
}

/** A heading names a field exactly, or else the only one that differs from it in case and spaces. */
function fieldFinder(fields: Fields): FieldFinder {
  const exact = new Set(fields.map(({ name }) => name));
  const loose = new Map<string, string | undefined>();
  for (const name of exact) loose.set(folded(name), loose.has(folded(name)) ? undefined : name);
  return (heading) =>
    [heading, tidied(heading)].find((name) => exact.has(name)) ?? loose.get(folded(heading));
}

/** Each line is parsed alone, so that a stray quote in a title swallows nothing. */
function findHeader(lines: readonly string[], fieldOf: FieldFinder): { delimiter: string; index: number } {
  let best = { delimiter: "", index: 0, named: 0 };
  lines.forEach((line, index) => {
    for (const delimiter of DELIMITERS) {
      const [cells = []] = parse(line, delimiter).data;
      const named = new Set(cells.flatMap((cell) => fieldOf(cell) ?? [])).size;
      if (named > best.named) best = { delimiter, index, named };
    }
  });
  if (best.named === 0)
    throw new Error(`no header: none of the first ${ROWS_SEARCHED} rows names a field of the schema`);
  return best;
}

function namesIn(header: readonly string[], fieldOf: FieldFinder): string[] {
  const names = header.map((heading) => fieldOf(heading) ?? tidied(heading));
  const twice = names.find((name, i) => name !== "" && names.indexOf(name) < i);
  if (twice === undefined) return names;
  throw new Error(
    `columns ${names.indexOf(twice) + 1} and ${names.lastIndexOf(twice) + 1} are both named ${twice}`,
  );
}

function rowOf(cells: readonly string[], names: readonly string[], row: number): Row {
  if (!isBlank(cells.slice(names.length)))
    return {
      row,
      fault: `It has ${cells.length} cells, but the header has ${names.length}. A cell may need quotes.`,
    };
  const record: FormRecord = {};
  names.forEach((name, i) => {
    const cell = cells[i]?.trim() ? cells[i] : "";
    if (name || cell) setOwn<unknown>(record, name || `column ${i + 1}`, cell);
  });
  return { row, record };
}

/** Whether a line in the middle of the cell looks like a row of its own. */
function holdsRow(cell: string, delimiter: string, width: number): boolean {
  if (width <= 1 || !cell.includes("\n")) return false;
  const middle = cell.split("\n").slice(1, -1);
  return middle.some((line) => line.split(delimiter).length === width);
}

export function readCsv(written: string, fields: Fields, options: Options): Row[] {
  const text = written.replace(/\r\n?/g, "\n");
  const fieldOf = fieldFinder(fields);
  const lines = text.split("\n", ROWS_SEARCHED);
  const { delimiter, index } = findHeader(lines, fieldOf);
  const title = lines.slice(0, index);
  const { data, errors } = parse(text.slice(title.join("").length + index), delimiter);
  const rowAt = (position: number): number => index + position + 1;
  if (errors.length > 0)
    throw new Error(`row ${rowAt(errors[0].row ?? 0)} has a quote that is not closed or not doubled`);

  const [header] = data;
  const names = namesIn(header, fieldOf);
  const above = title.filter((line) => !isBlank(line.split(delimiter))).length;
  if (above > 0)
    note(`row ${index + 1} is the header, so ${counted(above, "row")} of text above it went unchecked`);
  // Spaces after every delimiter of the header are layout, and so are those in the rows.
  const isSpaced = header.length > 1 && header.slice(1).every((heading) => heading.startsWith(" "));
  const short: number[] = [];
  const rows = data.flatMap((cells, i) => {
    const repeatsHeader = cells.length === header.length && cells.every((cell, at) => cell === header[at]);
    if (repeatsHeader || isBlank(cells)) return [];
    if (!isBlank(names.slice(cells.length))) short.push(rowAt(i));
    if (cells.some((cell) => holdsRow(cell, delimiter, names.length)))
      note(`row ${rowAt(i)} has a cell that seems to hold whole rows. A stray quote may have opened it`);
    return rowOf(isSpaced ? cells.map((cell) => cell.trim()) : cells, names, rowAt(i));
  });
  if (short.length > 0)
    note(
      `cells are missing, and count as blank, at the end of ${counted(short.length, "row")}. The first is row ${short[0]}`,
    );

  normalise(rows, fields, options, delimiter);
  return rows;
}
