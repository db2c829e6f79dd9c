// What a file's columns hold, in little memory: of each way that a column spells its values, the first example.

import { dateShape } from "./dates.js";
import type { Example } from "./example.js";
import { hasUnit, isNotANumber, mayBeNumber, numberShape } from "./numbers.js";
import type { Records } from "./row.js";

const SMALL_INTEGER = /^-?(0|[1-9]\d{0,17})$/;

export const isBoolean = (text: string): boolean => /^(true|false)$/i.test(text);

function shapeOf(text: string): string {
  if (SMALL_INTEGER.test(text)) return "integer";
  if (mayBeNumber(text)) return numberShape(text);
  if (isBoolean(text)) return "boolean";
  return hasUnit(text) ? "unit" : isNotANumber(text) ? "NaN" : dateShape(text);
}

export class Survey {
  private readonly columns = new Map<string, Map<string, Example>>();
  private readonly withNumbers = new Set<string>();

  constructor(private readonly unit: string) {}

  /** A value that is not text needs no reading, so it shows nothing of how the file is written. */
  add(name: string, value: unknown, row: number): void {
    if (typeof value === "number") this.withNumbers.add(name);
    const text = typeof value === "string" ? value.trim() : "";
    if (text === "") return;
    let examples = this.columns.get(name);
    if (!examples) this.columns.set(name, (examples = new Map()));
    const shape = shapeOf(text);
    if (!examples.has(shape)) examples.set(shape, { text, row, place: `${this.unit} ${row}, ${name}` });
  }

  /** Reads a table through. */
  static async of(records: Records, columns: readonly { name: string; index: number }[]): Promise<Survey> {
    const survey = new Survey(records.unit);
    for await (const rows of records.batches()) {
      for (const { row, cells } of rows)
        for (const { name, index } of columns) survey.add(name, cells?.[index], row);
    }
    return survey;
  }

  /** Whether some of a column's values are numbers, and not text. */
  hasNumbers(name: string): boolean {
    return this.withNumbers.has(name);
  }

  /** In the order of the file. */
  examplesOf(names: readonly string[]): Example[] {
    return names
      .flatMap((name) => [...(this.columns.get(name)?.values() ?? [])])
      .sort((a, b) => a.row - b.row);
  }
}
