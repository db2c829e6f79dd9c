// The computed methods that make text.

import type { Json } from "wasmlogic";
import type { Setting } from "../config/setting.js";
import { textOf } from "../values.js";
import { type ComputedReader, fieldOf, readSources } from "./computed.js";

/** Applies a method to a value, or to each of an array's. */
function forEach(value: Json, apply: (text: string) => Json): Json {
  if (Array.isArray(value)) return value.map((item) => forEach(item, apply));
  const text = textOf(value);
  return text === null ? null : apply(text);
}

export const constant: ComputedReader = (setting, typed) => {
  const value = setting.get("value").text();
  return () => typed(value);
};

export const concat: ComputedReader = (setting, typed) => {
  const { valuesIn } = readSources(setting);
  const delimiter = setting.get("delimiter").text(" ");
  return (output) => {
    const values = valuesIn(output).map(([, value]) => value);
    const joinedAt = (i: number): Json => {
      const texts = values
        .map((value) => textOf(Array.isArray(value) ? value[i] : value))
        .filter((text) => text !== null);
      return texts.length > 0 ? typed(texts.join(delimiter)) : null;
    };
    const lengths = new Set(values.filter(Array.isArray).map(({ length }) => length));
    return lengths.size === 1 ? Array.from({ length: [...lengths][0] }, (_, i) => joinedAt(i)) : joinedAt(0);
  };
};

export const split: ComputedReader = (setting, typed) => {
  const source = setting.get("source_id").name();
  const separator = setting.get("separator").text();
  const index = setting.get("index").optional((each) => each.integer());
  return (output) =>
    forEach(fieldOf(output, source), (text) => {
      const parts = text.split(separator);
      return index === undefined ? parts.map(typed) : typed(parts.at(index) ?? null);
    });
};

function readOutcome(setting: Setting): string | null {
  const { value } = setting;
  return typeof value === "number" || typeof value === "boolean"
    ? String(value)
    : value === null
      ? null
      : setting.text();
}

export const mapper: ComputedReader = (setting, typed) => {
  const source = setting.get("source_id").name();
  const table = setting.get("mappings");
  const mappings = new Map(table.keys().map((key) => [key, readOutcome(table.get(key))]));
  const fallback = setting.get("default").optional(readOutcome);
  return (output) =>
    forEach(fieldOf(output, source), (text) =>
      typed((mappings.has(text) ? mappings.get(text) : fallback) ?? null),
    );
};
