import Papa from "papaparse";
import type { Json } from "wasmlogic";
import type { FormProblem } from "wasmlogic/forms";
import { aligned, paint, printData, printJson, printLines, shortened } from "./terminal.js";

export interface FormReport {
  records: number;
  invalid: number;
  problems: ({ row: number } & FormProblem)[];
}

/** What a spreadsheet would run, also in its full-width forms and after blanks that it skips. */
const FORMULA = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/;

const cellOf = (value: Json): string | number =>
  typeof value === "string" || typeof value === "number"
    ? value
    : value === null
      ? ""
      : JSON.stringify(value);

export const FORMATS = {
  table({ problems }: FormReport): Promise<void> {
    const rows = problems.map(({ row, field, value, text }) => [
      `${row}`,
      field,
      shortened(`${cellOf(value)}`, 30),
      text,
    ]);
    const [heading, ...lines] = aligned([["Row", "Field", "Value", "Problem"], ...rows]);
    return printLines(rows.length > 0 ? [paint("bold", heading), ...lines] : []);
  },
  json: (report: FormReport): Promise<void> => printJson(report, { json: true }),
  csv({ problems }: FormReport): Promise<void> {
    const rows = problems.map(({ row, field, rule, value, text, message }) => [
      row,
      field,
      rule,
      cellOf(value),
      text,
      message,
    ]);
    const table = [["row", "field", "rule", "value", "problem", "message"], ...rows];
    return printData(
      `${Papa.unparse(table, { escapeFormulae: FORMULA, quotes: (cell) => /[;\t]/.test(`${cell}`) })}\r\n`,
    );
  },
};
