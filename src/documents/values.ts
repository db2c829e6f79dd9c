// The shapes that a field's value can have.

import type { Json } from "wasmlogic";
import { isObject, type JsonObject } from "../common/objects.js";

export type TypedValue = { type: string; value: Json; [key: string]: Json };
export type Table = { columns: { id: string; values: Json[] }[] };

export function isTyped(value: Json | undefined): value is TypedValue {
  return isObject(value) && typeof value.type === "string" && "value" in value;
}

export function isTable(value: Json | undefined): value is Table {
  return (
    isObject(value) &&
    Array.isArray(value.columns) &&
    value.columns.every((column) => isObject(column) && Array.isArray(column.values))
  );
}

function isSection(value: Json | undefined): value is JsonObject {
  return isObject(value) && !isTyped(value) && !isTable(value);
}

export function isGroup(value: Json): value is JsonObject[] {
  return Array.isArray(value) && value.length > 0 && value.every(isSection);
}

export function isNothing(value: Json | undefined): boolean {
  return value === undefined || value === null || (Array.isArray(value) && value.length === 0);
}

/** A typed value's value, as text. */
export function textOf(value: Json | undefined): string | null {
  if (value === undefined || value === null) return null;
  if (isTyped(value)) return Array.isArray(value.value) ? value.value.join(", ") : String(value.value);
  throw new Error("its source is an array, a table or a section, not a single value");
}
