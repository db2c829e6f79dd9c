// The operators of NACC's dialect, for the engine to call. Nearly all differ from JSONLogic's, since they are
// Python's: null is below every number, 1 is not 1.0, and every operand is evaluated before its operator.

import type { Json, Operator } from "wasmlogic";
import { calculate, decimalOf, parseDecimal, parseInteger, type Sign } from "../python/numbers.js";
import { literal, text } from "../python/printing.js";
import {
  equals,
  float,
  includes,
  isClose,
  isTruthy,
  kindOf,
  numberOf,
  order,
  type Value,
} from "../python/values.js";
import { shown } from "../wording.js";
import { decode, encode, encodeUnusable, Unusable } from "./encoding.js";

/** Unlike `Unusable`, it ends the formula wherever it happens. */
export class FormulaError extends Error {}

const ANY = Infinity;

function unusable(problem: string): never {
  throw new Unusable(problem);
}

function toFloat(value: Value): number | undefined {
  if (typeof value !== "string" || parseDecimal(value) !== undefined) return decimalOf(value);
  throw new FormulaError(`could not convert string to float: ${literal(value)}`);
}

function asFloat(value: Value): Value {
  return float(toFloat(value) ?? unusable(`arithmetic needs numbers, but a value is ${shown(value)}`));
}

function toNumeric(value: Value): Value {
  if (typeof value !== "string") return value;
  const number = value.includes(".") ? asFloat(value) : parseInteger(value);
  if (number === undefined)
    throw new FormulaError(`invalid literal for int() with base 10: ${literal(value)}`);
  return number;
}

function combine(a: Value, sign: Sign, b: Value): Value {
  const odd = [a, b].find((value) => numberOf(value) === undefined);
  if (odd !== undefined) unusable(`arithmetic needs numbers, but a value is ${shown(odd)}`);
  return calculate(a, sign, b) ?? unusable("division by zero");
}

function looselyEqual(a: Value, b: Value): boolean {
  if (typeof a === "string" || typeof b === "string") return text(a) === text(b);
  if (typeof a === "boolean" || typeof b === "boolean") return isTruthy(a) === isTruthy(b);
  const [x, y] = [decimalOf(a), decimalOf(b)];
  return x !== undefined && y !== undefined ? isClose(x, y) : equals(a, b);
}

const strictlyEqual = (a: Value, b: Value): boolean => kindOf(a) === kindOf(b) && equals(a, b);
const isNumber = (value: Value): boolean => typeof value !== "boolean" && numberOf(value) !== undefined;
const ordered = (a: Value, b: Value): number =>
  order(a, b) ?? unusable(`${shown(a)} and ${shown(b)} cannot be compared`);

function isLess(a: Value, b: Value, ...rest: Value[]): boolean {
  if (a === null || b === null) return b !== null;
  if (isNumber(a) || isNumber(b)) {
    const x = toFloat(a);
    const y = x === undefined ? x : toFloat(b);
    if (x === undefined || y === undefined) return false;
    [a, b] = [float(x), float(y)];
  }
  return ordered(a, b) < 0 && (rest.length === 0 || isLess(b, rest[0], ...rest.slice(1)));
}

const isAtMost = (a: Value, b: Value): boolean => isLess(a, b) || looselyEqual(a, b);

function contains(needle: Value, haystack: Value): boolean {
  if (Array.isArray(haystack)) return includes(haystack, needle);
  if (haystack instanceof Map) return haystack.has(needle as string);
  if (typeof haystack !== "string") return false;
  return typeof needle === "string"
    ? haystack.includes(needle)
    : unusable(`in cannot look for ${shown(needle)} in text`);
}

function countExact([base, ...others]: Value[]): number {
  if (others.length === 0)
    throw new FormulaError("count_exact needs a base and at least 1 value to compare to");
  return others.filter((other) => equals(base, other)).length;
}

/** The value at a dotted path, in which a negative index counts from the end. */
function follow(data: Value, path: Value): Value | undefined {
  let value: Value | undefined = data;
  for (const key of text(path).split(".")) {
    const items: Value | undefined = typeof value === "string" ? [...value] : value;
    const index = parseInteger(key);
    if (items instanceof Map) value = items.get(key);
    else if (!Array.isArray(items) || index === undefined) return undefined;
    else if ((value = items.at(Number(index))) === undefined)
      unusable(`${text(path)} is past the end of its list`);
  }
  return value;
}

function missingSome([data, names, minimum = 1]: Value[]): Value {
  const paths = Array.isArray(names)
    ? names
    : unusable("missing_some takes the names first, and then the minimum");
  const absent = paths.filter((path) => follow(data, path) === undefined);
  return ordered(paths.length - absent.length, minimum) >= 0 ? [] : absent;
}

