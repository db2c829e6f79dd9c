// JSON text on its way into the module.

import { Limit, Size } from "../assembly/ground/abi.js";
import { callDepth, exceed, settings } from "./call-stack.js";
import { type Address, bytes, inbox, inboxAddress, wasm } from "./instance.js";
import { reportedFailure } from "./result.js";
import { encoder, encodeShort, keepSurrogates, LONG_TEXT } from "./text.js";
import { encodeWide, hasCopier, NodeBuffer, WIDE_SLACK } from "./units.js";

/**
 * Node's encoder is quick only on ASCII, and a string does not tell whether it is. So the wide way is taken until
 * this many in a row were.
 */
const LONG_ASCII_RUN = 4;
const WORTH_WIDE = 200;
let asciiRun = LONG_ASCII_RUN;

/** Where the last `writeInput` put its text. */
export let inputAddress: Address = 0;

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
  if (text.length * 3 > inputBytes) return writeNarrow(text, inputBytes);
  if (hasCopier()) return writeWide(text);
  if (text.length < WORTH_WIDE || !NodeBuffer) return writeNarrow(text, inputBytes);
  const length = asciiRun < LONG_ASCII_RUN ? writeWide(text) : writeNarrow(text, inputBytes);
  asciiRun = length > text.length ? 0 : Math.min(asciiRun + 1, LONG_ASCII_RUN);
  return length;
}
