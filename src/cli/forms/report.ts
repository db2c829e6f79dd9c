// The problems of a file's records. They wait in a spool, since a table's widths and JSON's counts come first.

import type { Json } from "wasmlogic";
import type { FormProblem } from "wasmlogic/forms";
import { stringifyExact } from "../../common/exact-json.js";
import { csvRow } from "../output/csv.js";
import { inert, padded, paint, printData, printLines, shortened } from "../output/terminal.js";
import { Spool } from "../spool.js";

export type RowProblem = { row: number } & FormProblem;
export type ReportFormat = "table" | "json" | "csv";

const HEADINGS = ["Row", "Field", "Value", "Problem"];

function cellOf(value: Json | bigint): string | number | bigint {
  if (value === null) return "";
  return typeof value === "object" || typeof value === "boolean" ? stringifyExact(value) : value;
}

export class FormReport {
  records = 0;
  invalid = 0;
  problems = 0;
  private readonly spool = new Spool();
  private readonly widths = HEADINGS.map(({ length }) => length);

  constructor(private readonly format: ReportFormat) {}

  private textOf(problem: RowProblem): string {
    const { row, field, rule, value, text, message } = problem;
    const isFirst = this.problems++ === 0;
    if (this.format === "json") return (isFirst ? "" : ",") + stringifyExact(problem);
    if (this.format === "csv") return `${csvRow([row, field, rule, cellOf(value), text, message])}\r\n`;
    const cells = [`${row}`, field, shortened(`${cellOf(value)}`, 30), text].map(inert);
    cells.forEach((cell, i) => (this.widths[i] = Math.max(this.widths[i], cell.length)));
    return `${cells.join("\t")}\n`;
  }

  add(problems: readonly RowProblem[]): void {
    this.spool.append(Buffer.from(problems.map((problem) => this.textOf(problem)).join("")));
  }

  private async printTable(): Promise<void> {
    if (this.problems > 0) await printLines([paint("bold", padded(HEADINGS, this.widths))]);
    for (const part of this.spool.parts()) {
      const lines = part.toString().split("\n").slice(0, -1);
      await printLines(lines.map((line) => padded(line.split("\t"), this.widths)));
    }
  }

  async print(): Promise<void> {
    if (this.format === "table") return this.printTable();
    const [start, end] =
      this.format === "json"
        ? [`{"records":${this.records},"invalid":${this.invalid},"problems":[`, "]}\n"]
        : ["row,field,rule,value,problem,message\r\n", ""];
    await printData(start);
    for (const part of this.spool.parts()) await printData(part);
    await printData(end);
  }
}
