// Runs a case through the typed API by each way that data can enter it.
import { expect } from "vitest";
import { LogicError } from "wasmlogic";

/** `{ result }`, or `{ errorType }` for a `LogicError`. Anything else that is thrown fails the test. */
export function typedOutcome(call) {
  try {
    return { result: asJson(call()) };
  } catch (error) {
    if (!(error instanceof LogicError)) throw error;
    return { errorType: error.type };
  }
}

/** Only the sign of zero is dropped, as JSON text drops it. */
function asJson(value) {
  if (Array.isArray(value)) return value.map(asJson);
  if (typeof value !== "object" || value === null) return value === 0 ? 0 : value;
  const copy = { ...value };
  for (const key of Object.keys(copy)) copy[key] = asJson(copy[key]);
  return copy;
}

/** The outcomes of a rule on data, both JSON text, as an object, as a `Data` and as text. */
export function outcomesByRoute(engine, rule, data) {
  const outcomeOf = (evaluate) => typedOutcome(() => evaluate(engine.parseLogic(rule)));
  return {
    object: outcomeOf((compiled) => compiled.evaluate(JSON.parse(data))),
    data: outcomeOf((compiled) => compiled.evaluate(engine.parseData(data))),
    text: outcomeOf((compiled) => JSON.parse(compiled.evaluateText(data))),
  };
}

/** Asserts the result or error type of a case from the suite loader, on every route. */
export function expectTypedCase(engine, { rule, data, result, errorType }) {
  const expected = result === undefined ? { errorType } : { result: asJson(JSON.parse(result)) };
  expect(outcomesByRoute(engine, rule, data)).toEqual({ object: expected, data: expected, text: expected });
}
