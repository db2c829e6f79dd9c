// Python's `int(text)` and `float(text)`, and its arithmetic.

import { float, integer, isFloat, numberOf, type Numeric, type Value } from "./values.js";

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Python refuses more, since converting them takes quadratic time. */
const MOST_DIGITS = 4300;

/** Unicode's digits come in runs of ten that begin with zero. */
function digitValue(digit: string): string {
  const point = digit.codePointAt(0) as number;
  let first = point;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return `${(point - first) % 10}`;
}

function plainDigits(text: string): string {
  return text
    .trim()
    .replace(/(?![0-9])\p{Nd}/gu, digitValue)
    .replace(/(?<=\d)_(?=\d)/g, "");
}

export function parseInteger(text: string): Numeric | undefined {
  const digits = INTEGER.test(text) ? text : plainDigits(text);
  if (!INTEGER.test(digits) || digits.length > MOST_DIGITS) return undefined;
  return digits.length < 16 ? Number(digits) + 0 : integer(BigInt(digits));
}

export function parseDecimal(text: string): number | undefined {
  const digits = DECIMAL.test(text) ? text : plainDigits(text);
  if (DECIMAL.test(digits)) return Number(digits);
  if (/^[+-]?inf(inity)?$/i.test(digits)) return digits.startsWith("-") ? -Infinity : Infinity;
  return /^[+-]?nan$/i.test(digits) ? NaN : undefined;
}

/** `float(value)`, or undefined where that fails. */
export function decimalOf(value: Value): number | undefined {
  const number = typeof value === "string" ? parseDecimal(value) : numberOf(value);
  return number === undefined ? undefined : Number(number);
}

export type Sign = "+" | "-" | "*" | "/" | "%";

/** Undefined unless both are numbers, and for a divisor of zero. */
export function calculate(a: Value, sign: Sign, b: Value): Value | undefined {
  const left = numberOf(a);
  const right = numberOf(b);
  if (left === undefined || right === undefined || ("/%".includes(sign) && Number(right) === 0))
    return undefined;
  if (sign === "/" || isFloat(a) || isFloat(b)) {
    const [x, y] = [Number(left), Number(right)];
    if (sign === "%") return float(x % y === 0 ? 0 * y : x % y < 0 === y < 0 ? x % y : (x % y) + y);
    return float(sign === "+" ? x + y : sign === "-" ? x - y : sign === "*" ? x * y : x / y);
  }
  const [x, y] = [BigInt(left), BigInt(right)];
  return integer(sign === "+" ? x + y : sign === "-" ? x - y : sign === "*" ? x * y : ((x % y) + y) % y);
}
