// Runs a case through the mirrored functions and compares what comes back, be it a result or a thrown string.
import { expect } from "vitest";
import { CompiledRule, evaluate } from "wasmlogic";
import { compact } from "./json-text.js";

// The first match wins, so NaN comes before the other invalid arguments.
const TYPE_BY_BEGINNING = [
  ["Invalid arguments: NaN", "NaN"],
  ["Invalid arguments: ", "Invalid Arguments"],
  ["Invalid operator: ", "Unknown Operator"],
];
const THROWN = "Thrown: ";

/** The suites' `error.type` for a message. Any other message is returned whole, to show up in the diff. */
export function errorType(message) {
  if (message.startsWith(THROWN)) return JSON.parse(message.slice(THROWN.length)).type;
  return TYPE_BY_BEGINNING.find(([beginning]) => message.startsWith(beginning))?.[1] ?? message;
}

/** `{ result }` or `{ error }`. Anything thrown but a string, such as a trap, fails the test. */
export function attempt(call) {
  try {
    return { result: call() };
  } catch (error) {
    if (typeof error !== "string") throw error;
    return { error };
  }
}

/** The outcome of a case, on which `evaluate` and `CompiledRule` must agree. */
export function run({ rule, data, templating = false }) {
  const outcome = attempt(() => evaluate(rule, data, templating));
  expect(
    attempt(() => evaluateCompiled(rule, data, templating)),
    "CompiledRule",
  ).toEqual(outcome);
  return outcome;
}

/** Asserts a case's result or error type. Results are compared as text unless `read` turns them into values. */
export function expectCase(testCase, read) {
  const { result, error } = run(testCase);
  if (testCase.result === undefined) {
    expect(error, `expected an error, got ${result}`).toBeDefined();
    expect(errorType(error), error).toBe(testCase.errorType);
    if (testCase.mentions) expect(error).toContain(testCase.mentions);
    return;
  }
  expect(error).toBeUndefined();
  if (read) expect(read(result)).toEqual(read(testCase.result));
  else expect(result).toBe(compact(testCase.result));
}

function evaluateCompiled(rule, data, templating) {
  const compiled = new CompiledRule(rule, templating);
  try {
    return compiled.evaluate(data);
  } finally {
    compiled.free();
  }
}
