// What a call leaves in the module: a result as text, or the report of a failure.

import { Outcome, Slot } from "../assembly/ground/abi.js";
import { settings } from "./call-stack.js";
import { Failure } from "./failure.js";
import { doubles, stateAddress, wordAt } from "./instance.js";
import { decodeText, textAt } from "./text.js";

export function outputText(): string {
  return decodeText(wordAt(stateAddress + Slot.OutputStart), wordAt(stateAddress + Slot.OutputEnd));
}

export function resultNumber(): number {
  // Adding zero turns -0 into 0, as JSON does.
  return doubles[(stateAddress + Slot.Result) >> 3] + 0;
}

/** A failure from the module's report of it. Of a custom operator's, the module knows only the place. */
export function failureFrom(report: unknown): Failure {
  const { message, pointer, operator } = report as Failure;
  const own = message === "" ? settings.operators?.lastFailure : undefined;
  if (!own) return Object.assign(new Failure("", ""), report);
  // One that came up through a lazy operator already has its place.
  return own.pointer === undefined
    ? Object.assign(own, { pointer, operator, detail: pointer && ` at ${pointer}` })
    : own;
}

/** The failure that the module has just reported. */
export function reportedFailure(): Failure {
  return failureFrom(JSON.parse(textAt(wordAt(stateAddress + Slot.Result))));
}

export function resultText(outcome: Outcome): string {
  if (outcome === Outcome.True) return "true";
  if (outcome === Outcome.False) return "false";
  if (outcome === Outcome.Json) return outputText();
  if (outcome === Outcome.Number) return `${resultNumber()}`;
  if (outcome === Outcome.Null) return "null";
  throw reportedFailure();
}
