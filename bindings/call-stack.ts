// The calls in progress. User code (an operator, a getter, a clock) may begin another call while one runs, so
// they form a stack.

import type { Limit } from "../assembly/ground/abi.js";
import { limitFailure } from "./failure.js";
import { wasm } from "./instance.js";
import { DEFAULT_SETTINGS, type Settings } from "./settings.js";

const waiting: [Settings, unknown][] = [];

/** How many calls are in progress. */
export let callDepth = 0;
/** The settings of the innermost call. */
export let settings: Settings = DEFAULT_SETTINGS;
/** The JavaScript value that the innermost call's document was copied from. */
export let currentObject: unknown;

export function pushCall(next: Settings): void {
  if (callDepth > 0) {
    wasm.suspendCall();
    waiting.push([settings, currentObject]);
  }
  callDepth++;
  settings = next;
}

export function endCall(): void {
  wasm.endCall();
  currentObject = undefined;
  if (--callDepth > 0) {
    wasm.resumeCall();
    [settings, currentObject] = waiting.pop() as [Settings, unknown];
  }
}

export function useObject(object: unknown): void {
  currentObject = object;
}

export function exceed(limit: Limit): never {
  throw limitFailure(limit, settings);
}
