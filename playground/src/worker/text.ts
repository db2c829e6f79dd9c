// From the editors' text to values, and from values to text of a bounded length.

import { DataLogic, type Json } from "wasmlogic";
import type { Mark, Outcome } from "../report.js";
import type { TextName } from "../state.js";

export const LONG = 20_000;
export const MOST_LISTED = 100;

export class InputError extends Error {
  constructor(readonly mark: Mark) {
    super(mark.message);
  }
}

export function shortened(text: string, most = 400): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

export const brief = (value: unknown): string => shortened(JSON.stringify(value));
export const indented = (value: unknown, most = LONG): string =>
  shortened(JSON.stringify(value, null, 2), most);

export function outcomeOf(value: Json): Outcome {
  return { text: brief(value), tone: typeof value === "boolean" ? `${value}` : "plain" };
}

/** The engine's reader goes first, since it tells the line and the column of a fault in every browser. */
export function parse(editor: TextName, text: string): Json {
  try {
    new DataLogic().parseData(text).free();
  } catch (error) {
    const message = (error as Error).message.replace("in the data", `in the ${editor}`);
    const [, line = 1, column = 1] = /line (\d+) column (\d+)/.exec(message) ?? [];
    throw new InputError({
      editor,
      severity: "error",
      message,
      place: { line: Number(line), column: Number(column) },
    });
  }
  return JSON.parse(text.replace(/^\ufeff/, "")) as Json;
}