type Definition = readonly [fewest: number, most: number, apply: (operands: Value[]) => Value];

/** Those in `PATH_READERS` get the fields that they may read before their operands. */
const FUNCTIONS: Record<string, Definition> = {
  var: [
    2,
    3,
    ([data, path, fallback = null]) =>
      follow(data, path) === undefined ? fallback : (follow(data, path) as Value),
  ],
  missing: [
    1,
    ANY,
    ([data, ...paths]) =>
      (Array.isArray(paths[0]) ? paths[0] : paths).filter((path) => follow(data, path) === undefined),
  ],
  missing_some: [2, 3, missingSome],
  "==": [2, 2, ([a, b]) => looselyEqual(a, b)],
  "!=": [2, 2, ([a, b]) => !looselyEqual(a, b)],
  "===": [2, 2, ([a, b]) => strictlyEqual(a, b)],
  "!==": [2, 2, ([a, b]) => !strictlyEqual(a, b)],
  "<": [2, ANY, ([a, b, ...rest]) => isLess(a, b, ...rest)],
  "<=": [2, ANY, (values) => values.slice(1).every((value, i) => isAtMost(values[i], value))],
  ">": [2, 2, ([a, b]) => isLess(b, a)],
  ">=": [2, 2, ([a, b]) => isAtMost(b, a)],
  "!": [1, 1, ([a]) => !isTruthy(a)],
  "!!": [0, 1, ([a]) => isTruthy(a)],
  "+": [0, ANY, (values) => values.reduce((sum, value) => combine(sum, "+", toNumeric(value)), 0)],
  "-": [
    1,
    ANY,
    ([a, b]) => (b === undefined ? combine(toNumeric(a), "*", -1) : combine(toNumeric(a), "-", toNumeric(b))),
  ],
  "*": [0, ANY, (values) => values.reduce((product, value) => combine(product, "*", asFloat(value)), 1)],
  "/": [1, 2, ([a, b = null]) => (b === null ? a : combine(asFloat(a), "/", asFloat(b)))],
  "%": [2, 2, ([a, b]) => combine(a, "%", b)],
  min: [1, ANY, (values) => values.reduce((best, value) => (ordered(value, best) < 0 ? value : best))],
  max: [1, ANY, (values) => values.reduce((best, value) => (ordered(value, best) > 0 ? value : best))],
  in: [2, 2, ([needle, haystack]) => contains(needle, haystack)],
  cat: [0, ANY, (values) => values.map(text).join("")],
  merge: [0, ANY, (values) => values.flat()],
  log: [1, 1, ([value]) => value],
  count: [0, ANY, (values) => values.filter(isTruthy).length],
  count_exact: [0, ANY, countExact],
};

export const PATH_READERS = ["var", "missing", "missing_some"];

const holds = (operand: Json): boolean => isTruthy(decode(operand));

function choose(operands: Json[]): Json {
  let i = 0;
  while (i + 1 < operands.length && !holds(operands[i])) i += 2;
  return operands[i + 1 < operands.length ? i + 1 : i] ?? null;
}

/** These pick one of their operands, and so look only at those that they need. */
const CHOOSERS: Record<string, (operands: Json[]) => Json> = {
  and: (operands) =>
    operands.length === 0 ? true : operands.reduce((result, next) => (holds(result) ? next : result)),
  or: (operands) => operands.reduce((result, next) => (holds(result) ? result : next), false),
  if: choose,
  "?:": (operands) => (operands.length === 3 ? choose(operands) : unusable("?: takes 3 operands")),
};

function guarded(apply: (operands: Json[]) => Json): Operator {
  return (operands) => {
    try {
      return apply(operands);
    } catch (error) {
      if (error instanceof Unusable) return encodeUnusable(error.message);
      throw error;
    }
  };
}

/** The engine's name for an operator of the dialect. Its own stay within reach. */
export const engineName = (name: string): string => `python ${name}`;
export const isOperator = (name: string): boolean =>
  Object.hasOwn(FUNCTIONS, name) || Object.hasOwn(CHOOSERS, name);

export function dialectOperators(): Record<string, Operator> {
  const operators: Record<string, Operator> = {
    unrecognized([name]) {
      throw new FormulaError(`Unrecognized operation ${name}`);
    },
  };
  for (const [name, pick] of Object.entries(CHOOSERS)) operators[engineName(name)] = guarded(pick);
  for (const [name, [fewest, most, apply]] of Object.entries(FUNCTIONS)) {
    operators[engineName(name)] = guarded((operands) => {
      const count = operands.length - Number(PATH_READERS.includes(name));
      if (operands.length < fewest || operands.length > most)
        unusable(`${name} cannot take ${count} operands`);
      return encode(apply(operands.map(decode)));
    });
  }
  return operators;
}
