// Values and rules in plain words, for the sentences that are shown under a field.

import { text } from "./python/printing.js";
import { type Dict, Float, type Value } from "./python/values.js";

export function shown(value: Value | undefined): string {
  if (value === null || value === undefined) return "blank";
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (Array.isArray(value)) return `[${value.map(shown).join(", ")}]`;
  return value instanceof Float ? `${value.value}` : typeof value === "boolean" ? `${value}` : text(value);
}

export function series(parts: readonly string[], conjunction: string): string {
  return parts.length < 2
    ? parts.join("")
    : `${parts.slice(0, -1).join(", ")} ${conjunction} ${parts.at(-1)}`;
}

export function capitalised(sentence: string): string {
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}

const CLOCK_WORDS = new Map<Value, string>([
  ["current_date", "today"],
  ["current_year", "the current year"],
  ["current_month", "the current month"],
  ["current_day", "today's day of the month"],
]);

/** A field's name, a word for the clock, or a constant. */
export function operandWords(operand: Value): string {
  return CLOCK_WORDS.get(operand) ?? (typeof operand === "string" ? operand : shown(operand));
}

export const COMPARATOR_WORDS: Readonly<Record<string, string>> = {
  "==": "equal to",
  "!=": "different from",
  "<": "less than",
  "<=": "at most",
  ">": "more than",
  ">=": "at least",
};

/** What the fields of a record hold: "a is 1, b is blank". */
export function facts(record: Dict, fields: readonly string[]): string {
  return fields.map((field) => `${field} is ${shown(record.get(field))}`).join(", ");
}
