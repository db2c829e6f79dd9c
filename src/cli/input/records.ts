// Form records from CSV, JSON or JSON Lines.

import { isObject } from "../../common/objects.js";
import { describeKind, messageOf } from "../../common/text.js";
import type { Options } from "../command.js";
import { readCsv } from "./csv.js";
import { extensionOf, hasLines, readText } from "./files.js";
import { asJsonText, parseJson, seemsJsonLines } from "./json.js";
import { normalise } from "./locale.js";
import type { Fields, Row } from "./row.js";

function rowOf(value: unknown, row: number): Row {
  return isObject(value)
    ? { row, record: value }
    : { row, fault: `A record must be an object, got ${describeKind(value)}.` };
}

function readJsonLines(text: string): Row[] {
  return text.split(/\r\n?|\n/).flatMap((line, i) => {
    try {
      return line.trim() === "" ? [] : rowOf(parseJson(line), i + 1);
    } catch (error) {
      return { row: i + 1, fault: `${messageOf(error).replace(" in the data at line 1", " at")}.` };
    }
  });
}

function readJson(text: string): Row[] {
  const records = parseJson(text);
  return (Array.isArray(records) ? records : [records]).map((record, i) => rowOf(record, i + 1));
}

export async function readRecords(file: string, fields: Fields, options: Options): Promise<Row[]> {
  const text = await asJsonText(file, await readText(file, options), false);
  const extension = extensionOf(file);
  if (text.trim() === "") throw new Error("it is empty");
  const isCsv = ["csv", "tsv"].includes(extension) || (extension !== "json" && !/^\s*[{[]/.test(text));
  if (isCsv && !hasLines(file, options)) return readCsv(text, fields, options);
  const rows = hasLines(file, options) || seemsJsonLines(text) ? readJsonLines(text) : readJson(text);
  normalise(rows, fields, options);
  return rows;
}
