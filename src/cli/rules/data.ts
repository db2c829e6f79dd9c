// The data that a rule runs on: one JSON document, or a JSON document for each record of a file.

import { type Data, DataLogic } from "wasmlogic";
import type { Options } from "../command.js";
import { about, noteOn } from "../input/files.js";
import { JSON_STRING, parsing, readDataText } from "../input/json.js";
import { listed } from "../output/terminal.js";
import { hasHeader } from "../records/csv.js";
import { datesOption, isoDate } from "../records/dates.js";
import { decimalOption, isCode, numberJson, numberReader } from "../records/numbers.js";
import { type Format, formatOf, openRecords } from "../records/open.js";
import type { Records, Row } from "../records/row.js";
import { headingsFor, pathsWithoutColumn, rowWriter } from "./columns.js";

/** A string, with its colon if it is a key. */
const STRING_OR_KEY = new RegExp(`${JSON_STRING.source}(\\s*:)?`, "g");
const TEXT_MEMBER = /"([^"\\]*)"\s*:\s*"([^"\\]{8,40})"/g;

export interface Documents extends Records {
  /** Throws for a row that has a fault. */
  jsonOf(row: Row): string;
}

export const rewritesJson = (options: Options): boolean =>
  decimalOption(options) !== undefined || (datesOption(options) ?? "as-written") !== "as-written";

/** JSON has types of its own, so its text is rewritten only as the options say. */
function jsonRewriter(options: Options): (json: string) => string {
  if (!rewritesJson(options)) return (json) => json;
  const order = datesOption(options) ?? "as-written";
  const plain = options.decimal ? numberReader([], "", options, () => {}) : (text: string) => text;
  return (json) =>
    json.replace(STRING_OR_KEY, (token, colon?: string) => {
      const text = token.slice(1, -1);
      if (colon || !/\d/.test(text)) return token;
      return plain(text) === text || isCode(text) ? `"${isoDate(text, order)}"` : numberJson(plain(text));
    });
}

/** A rule would order 10.02.2024 as text, with no error. */
export function noteWrittenDates(
  file: string,
  json: string,
  paths: readonly string[],
  options: Options,
): void {
  const keys = new Set(paths.map((path) => path.split(".").at(-1)));
  const found = [...json.matchAll(TEXT_MEMBER)].find(
    ([, key, text]) => keys.has(key) && isoDate(text, undefined) !== text,
  );
  if (found && !options.dates)
    noteOn(
      file,
      `${found[1]} has dates such as ${found[2]}, which stay text. --dates day-first or --dates month-first reads them`,
    );
}

/** Text that is not JSON is a table if its header names what the rule reads. */
export function dataFormatOf(file: string, paths: readonly string[], options: Options): Promise<Format> {
  return formatOf(file, options, (start) => hasHeader(start, headingsFor(paths)));
}

/** `paths` are those that the rules can read, and `extras` are columns that may be there besides. */
export async function openDocuments(
  file: string,
  format: Format,
  paths: readonly string[],
  options: Options,
  extras: readonly string[] = [],
): Promise<Documents> {
  const wanted = [...paths, ...extras];
  const records = await openRecords(file, format, { fields: headingsFor(wanted), hasSchema: false }, options);
  const { header } = records;
  if (!header) {
    const rewrite = jsonRewriter(options);
    for await (const rows of records.batches()) {
      if (rows.length === 0) continue;
      noteWrittenDates(file, rows.map(({ written }) => written).join(), paths, options);
      break;
    }
    return { ...records, jsonOf: ({ written = "" }) => rewrite(written) };
  }
  const lacking = pathsWithoutColumn(paths, header);
  if (lacking.length > 0)
    noteOn(
      file,
      `no column has ${listed(lacking)}, which the rule reads. The header has ${listed(header.names.filter(Boolean))}`,
    );
  const write = await rowWriter(records, header, wanted, options, (message) => noteOn(file, message));
  return {
    ...records,
    jsonOf({ cells = [], fault }) {
      if (fault) throw new Error(fault);
      return write(cells);
    },
  };
}

/** Whether a rule reads what no array has. */
export const readsFields = (paths: readonly string[]): boolean =>
  paths.some((path) => !/^(\d+|\*|length|)(\.|$)/.test(path));

/** The text of a file that is one document. `advice` is for one that seems to be many. */
export async function readDocument(
  file: string,
  paths: readonly string[],
  options: Options,
  advice: string,
): Promise<string> {
  const text = jsonRewriter(options)(await readDataText(file, options));
  if (/^\s*\[/.test(text) && readsFields(paths))
    noteOn(file, `the data is one array, which has none of the fields that the rule reads. ${advice}`);
  return text;
}

async function readRow(
  file: string,
  format: Format,
  paths: readonly string[],
  options: Options,
): Promise<string> {
  const documents = await openDocuments(file, format, paths, options);
  for await (const rows of documents.batches()) {
    const found = rows.find(({ row }) => `${row}` === options.row);
    if (found) return documents.jsonOf(found);
  }
  throw new Error(`it has no record at ${documents.unit} ${options.row}`);
}

/** One document, or the record that --row names. */
export function readOne(
  file: string,
  paths: readonly string[],
  options: Options,
): Promise<{ data: Data; length: number }> {
  return about(file, async () => {
    const format = await dataFormatOf(file, paths, options);
    const advice = "--row N takes one of its records";
    if (options.row === undefined && format !== "json")
      throw new Error(
        `this command takes one document, not ${format === "lines" ? "JSON Lines" : "a table"}. ${advice}`,
      );
    const text = await (options.row === undefined
      ? readDocument(file, paths, options, advice)
      : readRow(file, format, paths, options));
    return { data: parsing(text, () => new DataLogic().parseData(text)), length: text.length };
  });
}
