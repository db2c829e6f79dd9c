// Sensible's operators on numbers, text and dates.

import type { Json, Operator } from "wasmlogic";
import { escapeRegex } from "../config/setting.js";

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

/** Rounds the number as it is written, so that 1.005 goes up. Halves go away from zero. */
export function roundTo(number: number, places: number): number {
  const shift = (value: number, by: number): number => {
    const [digits, exponent] = value.toExponential().split("e");
    return Number(`${digits}e${Number(exponent) + by}`);
  };
  const scaled = shift(Math.abs(number), places);
  return Number.isFinite(scaled) ? Math.sign(number) * shift(Math.round(scaled), -places) + 0 : number;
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
  const shifted = new Date(
    /^\d{4}-\d\d-\d\d/.test(asText(date)) ? asText(date).replace(/T[\d:.]+$/, "$&Z") : NaN,
  );
  if (Number.isNaN(shifted.getTime()))
    throw new Error(`date_shift needs an ISO date, got ${asText(date).slice(0, 60)}`);
  const count = asNumber("date_shift", amount);
  const day = shifted.getUTCDate();
  if (unit === "days") {
    shifted.setUTCDate(day + count);
  } else if (unit === "months" || unit === "years") {
    // Day 0 of the month after is the last of this one, to which a later day falls back.
    shifted.setUTCMonth(shifted.getUTCMonth() + count * (unit === "years" ? 12 : 1) + 1, 0);
    shifted.setUTCDate(Math.min(day, shifted.getUTCDate()));
  } else {
    throw new Error(`date_shift needs the unit days, months or years, got ${asText(unit ?? null)}`);
  }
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
      return value !== null && new RegExp(pattern, asText(flags ?? "")).test(asText(value));
    },
    replace,
    round: ([value = null, places]) =>
      value === null ? null : roundTo(asNumber("round", value), Math.trunc(asNumber("round", places ?? 0))),
    date_shift: shiftDate,
  };
}
