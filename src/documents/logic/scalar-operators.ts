// Sensible's operators on numbers, text and dates.

import type { Json, Operator } from "wasmlogic";
import { escapeRegex } from "../config/setting.js";
import { dateAdd, round, testPattern } from "./built-in.js";

function asNumber(name: string, value: Json): number {
  const number =
    typeof value === "object" || (typeof value === "string" && value.trim() === "") ? NaN : Number(value);
  if (Number.isNaN(number))
    throw new Error(`${name} needs numbers, got ${JSON.stringify(value).slice(0, 60)}`);
  return number;
}

/** A null operand makes the result null. One operand that is an array stands for its items. */
function arithmetic(
  name: string,
  combine: (a: number, b: number) => number,
  start?: number,
): [string, Operator] {
  const operator: Operator = (given) => {
    const operands = given.length === 1 && Array.isArray(given[0]) ? given[0] : given;
    if (operands.includes(null)) return null;
    const numbers = operands.map((operand) => asNumber(name, operand));
    if (start !== undefined && numbers.length < 2) numbers.unshift(start);
    const result = numbers.length > 0 ? numbers.reduce((a, b) => combine(a, b)) : null;
    if (result !== null && !Number.isFinite(result))
      throw new Error(`${name} has no finite result for ${numbers.join(", ")}`);
    return result;
  };
  return [name, operator];
}

const asText = (value: Json): string => (typeof value === "string" ? value : JSON.stringify(value));

function replace([source = null, find, pattern, replacement, flags]: Json[]): Json {
  if (typeof (pattern ?? find) !== "string")
    throw new Error("replace needs find or find_regex to be a string");
  const expression = new RegExp(
    typeof pattern === "string" ? pattern : escapeRegex(find as string),
    asText(flags ?? ""),
  );
  return asText(source).replace(expression, asText(replacement));
}

function shiftDate([date = null, amount = null, unit]: Json[]): Json {
  if (date === null || amount === null) return null;
  // Without a zone, a time would be read as the machine's.
  const start = new Date(
    /^\d{4}-\d\d-\d\d/.test(asText(date)) ? asText(date).replace(/T[\d:.]+$/, "$&Z") : NaN,
  );
  if (Number.isNaN(start.getTime()))
    throw new Error(`date_shift needs an ISO date, got ${asText(date).slice(0, 60)}`);
  const count = asNumber("date_shift", amount) * (unit === "years" ? 12 : 1);
  if (unit !== "days" && unit !== "months" && unit !== "years")
    throw new Error(`date_shift needs the unit days, months or years, got ${asText(unit ?? null)}`);
  // A fraction is dropped from the day or the month that is reached, as `Date` does.
  const from = unit === "days" ? start.getUTCDate() : start.getUTCMonth() + 1;
  // The engine's years end at 9999, which documents write for "never". The calendar repeats every 400.
  const offset = Math.floor(start.getUTCFullYear() / 400) * 400 - 4800;
  start.setUTCFullYear(start.getUTCFullYear() - offset);
  const steps = Math.trunc(from + count) - from;
  const shifted = new Date(dateAdd(start.toISOString(), steps, unit === "days" ? unit : "months"));
  shifted.setUTCFullYear(shifted.getUTCFullYear() + offset);
  return shifted.toISOString();
}

export function scalarOperators(): Record<string, Operator> {
  return {
    ...Object.fromEntries([
      arithmetic("+", (a, b) => a + b, 0),
      arithmetic("-", (a, b) => a - b, 0),
      arithmetic("*", (a, b) => a * b, 1),
      arithmetic("/", (a, b) => a / b, 1),
      arithmetic("%", (a, b) => a % b),
      arithmetic("min", Math.min),
      arithmetic("max", Math.max),
    ]),
    exists: ([value = null]) => value !== null,
    match([value = null, pattern, flags]) {
      if (typeof pattern !== "string") throw new Error("match needs a pattern");
      return value !== null && testPattern(asText(value), pattern, asText(flags ?? ""));
    },
    replace,
    round: ([value = null, places]) =>
      value === null ? null : round(asNumber("round", value), Math.trunc(asNumber("round", places ?? 0))),
    date_shift: shiftDate,
  };
}
