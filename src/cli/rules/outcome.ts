// What a rule gave for some data, a result or an error, and why.

import { type DataLogic, LogicError, type Rule } from "wasmlogic";
import { parseExact, writeJson } from "../../common/exact-json.js";
import { isParseError } from "../input/json.js";
import { shortened } from "../output/terminal.js";
import { again } from "./engine.js";

/** A result is its JSON text. */
export type Outcome = { readonly result: string; readonly error?: never } | { readonly error: LogicError };

/** Throws if the data is not JSON, which is no doing of the rule's. */
export function outcomeOf(rule: Rule, json: string): Outcome {
  try {
    return { result: rule.evaluateText(json) };
  } catch (error) {
    if (error instanceof LogicError && !isParseError(error)) return { error };
    throw error;
  }
}

/** The same text for all values that are equal, whatever the order of their keys. */
export const canonical = (value: unknown): string =>
  writeJson(value, 0, (object) => Object.keys(object).sort());

/** The same text for all outcomes that are equal. */
export function keyOf(outcome: Outcome): string {
  if (outcome.error) return `error: ${outcome.error.message}`;
  return outcome.result.includes("{") ? canonical(parseExact(outcome.result)) : outcome.result;
}

export const outcomeText = (outcome: Outcome, most: number): string =>
  shortened(outcome.error ? `error: ${outcome.error.message}` : outcome.result, most);

export const outcomeJson = (outcome: Outcome): { result: unknown } | { error: string } =>
  outcome.error ? { error: outcome.error.message } : { result: parseExact(outcome.result) };

/** The sentences of the explanation, or the place of the error. */
export function reasonsFor(engine: DataLogic, rule: Rule, json: string, { error }: Outcome): string[] {
  if (error) return error.pointer ? [`it failed at ${error.pointer}`] : [];
  return again(() => rule.explain(engine.parseData(json)).reasons.map(({ text }) => text)) ?? [];
}
