// Strings into and out of the module's memory. The platform's codecs turn a lone surrogate into U+FFFD, so
// the rare string that has one goes through the loops here, which keep it.

import { Layout } from "../assembly/ground/abi.js";
import { type Address, bytes, wasm, wordAt, words } from "./instance.js";
import type { Json } from "./json.js";
import { nodeModule } from "./platform.js";
import { NodeBuffer } from "./units.js";

// Jest's jsdom environment hides the codecs.
const hasCodecs = typeof TextEncoder === "function" && typeof TextDecoder === "function";
const codecs = (hasCodecs ? globalThis : nodeModule("node:util")) as typeof globalThis;
if (!codecs) {
  throw new Error(
    "wasmlogic needs TextEncoder and TextDecoder, which this scope lacks, as an AudioWorklet does. " +
      "Run it in the page or in a Worker, or import a polyfill of both before it.",
  );
}
export const encoder = new codecs.TextEncoder();

/** Safari before 18.5 fails once one decoder has been given 2 GiB, so each is replaced well before that. */
const DECODER_LIFE = 2 ** 28;
let decoder: TextDecoder;
let decoderLifeLeft = -1;

export function decode(view: Uint8Array): string {
  if ((decoderLifeLeft -= view.length) < 0) {
    decoder = new codecs.TextDecoder("utf-8", { ignoreBOM: true });
    decoderLifeLeft = DECODER_LIFE - view.length;
  }
  return decoder.decode(view);
}

/** Up to this length, text is decoded faster than the platform's decoder can be called. */
const SHORT_TEXT = 48;

/** Writes a string, and returns the address after it. Needs three bytes a unit. */
export function encodeByHand(text: string, target: Address): Address {
  const memory = bytes;
  for (let i = 0; i < text.length; i++) {
    const point = text.codePointAt(i) as number;
    if (point < 0x80) {
      memory[target++] = point;
      continue;
    }
    if (point < 0x800) {
      memory[target++] = 0xc0 | (point >> 6);
    } else {
      if (point < 0x10000) {
        memory[target++] = 0xe0 | (point >> 12);
      } else {
        memory[target++] = 0xf0 | (point >> 18);
        memory[target++] = 0x80 | ((point >> 12) & 0x3f);
        i++;
      }
      memory[target++] = 0x80 | ((point >> 6) & 0x3f);
    }
    memory[target++] = 0x80 | (point & 0x3f);
  }
  return target;
}

/** As `encodeByHand`, to an address that is a multiple of four. ASCII is stored four letters at a time. */
export function encodeShort(text: string, start: Address): Address {
  const memory = words;
  const { length } = text;
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    const a = text.charCodeAt(i);
    const b = text.charCodeAt(i + 1);
    const c = text.charCodeAt(i + 2);
    const d = text.charCodeAt(i + 3);
    if ((a | b | c | d) > 0x7f) return encodeByHand(text, start);
    memory[(start + i) >> 2] = a | (b << 8) | (c << 16) | (d << 24);
  }
  for (; i < length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > 0x7f) return encodeByHand(text, start);
    bytes[start + i] = unit;
  }
  return start + length;
}

/** Puts back the lone surrogates of a string that the platform has just encoded. */
export function keepSurrogates(text: string, start: Address, end: Address): void {
  if (end - start > text.length && wasm.hasReplacementCharacter(start, end)) encodeByHand(text, start);
}

/** As `encodeByHand`, through the platform. */
export function encodeLong(text: string, start: Address): Address {
  const end = start + encoder.encodeInto(text, bytes.subarray(start, start + text.length * 3)).written;
  keepSurrogates(text, start, end);
  return end;
}

/** From this length on the platform's encoder is worth its call, which costs far more outside Node. */
export const LONG_TEXT = NodeBuffer ? 24 : 128;

function decodeWithSurrogates(view: Uint8Array): string {
  let text = "";
  let from = 0;
  for (let at = view.indexOf(0xed); at >= 0; at = view.indexOf(0xed, from)) {
    const unit = 0xd000 | ((view[at + 1] & 0x3f) << 6) | (view[at + 2] & 0x3f);
    if (at > from) text += decode(view.subarray(from, at));
    text += String.fromCharCode(unit);
    from = at + 3;
  }
  return text + decode(view.subarray(from));
}

function sixteenLetters(memory: Uint8Array, at: Address): string {
  // prettier-ignore
  return String.fromCharCode(
    memory[at], memory[at + 1], memory[at + 2], memory[at + 3], memory[at + 4], memory[at + 5],
    memory[at + 6], memory[at + 7], memory[at + 8], memory[at + 9], memory[at + 10], memory[at + 11],
    memory[at + 12], memory[at + 13], memory[at + 14], memory[at + 15],
  );
}

function decodeShortAscii(start: Address, end: Address): string | undefined {
  const memory = bytes;
  for (let at = start; at < end; at++) if (memory[at] > 0x7f) return undefined;
  let text = "";
  for (; end - start > 16; start += 16) text += sixteenLetters(memory, start);
  return text + sixteenLetters(memory, start).slice(0, end - start);
}

export function decodeText(start: Address, end: Address): string {
  const short = end - start <= SHORT_TEXT ? decodeShortAscii(start, end) : undefined;
  if (short !== undefined) return short;
  const view = bytes.subarray(start, end);
  const text = decode(view);
  return text.includes("\ufffd") ? decodeWithSurrogates(view) : text;
}

export function textAt(span: Address): string {
  const start = wordAt(span + Layout.SpanStart);
  return decodeText(start, start + wordAt(span + Layout.SpanLength));
}

/** Parses text that the module has accepted, which may begin with a byte-order mark. */
export function parseJson(text: string): Json {
  return JSON.parse(text.startsWith("\ufeff") ? text.slice(1) : text) as Json;
}
