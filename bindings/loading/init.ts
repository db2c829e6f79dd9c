// `init` where the runtime compiles WebAssembly. The edge entry points must not import this file: Next.js refuses
// to build an edge route that so much as names the platform's `compile`.

import { nodeModule } from "../platform.js";
import { LoadError, messageOf, SERVE_THE_FILE } from "./diagnosis.js";
import type { InitInput, InitOutput } from "./input.js";
import { initWith } from "./loader.js";
import { isModule, moduleBytes } from "./sources.js";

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

async function compileLater(source: unknown): Promise<WebAssembly.Module> {
  const shape = Object(source) as Partial<URL & Request & Response>;
  const address = source as string | URL | Request;
  if (isModule(source)) return source;
  if (typeof shape.status === "number") return compileResponse(shape as Response);
  if (typeof source === "string" || shape.href || shape.url) return compileAddress(address);
  return compileBytes(source, "the input of init()");
}

/** Loads the engine without blocking. Safe to call twice or concurrently, and again after a failure. */
export function init(input?: InitInput | { module_or_path?: InitInput }): Promise<InitOutput> {
  return initWith(compileLater, input);
}
