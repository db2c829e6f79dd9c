// A payload that arrives as bytes, as from a file, a socket or a queue.

import type { Json } from "wasmlogic";

export type Bytes = ArrayBuffer | ArrayBufferView;

const DECLARED = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/;

function isBytes(value: unknown): value is Bytes {
  if (typeof value !== "object") return false;
  // `instanceof` would miss a buffer from another realm.
  return ArrayBuffer.isView(value) || Object.prototype.toString.call(value) === "[object ArrayBuffer]";
}

/** As JSON, each of these would be an empty object. */
function isPending(value: unknown): boolean {
  if (typeof value !== "object" || value === null || "toJSON" in value) return false;
  const methods = value as Record<string, unknown>;
  return ["arrayBuffer", "getReader", "pipe", "then"].some((name) => typeof methods[name] === "function");
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 shows in the zero beside its first character.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  const declared = DECLARED.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  // A declaration that can be read a byte at a time is not in UTF-16, whatever it says.
  return declared === undefined || /^utf-?(8|16)/i.test(declared) ? "utf-8" : declared;
}

function textOf(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it streams, Node 20 takes Windows-1252 for Latin-1, and loses € and curly quotes.
    return decoder.decode(bytes, { stream: encoding !== "utf-8" }) + decoder.decode();
  } catch (cause) {
    const advice = "decode it yourself, and pass the text";
    throw new TypeError(`The payload cannot be read as ${encoding.toUpperCase()}: ${advice}`, { cause });
  }
}

/** Bytes become text: UTF-8, unless a byte-order mark or an XML declaration tells otherwise. */
export function asPayload(content: Json | Bytes): Json {
  if (isPending(content))
    throw new TypeError("The payload is a Blob, a stream or a promise: await its bytes or its text first");
  if (!isBytes(content)) return content;
  if (!ArrayBuffer.isView(content)) return textOf(new Uint8Array(content));
  return textOf(new Uint8Array(content.buffer, content.byteOffset, content.byteLength));
}
