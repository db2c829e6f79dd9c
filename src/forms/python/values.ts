// Values as Python has them. Its messages tell 1 from 1.0, so a whole float is boxed. Any other number is an
// integer if it is whole and a float if it is not. An integer past 2^53 is a bigint.

import { byCodePoint } from "../../common/text.js";
import { Moment } from "./dates.js";

/** A number that is a float even though it is whole: `new Float(1)` is Python's `1.0`. */
export class Float {
  constructor(readonly value: number) {}

  toJSON(): number {
    return this.value;
  }
}

export type Dict = Map<string, Value>;
export type Value = null | boolean | number | bigint | Float | string | Moment | Value[] | Dict;
export type Numeric = number | bigint;

export function float(number: number): number | Float {
  return Number.isInteger(number) ? new Float(number) : number;
}

export function integer(number: bigint): Numeric {
  return Number.isSafeInteger(Number(number)) ? Number(number) : number;
}

export function isInteger(value: Value | undefined): value is Numeric {
  return Number.isInteger(value) || typeof value === "bigint";
}

export function isFloat(value: Value): value is number | Float {
  return value instanceof Float || (typeof value === "number" && !Number.isInteger(value));
}

/** What a number or a boolean counts as. Undefined for anything else. */
export function numberOf(value: Value | undefined): Numeric | undefined {
  if (typeof value === "number" || typeof value === "bigint") return value;
  return typeof value === "boolean" ? Number(value) : value instanceof Float ? value.value : undefined;
}

export function kindOf(value: Value): string {
  if (value === null) return "NoneType";
  if (typeof value === "string") return "str";
  if (typeof value === "boolean") return "bool";
  if (value instanceof Moment) return value.hasTime ? "datetime" : "date";
  if (Array.isArray(value)) return "list";
  return value instanceof Map ? "dict" : isFloat(value) ? "float" : "int";
}

/** In code points or items. Undefined for a value that has no length. */
export function lengthOf(value: Value): number | undefined {
  if (typeof value === "string") return [...value].length;
  return Array.isArray(value) ? value.length : value instanceof Map ? value.size : undefined;
}

export function isTruthy(value: Value | undefined): boolean {
  if (typeof value === "string") return value !== "";
  if (value === null || value === undefined) return false;
  return Number(numberOf(value) ?? lengthOf(value) ?? 1) !== 0;
}

/** Plain equality: 1, 1.0 and true are equal, and text equals no number. */
export function equals(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof a !== "object" && typeof a === typeof b) return false;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => equals(item, b[i]));
  if (a instanceof Map) {
    return (
      b instanceof Map &&
      a.size === b.size &&
      [...a].every(([key, item]) => b.has(key) && equals(item, b.get(key) as Value))
    );
  }
  return order(a, b) === 0;
}

export function includes(list: readonly Value[], value: Value): boolean {
  for (const item of list) if (equals(item, value)) return true;
  return false;
}

/** Negative, zero or positive; NaN beside a NaN; undefined where Python refuses to order the two. */
export function order(a: Value, b: Value): number | undefined {
  const left = numberOf(a);
  const right = numberOf(b);
  if (left !== undefined && right !== undefined)
    return left < right ? -1 : left > right ? 1 : left >= right ? 0 : NaN;
  if (typeof a === "string" && typeof b === "string") return byCodePoint(a, b);
  if (a instanceof Moment && b instanceof Moment)
    return a.hasTime === b.hasTime ? a.instant - b.instant : undefined;
  if (!Array.isArray(a) || !Array.isArray(b)) return undefined;
  const at = a.findIndex((item, i) => i < b.length && !equals(item, b[i]));
  return at < 0 ? a.length - b.length : order(a[at], b[at]);
}

export function isClose(a: number, b: number): boolean {
  const gap = Math.abs(a - b);
  return a === b || (gap < Infinity && gap <= Math.max(0.01, 1e-9 * Math.max(Math.abs(a), Math.abs(b))));
}
