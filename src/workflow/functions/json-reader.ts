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

function countDigits(whole: number): number {
  let count = 1;
  for (let power = 10; power <= whole; power *= 10) count++;
  return count;
}

class Survey {
  mayBeRounded = false;
  /** Whether a number is shorter with an exponent, which could make up for the length of a repeated key. */
  mayBeShortened = false;

  /** The length of a value as JSON without escapes. */
  lengthOf(value: Json, depth: number): number {
    if (typeof value === "string") return String(value).length + 2;
    if (typeof value === "number" && value !== 0) {
      const size = Math.abs(value);
      if (size > Number.MAX_SAFE_INTEGER) this.mayBeRounded = true;
      else if (size < 0.01 || Number.isInteger(size / 1000)) this.mayBeShortened = true;
      if (value === (value | 0) && value > 0) return countDigits(value);
    }
    if (typeof value !== "object" || value === null) return `${value}`.length;
    if (depth === DEEPEST) throw invalid(`Failed to parse JSON: it is nested more than ${DEEPEST} deep`);
    let length = 1;
    if (Array.isArray(value)) for (const item of value) length += this.lengthOf(item, depth + 1) + 1;
    else for (const key in value) length += key.length + 4 + this.lengthOf(value[key], depth + 1);
    return Math.max(length, 2);
  }
}

/** Undefined for text that is not JSON. */
export function readJson(json: string): Reading | undefined {
  let value: Json;
  try {
    value = JSON.parse(json) as Json;
  } catch {
    return undefined;
  }
  const survey = new Survey();
  const length = survey.lengthOf(value, 0);
  if (survey.mayBeRounded) return { value: parseExact(json) as Json, mayHoldBigints: true, isCompact: false };
  const isCompact =
    length === json.length && !(survey.mayBeShortened && EXPONENT.test(json)) && !SURROGATE.test(json);
  return { value, mayHoldBigints: false, isCompact };
}
