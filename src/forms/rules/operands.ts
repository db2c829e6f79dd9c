// The operands of `compare_with` and `compare_age`, and how they compare.

import { Moment } from "../python/dates.js";
import { decimalOf } from "../python/numbers.js";
import { equals, isClose, order, type Value } from "../python/values.js";
import { dateOf } from "./bounds.js";
import { oneOf, type Site, type Subject } from "./rule.js";

export const COMPARATOR = oneOf("==", "!=", "<", "<=", ">", ">=");

/** The clock's reading or the field's value that an operand names. Any other operand stands for itself. */
export function resolve(operand: Value, { record, session }: Subject): Value {
  if (typeof operand !== "string") return operand;
  if (operand === "current_date") return session.today;
  if (operand === "current_year") return session.today.year;
  if (operand === "current_month") return new Date(session.today.time).getUTCMonth() + 1;
  if (operand === "current_day") return new Date(session.today.time).getUTCDate();
  const value = record.get(operand);
  return value === undefined ? operand : value;
}

/** The operands that are meant as fields. Text such as "2020-01-01" is a constant, unless the schema has it. */
export function fieldsAmong(operands: readonly Value[], { compilation }: Site): string[] {
  return operands.filter(
    (operand): operand is string =>
      typeof operand === "string" &&
      (compilation.schema.has(operand) || /^(?!current_(date|year|month|day)$)[\p{L}_]/u.test(operand)),
  );
}

/** Text beside a date is read as one. */
function beside(value: Value, other: Value): Value {
  const date = typeof value === "string" && other instanceof Moment && !other.hasTime ? dateOf(value) : value;
  return date instanceof Moment ? date : value;
}

/** Undefined when the two cannot be put in order. */
export function compare(left: Value, comparator: string, right: Value): boolean | undefined {
  if (left === null && right === null) return ["==", "<=", ">="].includes(comparator);
  if (left === null) return ["<", "<=", "!="].includes(comparator);
  if (right === null) return [">", ">=", "!=", "=="].includes(comparator);
  const [a, b] = [beside(left, right), beside(right, left)];
  if (comparator === "==" || comparator === "!=") {
    const [x, y] = [decimalOf(a), decimalOf(b)];
    return (x !== undefined && y !== undefined ? isClose(x, y) : equals(a, b)) === (comparator === "==");
  }
  const difference = order(a, b);
  if (difference === undefined) return undefined;
  return (
    (comparator.endsWith("=") && difference === 0) ||
    (comparator.startsWith("<") ? difference < 0 : difference > 0)
  );
}
