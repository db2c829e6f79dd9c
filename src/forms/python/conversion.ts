// Between JavaScript's values and Python's.

import type { Json } from "wasmlogic";
import { type JsonObject, setOwn } from "../../common/objects.js";
import { DAY, localMoment, Moment } from "./dates.js";
import { Float, integer, type Value } from "./values.js";

const DEEPEST = 200;

/** A `Date` at midnight, in UTC or else locally, is a date. Any other is its time in UTC. */
function momentOf(date: Date): Moment {
  const midnight = [date.getTime(), localMoment(date).time].find((time) => time % DAY === 0);
  return new Moment(midnight ?? date.getTime(), midnight === undefined);
}

/** `place` names the value in the error for one that has no counterpart. */
export function fromJavaScript(value: unknown, place: string, depth = 0): Value {
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return value + 0;
  if (value === null || value === undefined) return null;
  if (typeof value === "bigint") return integer(value);
  if (value instanceof Float) return Number.isInteger(value.value) ? value : value.value;
  if (depth === DEEPEST)
    throw new TypeError(`${place} contains itself, or is nested more than ${DEEPEST} deep`);
  const inner = (item: unknown): Value => fromJavaScript(item, place, depth + 1);
  if (Array.isArray(value)) return Array.from(value, inner);
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  if (kind === "Date" && !Number.isNaN((value as Date).getTime())) return momentOf(value as Date);
  if (kind !== "Object")
    throw new TypeError(
      `${place} holds ${kind === "Date" ? "an invalid" : "a"} ${kind}, which cannot be checked`,
    );
  const members = Object.entries(value).filter(([, item]) => item !== undefined);
  return new Map(members.map(([key, item]) => [key, inner(item)]));
}

/** Dates become ISO text. Without `bigints`, an integer past 2^53 becomes the nearest number. */
export function toJavaScript(value: Value, bigints = false): Json {
  if (typeof value === "bigint") return bigints ? (value as unknown as Json) : Number(value);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Float) return value.value;
  if (value instanceof Moment) return value.toString().replace(" ", "T");
  if (Array.isArray(value)) return value.map((item) => toJavaScript(item, bigints));
  const object: JsonObject = {};
  value.forEach((item, key) => setOwn(object, key, toJavaScript(item, bigints)));
  return object;
}
