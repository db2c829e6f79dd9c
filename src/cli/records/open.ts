// Which format a file of records has, and its reader.

import type { Options } from "../command.js";
import { MARK_BYTES, markedEncoding, withoutMark } from "../input/encoding.js";
import { extensionOf, noteOn, readBytes } from "../input/files.js";
import { isYamlFile, readDataText, seemsJsonLines } from "../input/json.js";
import { peek } from "../input/source.js";
import { readCsv } from "./csv.js";
import { jsonArray, jsonDocument, jsonLines } from "./json.js";
import type { Reading, Records } from "./row.js";
import { openText, refuseEndless, type Text } from "./text.js";

/** "json" is also YAML, and JSON Lines that no name or option has declared. */
export type Format = "lines" | "json" | "csv" | "workbook";

const BYTES_SEARCHED = 1 << 20;
const ZIP_MARK = "504b0304";

/** Good enough to tell a format by. */
async function startOf(file: string, bytes: number): Promise<string> {
  const start = await peek(file, bytes);
  const encoding = markedEncoding(start);
  return withoutMark(new TextDecoder(encoding?.startsWith("utf-16") ? encoding : "utf-8").decode(start));
}

/** By the options, the name, and last the content. `isTable` judges text that does not start as JSON. */
export async function formatOf(
  file: string,
  options: Options,
  isTable: (start: string) => boolean = () => true,
): Promise<Format> {
  const extension = extensionOf(file);
  if (options.lines) return "lines";
  if (["jsonl", "ndjson"].includes(extension))
    return options.each && /^\s*\[/.test(await startOf(file, MARK_BYTES)) ? "json" : "lines";
  if ((await peek(file, MARK_BYTES)).toString("hex", 0, MARK_BYTES) === ZIP_MARK) return "workbook";
  // Some exports are text under a workbook's name.
  if (options.table || ["csv", "tsv", "xls", "xlsx"].includes(extension)) return "csv";
  if (extension === "json" || isYamlFile(file)) return "json";
  // A pipe of JSON Lines must not wait to be filled.
  if (/^\s*[{[]/.test(await startOf(file, MARK_BYTES))) return "json";
  const start = await startOf(file, BYTES_SEARCHED);
  return !/^\s*[{[]/.test(start) && isTable(start) ? "csv" : "json";
}

/** The first line that is not blank, or less if it opens an array, with the start of the next. */
async function beginningOf(text: Text): Promise<string> {
  let start = "";
  let hasLine = false;
  for await (const part of text()) {
    refuseEndless((start += start === "" ? part.trimStart() : part), "the first line");
    hasLine ||= start !== "" && part.includes("\n");
    if (start.length <= part.length && start.startsWith("[")) break;
    if (hasLine && /\n\s*\S/.test(start)) break;
  }
  if (start === "") throw new Error("it is empty");
  return start;
}

async function readJson(text: Text, { each }: Options): Promise<Records> {
  const start = await beginningOf(text);
  if (start.startsWith("[")) return jsonArray(text);
  if (seemsJsonLines(start)) return jsonLines(text);
  let whole = "";
  for await (const part of text()) refuseEndless((whole += part), "the document");
  const records = jsonDocument(whole);
  if (each) throw new Error("--each takes an array of records, but this is one document");
  return records;
}

export async function openRecords(
  file: string,
  format: Format,
  reading: Reading,
  options: Options,
): Promise<Records> {
  const announce = (message: string): void => noteOn(file, message);
  if (format === "workbook") {
    const { readSheet } = await import("./workbook.js");
    return readSheet(await readBytes(file), options.sheet, reading, announce);
  }
  if (format === "json" && isYamlFile(file)) {
    const json = await readDataText(file, options);
    return readJson(() => [json], options);
  }
  const text = await openText(file, options);
  if (format === "csv") return readCsv(text, extensionOf(file) === "tsv", reading, announce);
  return format === "lines" ? jsonLines(text) : readJson(text, options);
}
