// Python's values on their way through the engine. What JSON cannot tell apart is an object with a tag.

import type { Json } from "wasmlogic";
import { Moment } from "../python/dates.js";
import { parseDecimal } from "../python/numbers.js";
import { text } from "../python/printing.js";
import { float, Float, type Value } from "../python/values.js";

/** An operation that has no value. It travels as one, since it counts only if the result depends on it. */
export class Unusable extends Error {}

export function encode(value: Value): Json {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "bigint") return { integer: `${value}` };
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (typeof value === "number" || value instanceof Float) return { float: text(value) };
  if (value instanceof Moment)
    return { time: value.time, hasTime: value.hasTime, offset: value.offset ?? null };
  return Array.isArray(value)
    ? value.map(encode)
    : { dict: [...value].map(([key, item]) => [key, encode(item)]) };
}

export function encodeUnusable(problem: string): Json {
  return { unusable: problem };
}

export function decode(json: Json | undefined): Value {
  if (typeof json !== "object" || json === null) return json ?? null;
  if (Array.isArray(json)) return json.map(decode);
  if ("float" in json) return float(parseDecimal(json.float as string) as number);
  if ("integer" in json) return BigInt(json.integer as string);
  if ("time" in json)
    return new Moment(
      json.time as number,
      json.hasTime as boolean,
      (json.offset as number | null) ?? undefined,
    );
  if ("dict" in json)
    return new Map((json.dict as [string, Json][]).map(([key, item]) => [key, decode(item)]));
  throw new Unusable(json.unusable as string);
}
