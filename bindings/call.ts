// One call into the module: `beginCall`, write the input, run, read the result, and always `endCall`. User
// code (an operator, a getter, a clock) may begin another call meanwhile, so calls form a stack.

import { Limit, Outcome, Size, Slot } from "../assembly/abi.js";
import { Failure, isStackOverflow, LIMIT_EXCEEDED, limitFailure } from "./failure.js";
import {
  type Address,
  doubles,
  inbox,
  inboxAddress,
  bytes,
  isLoaded,
  stateAddress,
  wasm,
  wordAt,
} from "./instance.js";
import { initSync } from "./loading/loader.js";
import { DEFAULT_SETTINGS, type Settings } from "./settings.js";
import {
  canEncodeWide,
  decodeText,
  encoder,
  encodeShort,
  encodeWide,
  LONG_TEXT,
  keepSurrogates,
  textAt,
  WIDE_SLACK,
} from "./text.js";

/** A string does not tell whether it is ASCII. So the wide way is taken until this many in a row were. */
const LONG_ASCII_RUN = 4;
const WORTH_WIDE = 200;
let asciiRun = LONG_ASCII_RUN;

const waiting: [Settings, unknown][] = [];

/** How many calls are in progress. */
export let callDepth = 0;
/** The settings of the innermost call. */
export let settings: Settings = DEFAULT_SETTINGS;
/** The JavaScript value that the innermost call's document was copied from. */
export let currentObject: unknown;
/** Where the last `writeInput` put its text. */
export let inputAddress: Address = 0;

export function beginCall(next: Settings): void {
  if (!isLoaded) initSync();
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

/** Limits can be set higher than the machine's stack allows. Running out of it is then a limit's error too. */
export function explainOverflow(error: unknown): unknown {
  if (!isStackOverflow(error)) return error;
  return new Failure(LIMIT_EXCEEDED, "Limit exceeded: ruleDepth or dataDepth: the call stack is full");
}

/** Sets `inputAddress`. */
export function roomForInput(length: number): Uint8Array {
  if (length <= Size.Inbox && callDepth === 1) {
    inputAddress = inboxAddress;
    return inbox;
  }
  inputAddress = wasm.reserveInput(length);
  return bytes.subarray(inputAddress, inputAddress + length);
}

function writeBytes(text: Uint8Array): number {
  roomForInput(text.length).set(text);
  if (!wasm.checkEncoding(inputAddress, text.length)) throw reportedFailure();
  return text.length;
}

function writeNarrow(text: string, inputBytes: number): number {
  if (text.length < LONG_TEXT && text.length * 3 <= inputBytes) {
    roomForInput(text.length * 3);
    return encodeShort(text, inputAddress) - inputAddress;
  }
  const { read, written } = encoder.encodeInto(text, roomForInput(Math.min(text.length * 3, inputBytes)));
  if (read < text.length || written > inputBytes) exceed(Limit.InputBytes);
  keepSurrogates(text, inputAddress, inputAddress + written);
  return written;
}

function writeWide(text: string): number {
  roomForInput(text.length * 3 + WIDE_SLACK);
  return encodeWide(text, inputAddress) - inputAddress;
}

/** Copies JSON text to `inputAddress`, and returns its length in bytes. */
export function writeInput(text: string | Uint8Array): number {
  const { inputBytes } = settings.limits;
  if (text.length > inputBytes) exceed(Limit.InputBytes);
  if (typeof text !== "string") return writeBytes(text);
  if (text.length < WORTH_WIDE || !canEncodeWide) return writeNarrow(text, inputBytes);
  const length =
    asciiRun < LONG_ASCII_RUN && text.length * 3 <= inputBytes
      ? writeWide(text)
      : writeNarrow(text, inputBytes);
  asciiRun = length > text.length ? 0 : Math.min(asciiRun + 1, LONG_ASCII_RUN);
  return length;
}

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
