// From the editors' text to values, and from values to text of a bounded length.

import { DataLogic, type Json } from "wasmlogic";
import { parseExact, stringifyExact } from "../../../src/common/exact-json.js";
import type { Mark, Outcome } from "../report.js";
import type { TextName } from "../state.js";

export const LONG = 20_000;
export const MOST_LISTED = 100;

/** Text that could not be read, at the line and column that the message names. */
export class InputError extends Error {
  readonly mark: Mark;

  constructor(editor: TextName, message: string) {
    super(message);
    const [, line = 1, column = 1] = /line (\d+),? column (\d+)$/.exec(message) ?? [];
    this.mark = { editor, severity: "error", message, place: { line: Number(line), column: Number(column) } };
  }
}

export function shortened(text: string, most = 400): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

export const brief = (value: unknown): string => shortened(stringifyExact(value));
export const indented = (value: unknown, most = LONG): string => shortened(stringifyExact(value, 2), most);

export function outcomeOf(value: Json): Outcome {
  return { text: brief(value), tone: typeof value === "boolean" ? `${value}` : "plain" };
}

/** The engine's reader goes first, since it tells the line and the column of a fault in every browser. */
export function parse(editor: TextName, text: string): Json {
  try {
    new DataLogic().parseData(text).free();
  } catch (error) {
    throw new InputError(editor, (error as Error).message.replace("in the data", `in the ${editor}`));
  }
  return parseExact(text.replace(/^\ufeff/, "")) as Json;
}
