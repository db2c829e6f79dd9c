// The calls in progress. User code (an operator, a getter, a clock) may begin another call while one runs, so
// they form a stack.

import type { Limit } from "../assembly/ground/abi.js";
import { limitFailure } from "./failure.js";
import { wasm } from "./instance.js";
import { DEFAULT_SETTINGS, type Settings } from "./settings.js";
import { heldCount, releaseFrom } from "./values/held.js";

const waiting: [Settings, string[] | undefined, number][] = [];

/** How many calls are in progress. */
export let callDepth = 0;
/** The settings of the innermost call. */
export let settings: Settings = DEFAULT_SETTINGS;
/** The strings of its program, if it reads a JavaScript value by handle. */
export let ruleStrings: string[] | undefined;
/** Where its part of the held values begins. */
let firstHeld = 1;

export function pushCall(next: Settings): void {
  if (callDepth > 0) {
    wasm.suspendCall();
    waiting.push([settings, ruleStrings, firstHeld]);
    ruleStrings = undefined;
    firstHeld = heldCount;
  }
  callDepth++;
  settings = next;
}

export function endCall(): void {
  wasm.endCall();
  ruleStrings = undefined;
  if (heldCount > firstHeld) releaseFrom(firstHeld);
  if (--callDepth > 0) {
    wasm.resumeCall();
    [settings, ruleStrings, firstHeld] = waiting.pop() as (typeof waiting)[number];
  }
}

/** Starts, or starts again, to read by handle in the innermost call. */
export function useHandles(strings: string[]): void {
  ruleStrings = strings;
  if (heldCount > firstHeld) releaseFrom(firstHeld);
}

export function exceed(limit: Limit): never {
  throw limitFailure(limit, settings);
}
