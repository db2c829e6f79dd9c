// Writing single values into the module's memory, within the window that reading takes from the arena.

import { Kind, Layout, Limit, Mode, Origin, Slot } from "../../assembly/ground/abi.js";
import { exceed, settings } from "../call-stack.js";
import { type Address, stateAddress, wasm, words } from "../instance.js";
import { encodeLong, encodeShort, LONG_TEXT } from "../text.js";
import { Unsupported } from "./json-form.js";

export const LARGEST_SAFE = 2 ** 53;
/** Up to this length, a string that will be looked into is encoded as soon as it is found. */
export const SHORT_TEXT = 64;

/** `size` is a multiple of eight. */
export function take(size: number): Address {
  const top = (stateAddress + Slot.ReadTop) >> 2;
  const start = words[top];
  if (size > words[top + 1] - start) return wasm.openWindow(size);
  words[top] = start + size;
  return start;
}

/** Counts this much more JSON against `inputBytes`. */
export function countInput(length: number): void {
  const at = (stateAddress + Slot.ReadLength) >> 2;
  const total = words[at] + length;
  if (total > settings.limits.inputBytes) exceed(Limit.InputBytes);
  words[at] = total;
}

export function store(at: Address, kind: Kind, low: number): void {
  const memory = words;
  memory[at >> 2] = low;
  memory[(at >> 2) + 1] = kind;
}

export function storeSpan(at: Address, kind: Kind, cell: Address, length: number, origin: number): void {
  const memory = words;
  const span = cell >> 2;
  memory[span + Layout.SpanStart / 4] = (cell + Layout.Cell) | 0;
  memory[span + Layout.SpanLength / 4] = length;
  memory[span + Layout.SpanRoom / 4] = 0;
  memory[span + Layout.SpanOrigin / 4] = origin;
  memory[at >> 2] = cell;
  memory[(at >> 2) + 1] = kind;
}

/** Encodes a string, and returns the address of its bytes. `origin` is its number among the held values. */
export function storeText(text: string, at: Address, origin: number, kind = Kind.Text): Address {
  const { length } = text;
  const cell = take(Layout.Cell + ((length * 3 + 7) & ~7));
  const start = (cell + Layout.Cell) | 0;
  const end = length >= Math.max(LONG_TEXT, SHORT_TEXT) ? encodeLong(text, start) : encodeShort(text, start);
  words[(stateAddress + Slot.ReadTop) >> 2] = (end + 7) & ~7;
  storeSpan(at, kind, cell, end - start, origin);
  return start;
}

/** A bigint that could not come out as one must at least be exact inside. */
export function requireFit(number: bigint): void {
  if (settings.mode & Mode.Bigints || (number >= -(2n ** 63n) && number < 2n ** 64n)) return;
  throw new Unsupported("is a bigint that does not fit 64 bits");
}

/** Past 2^53 the digits of a number are what counts, as they would be in text. */
export function storeDigits(number: number | bigint, at: Address): void {
  if (typeof number === "bigint") requireFit(number);
  const digits = String(number);
  countInput(digits.length);
  wasm.storeNumber(at, storeText(digits, at, Origin.Unknown), digits.length);
}
