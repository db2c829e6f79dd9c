// One call into the module: `beginCall`, write the input, run, read the result, and always `endCall`. User
// code (an operator, a getter, a clock) may begin another call meanwhile, so calls form a stack.

import { Limit, Outcome, Size, Slot } from "../assembly/abi.js";
import { Failure, LIMIT_EXCEEDED, limitFailure } from "./failure.js";
import {
  type Address,
  doubles,
  inbox,
  inboxAddress,
  bytes,
  isLoaded,
  stateAddress,
  wasm,
  words,
} from "./instance.js";
import { initSync } from "./loading/loader.js";
import { DEFAULT_SETTINGS, type Settings } from "./settings.js";
import { decodeText, encodeByHand, encoder } from "./text.js";

const waiting: Settings[] = [];

/** How many calls are in progress. */
export let callDepth = 0;
/** The settings of the innermost call. */
export let settings: Settings = DEFAULT_SETTINGS;
/** Where the last `writeInput` put its text. */
export let inputAddress: Address = 0;

export function beginCall(next: Settings): void {
  if (!isLoaded) initSync();
  if (callDepth > 0) {
    wasm.suspendCall();
    waiting.push(settings);
  }
  callDepth++;
  settings = next;
}

export function endCall(): void {
  wasm.endCall();
  if (--callDepth > 0) {
    wasm.resumeCall();
    settings = waiting.pop() as Settings;
  }
}

export function exceed(limit: Limit): never {
  throw limitFailure(limit, settings);
}

/** Limits can be set higher than the machine's stack allows. Running out of it is then a limit's error too. */
export function explainOverflow(error: unknown): unknown {
  const isOverflow = error instanceof Error && /call stack|too much recursion/i.test(error.message);
  if (!isOverflow) return error;
  return new Failure(LIMIT_EXCEEDED, "Limit exceeded: ruleDepth or dataDepth: the call stack is full");
}

function roomForInput(length: number): Uint8Array {
  if (length <= Size.Inbox && callDepth === 1) {
    inputAddress = inboxAddress;
    return inbox;
  }
  inputAddress = wasm.reserveInput(length);
  return bytes.subarray(inputAddress, inputAddress + length);
}

/** Copies JSON text to `inputAddress`, and returns its length in bytes. */
export function writeInput(text: string): number {
  const { inputBytes } = settings.limits;
  if (text.length > inputBytes) exceed(Limit.InputBytes);
  const { read, written } = encoder.encodeInto(text, roomForInput(Math.min(text.length * 3, inputBytes)));
  if (read < text.length || written > inputBytes) exceed(Limit.InputBytes);
  if (written > read && wasm.hasReplacementCharacter(inputAddress, inputAddress + written)) {
    encodeByHand(text, 0, inputAddress);
  }
  return written;
}

export function outputText(): string {
  return decodeText(
    words[(stateAddress + Slot.OutputStart) >> 2],
    words[(stateAddress + Slot.OutputEnd) >> 2],
  );
}

export function resultNumber(): number {
  // Adding zero turns -0 into 0, as JSON does.
  return doubles[(stateAddress + Slot.Result) >> 3] + 0;
}

/** The failure that the module has just reported. */
export function reportedFailure(): Failure {
  return Object.assign(new Failure("", ""), JSON.parse(outputText()) as object);
}

export function resultText(outcome: Outcome): string {
  if (outcome === Outcome.True) return "true";
  if (outcome === Outcome.False) return "false";
  if (outcome === Outcome.Json) return outputText();
  if (outcome === Outcome.Number) return `${resultNumber()}`;
  if (outcome === Outcome.Null) return "null";
  throw reportedFailure();
}
