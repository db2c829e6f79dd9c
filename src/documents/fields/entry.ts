// An entry of a config or a section: a layout field, a computed field, a group of sections or a condition.

import type { Json } from "wasmlogic";
import { cutAt, messageOf } from "../../common/text.js";
import type { Setting } from "../config/setting.js";
import { type Lines, UNREADABLE } from "../layout/lines.js";
import type { Output } from "../output.js";
import type { Scope } from "../scope.js";
import { isTable, isUnread, type TypedValue } from "../values.js";

/** Gives undefined if the entry is no field itself. */
export type Extract = (lines: Lines, output: Output, scope: Scope) => Json | undefined;

export interface Entry {
  readonly id: string;
  /** The id of its method, or "sections". */
  readonly kind: string;
  readonly extract: Extract;
  /** The entries that it holds. */
  readonly inner?: readonly Entry[];
}

/** Reads the entries of a list. Those that hold others are given it, since they are read by it in turn. */
export type ListReader = (list: Setting) => Entry[];

/** These write to the output by themselves, so they need no id and have no fallback. */
export const WITHOUT_VALUE = ["suppressOutput", "customComputationGroup", "conditional"];

/** Puts null, and a warning, in the place of each value that could not be read. */
export function settled(value: Json, id: string, scope: Scope): Json {
  const settle = (each: Json): Json => settled(each, id, scope);
  if (Array.isArray(value)) return value.map(settle);
  if (isTable(value))
    return { columns: value.columns.map((column) => ({ ...column, values: column.values.map(settle) })) };
  if (!isUnread(value)) return value;
  const { cause } = value as TypedValue;
  const source = String((value as TypedValue).source);
  // The page has a warning for that already.
  if (source === UNREADABLE) return null;
  const shown = JSON.stringify(source.length > 40 ? cutAt(source, 40) : source);
  const why = cause
    ? `: ${cause}`
    : ", which its type cannot read whole and for certain. " +
      "If the separators differ, give thousandsSeparator and decimalSeparator";
  scope.warn("unread_number", `The field ${JSON.stringify(id)} is null for ${shown}${why}`, id);
  return null;
}

function run({ id, kind, extract }: Entry, lines: Lines, output: Output, scope: Scope): void {
  const hasValue = !WITHOUT_VALUE.includes(kind);
  // An earlier entry with the same id has found it.
  if (hasValue && output.has(id)) return;
  let value: Json | undefined = null;
  try {
    value = extract(lines, output, scope);
  } catch (error) {
    output.errors.push({ field_id: id, message: messageOf(error), type: "configuration" });
  }
  if (hasValue) output.set(id, value ?? null);
}

export function runEntries(entries: readonly Entry[], lines: Lines, output: Output, scope: Scope): Output {
  for (const entry of entries) run(entry, lines, output, scope);
  return output;
}
