// JSON text as a value, with what one walk over that can tell of the text.

import type { Json } from "wasmlogic";
import { parseExact } from "../../common/exact-json.js";
import { DEEPEST } from "../message.js";
import { invalid } from "./built-in.js";

const EXPONENT = /\d[eE][-+]?\d+[,\]}]/;
const SURROGATE = /[\ud800-\udfff]/;

export interface Reading {
  readonly value: Json;
  readonly mayHoldBigints: boolean;
  /** The text can stand for the value's JSON: it has no spaces, escapes or repeated keys. */
  readonly isCompact: boolean;
}

/** The length of a value as JSON without escapes, or Infinity if a number in it may have been rounded. */
function lengthOf(value: Json, depth: number): number {
  if (typeof value === "string") return value.length + 2;
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) return Infinity;
  if (typeof value !== "object" || value === null) return `${value}`.length;
  if (depth === DEEPEST) throw invalid(`Failed to parse JSON: it is nested more than ${DEEPEST} deep`);
  let length = 1;
  if (Array.isArray(value)) for (const item of value) length += lengthOf(item, depth + 1) + 1;
  else for (const key in value) length += key.length + 4 + lengthOf(value[key], depth + 1);
  return Math.max(length, 2);
}

/** Undefined for text that is not JSON. */
export function readJson(json: string): Reading | undefined {
  let value: Json;
  try {
    value = JSON.parse(json) as Json;
  } catch {
    return undefined;
  }
  const length = lengthOf(value, 0);
  if (length === Infinity) return { value: parseExact(json) as Json, mayHoldBigints: true, isCompact: false };
  // Only an exponent makes a text shorter than that, and so could make up for a repeated key.
  const isCompact = length === json.length && !EXPONENT.test(json) && !SURROGATE.test(json);
  return { value, mayHoldBigints: false, isCompact };
}
