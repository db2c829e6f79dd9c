// The calls in progress. User code (an operator, a getter, a clock) may begin another call while one runs, so
// they form a stack.
//
// A host may end a call anywhere without running `finally`: at a CPU limit, or a timeout of `node:vm`. The module's
// heap may then be half changed, so it is not mended. A new instance takes its place, and the rules and documents
// that it held are built again as they are needed.

import { type Limit, Outcome } from "../assembly/ground/abi.js";
import { limitFailure } from "./failure.js";
import { renewInstance, wasm } from "./instance.js";
import { DEFAULT_SETTINGS, type Settings } from "./settings.js";
import { heldCount, releaseFrom } from "./values/held.js";
import type { HostRule } from "./values/plan.js";

const waiting: [Settings, boolean, HostRule, number][] = [];

/** How many calls are in progress. */
export let callDepth = 0;
/** The settings of the innermost call. */
export let settings: Settings = DEFAULT_SETTINGS;
/** Whether it reads a JavaScript value by handle. */
export let usesHandles = false;
/** If so, what is kept here for its program. */
export let hostRule: HostRule;
/** Where its part of the held values begins. */
let firstHeld = 1;

/** A microtask is due, which will find the stack empty unless a call was ended. */
let isWatched = false;
let lastWatchTime = 0;

/** Starting afresh may be ended too. */
let isHalfStarted = false;

function startAfresh(): void {
  isHalfStarted = true;
  renewInstance();
  waiting.length = 0;
  usesHandles = false;
  releaseFrom((firstHeld = 1));
  callDepth = 0;
  isHalfStarted = false;
}

function watch(): void {
  void Promise.resolve().then(() => {
    isWatched = false;
    if (callDepth > 0) startAfresh();
  });
  isWatched = true;
}

/**
 * For when a call begins while another seems to be in progress. If that was ended outside the module, it looks like
 * one that waits for user code, and is harmless until the microtask comes.
 */
export function noticeEndedCall(): void {
  if (isHalfStarted || wasm.isRunning.value) return startAfresh();
  // The host may have dropped the microtask along with the call.
  const time = Date.now();
  if (time !== lastWatchTime) watch();
  lastWatchTime = time;
}

export function pushCall(next: Settings): void {
  if (!isWatched) watch();
  if (callDepth > 0) noticeEndedCall();
  if (callDepth > 0) {
    wasm.suspendCall();
    waiting.push([settings, usesHandles, hostRule, firstHeld]);
    usesHandles = false;
    firstHeld = heldCount;
  }
  callDepth++;
  // Storing an object costs more than comparing it.
  if (settings !== next) settings = next;
}

/** After an outcome that is all of the result, `runText` and `runOnce` have done the module's part. */
export function endCall(outcome = Outcome.Failed): void {
  // The call outlived its instance, and may have written to the new one.
  if (callDepth === 0) return startAfresh();
  if (outcome > Outcome.Number) wasm.endCall();
  usesHandles = false;
  if (heldCount > firstHeld) releaseFrom(firstHeld);
  if (--callDepth > 0) {
    wasm.resumeCall();
    [settings, usesHandles, hostRule, firstHeld] = waiting.pop() as (typeof waiting)[number];
  }
}

/** Starts, or starts again, to read by handle in the innermost call. */
export function useHandles(rule: HostRule): void {
  usesHandles = true;
  if (hostRule !== rule) hostRule = rule;
  if (heldCount > firstHeld) releaseFrom(firstHeld);
}

export function exceed(limit: Limit): never {
  throw limitFailure(limit, settings);
}
