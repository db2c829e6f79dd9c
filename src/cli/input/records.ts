// Form records from CSV, JSON or JSON Lines.

import type { FormRecord, FormValidator } from "wasmlogic/forms";
import { isObject } from "../../common/objects.js";
import { describeKind, messageOf } from "../../common/text.js";
import type { Options } from "../command.js";
import { readCsv } from "./csv.js";
import { extensionOf, hasLines, readText } from "./files.js";
import { parseJson, seemsJsonLines } from "./json.js";

export type Fields = FormValidator["fields"];

/** `row` counts from 1: a spreadsheet's row, a line of JSON Lines, or an array's item. */
export type Row = { row: number } & ({ record: FormRecord } | { fault: string });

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

export async function readRecords(file: string, fields: Fields, options: Options): Promise<Row[]> {
  const text = await readText(file, options);
  const extension = extensionOf(file);
  if (text.trim() === "") throw new Error("it is empty");
  if (hasLines(file, options)) return readJsonLines(text);
  if (["csv", "tsv"].includes(extension) || (extension !== "json" && !/^\s*[{[]/.test(text)))
    return readCsv(text, fields, options);
  if (seemsJsonLines(text)) return readJsonLines(text);
  const records = parseJson(text);
  return (Array.isArray(records) ? records : [records]).map((record, i) => rowOf(record, i + 1));
}
