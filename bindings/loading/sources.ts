// From bytes to a compiled module, at once.

import { classOf } from "../platform.js";
import { LoadError, requireModuleBytes } from "./diagnosis.js";

export function isModule(source: unknown): source is WebAssembly.Module {
  return classOf(source) === "WebAssembly.Module";
}

export function moduleBytes(source: unknown, origin: string, expected: string): Uint8Array<ArrayBuffer> {
  const isView = ArrayBuffer.isView(source);
  if (!isView && classOf(source) !== "ArrayBuffer") {
    throw new LoadError(`${expected}, but got a value of type ${classOf(source)}.`);
  }
  const bytes = isView
    ? new Uint8Array(source.buffer as ArrayBuffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source as ArrayBuffer);
  requireModuleBytes(bytes, origin);
  return bytes;
}

export function compileNow(source: unknown): WebAssembly.Module {
  if (isModule(source)) return source;
  const expected = "initSync() takes bytes or a WebAssembly.Module (for an address, use `await init()`)";
  return new WebAssembly.Module(moduleBytes(source, "the input of initSync()", expected));
}
