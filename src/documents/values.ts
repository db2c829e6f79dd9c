// The shapes that a field's value can have.

import type { Json } from "wasmlogic";
import { isObject, type JsonObject } from "../common/objects.js";

export type TypedValue = { type: string; value: Json; [key: string]: Json };
export type Table = { columns: { id: string; values: Json[] }[] };

export function isTyped(value: Json | undefined): value is TypedValue {
  return isObject(value) && typeof value.type === "string" && "value" in value;
}

/**
 * Stands where a value is written in a way that cannot be read. It becomes null in the end. Until then it keeps
 * its place, or the value after it would be taken for it.
 */
export function unread(source: string, cause: string | null = null): TypedValue {
  return { type: "unread", source, value: null, cause };
}

export const isUnread = (value: Json): boolean => isTyped(value) && value.type === "unread";

/** What the first of the ways finds, passing over those that find only what they cannot read. */
export function firstRead<T>(ways: readonly T[], find: (way: T) => TypedValue[]): TypedValue[] {
  let fallback: TypedValue[] = [];
  for (const way of ways) {
    const found = find(way);
    if (!found.every(isUnread)) return found;
    if (fallback.length === 0) fallback = found;
  }
  return fallback;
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
