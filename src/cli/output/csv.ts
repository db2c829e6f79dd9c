import Papa from "papaparse";

/** What a spreadsheet would run, also in its full-width forms and after blanks that it skips. */
const FORMULA = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** One row without its line end. Text that a spreadsheet would run as a formula gets a leading quote. */
export function csvRow(cells: readonly (string | number | bigint)[]): string {
  return Papa.unparse([[...cells]], { escapeFormulae: FORMULA, quotes: (cell) => /[;\t]/.test(`${cell}`) });
}
