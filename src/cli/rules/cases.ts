// The cases of `wasmlogic test`: `{description, data, result | error}`, or a table's rows with such columns.

import type { Json, LogicError } from "wasmlogic";
import { parseExact, stringifyExact } from "../../common/exact-json.js";
import { getOwn, isObject, type JsonObject } from "../../common/objects.js";
import { describeKind } from "../../common/text.js";
import { isBoolean } from "../records/survey.js";
import { canonical, type Outcome } from "./outcome.js";

export const CASE_KEYS = ["description", "result", "error"];

export interface Case {
  readonly description: string | undefined;
  /** JSON text. */
  readonly data: string;
  readonly expected: { result: Json } | { error: Json };
}

function caseOf(written: JsonObject, data: Json): Case {
  const { description, result, error = false } = written;
  const expectsError = error !== false && error !== null;
  if (expectsError ? (result ?? null) !== null : result === undefined)
    throw new Error(
      `a case needs either "result" or "error", but this has ${expectsError ? "both" : "neither"}`,
    );
  if (expectsError && error !== true && (typeof error === "string" ? error === "" : !isObject(error)))
    throw new Error(
      `"error" must be true, the error's text or an object such as {"type": "NaN"}, got ${stringifyExact(error)}`,
    );
  return {
    description: description === undefined || description === null ? undefined : String(description),
    data: stringifyExact(data),
    expected: expectsError ? { error } : { result },
  };
}

export function caseFromJson(written: Json): Case {
  if (!isObject(written)) throw new Error(`a case must be an object, got ${describeKind(written)}`);
  // Passed over, a misspelt "data" would have the rule run on nothing.
  const stray = Object.keys(written).find((key) => !CASE_KEYS.includes(key));
  if (!Object.hasOwn(written, "data") && stray !== undefined)
    throw new Error(`a case has its input under "data", but this has ${JSON.stringify(stray)}`);
  return caseOf(written, written.data ?? null);
}

/** The row is its own data. */
export function caseFromRow(row: JsonObject): Case {
  const error = typeof row.error === "string" && isBoolean(row.error) ? /^t/i.test(row.error) : row.error;
  return caseOf({ ...row, error }, row);
}

function isExpectedError({ type, message, thrown }: LogicError, expected: Json): boolean {
  if (!isObject(expected))
    return expected === true || type === expected || message.includes(expected as string);
  const actual = { type, message, ...(isObject(thrown) && thrown) };
  return Object.entries(expected).every(
    ([key, value]) => canonical(getOwn<unknown>(actual, key)) === canonical(value),
  );
}

/** What a cell spells, in a column of results of several kinds, which is text. */
function valueIn(cell: string): unknown {
  try {
    return parseExact(isBoolean(cell) ? cell.toLowerCase() : cell);
  } catch {
    return cell;
  }
}

export function passes({ expected }: Case, outcome: Outcome, isFromTable: boolean): boolean {
  if ("error" in expected)
    return outcome.error !== undefined && isExpectedError(outcome.error, expected.error);
  if (outcome.error) return false;
  const result = parseExact(outcome.result);
  if (canonical(result) === canonical(expected.result)) return true;
  // A cell cannot say whether it holds 5 or "5", nor a blank whether it is null or "".
  const cell = String(expected.result ?? "");
  return (
    isFromTable &&
    (typeof result === "string" ? cell === result : canonical(valueIn(cell)) === canonical(result))
  );
}

/** The first place where two values differ, when the values are too long to compare by eye. */
export function firstDifference(expected: unknown, actual: unknown, path: string[] = []): string | undefined {
  if (canonical(expected) === canonical(actual) && (expected === undefined) === (actual === undefined))
    return undefined;
  if ((isObject(expected) && isObject(actual)) || (Array.isArray(expected) && Array.isArray(actual))) {
    const [a, b] = [expected, actual] as Record<string, unknown>[];
    for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
      const found = firstDifference(getOwn(a, key), getOwn(b, key), [...path, key]);
      if (found) return found;
    }
  }
  const shown = (value: unknown): string => (value === undefined ? "nothing" : stringifyExact(value));
  return path.length > 0
    ? `at ${path.join(".")}: expected ${shown(expected)}, got ${shown(actual)}`
    : undefined;
}
