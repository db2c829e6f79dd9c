// From whatever the user passed to a compiled module.

import { classOf, nodeModule } from "../platform.js";
import { LoadError, messageOf, requireModuleBytes, SERVE_THE_FILE } from "./diagnosis.js";

function isModule(source: unknown): source is WebAssembly.Module {
  return classOf(source) === "WebAssembly.Module";
}

function moduleBytes(source: unknown, origin: string, expected: string): Uint8Array<ArrayBuffer> {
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

function compileBytes(source: unknown, origin: string): Promise<WebAssembly.Module> {
  const expected = "init() takes a URL, a Request, a Response, bytes or a WebAssembly.Module";
  return WebAssembly.compile(moduleBytes(source, origin, expected));
}

async function compileResponse(response: Response): Promise<WebAssembly.Module> {
  const origin = response.url ? `the response from ${response.url}` : "the response";
  if (!response.ok) throw new LoadError(`${origin} has HTTP status ${response.status}. ${SERVE_THE_FILE}`);
  if (response.headers.get("Content-Type") === "application/wasm") {
    try {
      return await WebAssembly.compileStreaming(response.clone());
    } catch {
      // Streaming is missing or failed. The bytes either compile, or show why not.
    }
  }
  const body = await response.arrayBuffer().catch((error: unknown) => {
    throw new LoadError(`could not read ${origin} (${messageOf(error)}). Fetch it again.`, error);
  });
  return compileBytes(body, origin);
}

async function compileAddress(target: string | URL | Request): Promise<WebAssembly.Module> {
  const address = (target as Request).url ?? String(target);
  const files = address.startsWith("file:") ? nodeModule("node:fs")?.promises : undefined;
  let found: Uint8Array | Response;
  try {
    found = await (files ? files.readFile(new URL(address)) : fetch(target));
  } catch (error) {
    throw new LoadError(`could not fetch ${address} (${messageOf(error)}). ${SERVE_THE_FILE}`, error);
  }
  return files ? compileBytes(found, address) : compileResponse(found as Response);
}

export async function compileLater(source: unknown): Promise<WebAssembly.Module> {
  const shape = Object(source) as Partial<URL & Request & Response>;
  const address = source as string | URL | Request;
  if (isModule(source)) return source;
  if (typeof shape.status === "number") return compileResponse(shape as Response);
  if (typeof source === "string" || shape.href || shape.url) return compileAddress(address);
  return compileBytes(source, "the input of init()");
}
