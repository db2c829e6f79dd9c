// Turns the many ways in which loading fails into messages that name the cause and the fix.

const MAGIC = "\0asm";
/** The smallest module that needs SIMD: it declares the type of a function that takes a vector. */
const SIMD_PROBE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 1, 0x7b, 0];
const OLDEST_RUNTIMES = "Chrome or Edge 97, Firefox 104, Safari 16.4, Node 20 or later";

export const SERVE_THE_FILE =
  'Serve "wasmlogic/wasmlogic.wasm" at that address, pass its address to init(), ' +
  'or import "wasmlogic", which needs no file.';

export class LoadError extends Error {
  constructor(problem: string, cause?: unknown) {
    super(`wasmlogic: ${problem}`, cause === undefined ? undefined : { cause });
  }
}

export function messageOf(error: unknown): string {
  try {
    return String((error as Error | undefined)?.message ?? error);
  } catch {
    // Anything can be thrown, even an object without a prototype.
    return "a value that cannot be printed";
  }
}

export function requireWebAssembly(): void {
  if (typeof WebAssembly === "object") return;
  throw new LoadError(
    `this runtime has no WebAssembly. Turn off any mode that disables it, and use ${OLDEST_RUNTIMES}.`,
  );
}

export function requireModuleBytes(bytes: Uint8Array, origin: string): void {
  const head = String.fromCharCode(...bytes.subarray(0, 64));
  if (head.startsWith(MAGIC)) return;
  throw new LoadError(
    /^(\xef\xbb\xbf)?\s*</.test(head)
      ? `${origin} is HTML, not WebAssembly: the server probably sent its fallback page. ${SERVE_THE_FILE}`
      : `${origin} is not a WebAssembly module. Use the file "wasmlogic/wasmlogic.wasm", unchanged.`,
  );
}

function causeAndFix(message: string): string {
  if (/content.security.policy|unsafe-eval|\bCSP\b/i.test(message)) {
    return "the Content Security Policy forbids WebAssembly. Add 'wasm-unsafe-eval' to its script-src.";
  }
  if (/disallowed by embedder|dynamic wasm code generation/i.test(message)) {
    return (
      "this runtime forbids compiling WebAssembly from bytes. In a page, add 'wasm-unsafe-eval' to the " +
      'Content Security Policy. In an edge worker, bundle with the "workerd" or "edge-light" condition, ' +
      'or import "wasmlogic/wasmlogic.wasm" and pass it to initSync().'
    );
  }
  if (/main thread/i.test(message)) {
    return "this browser does not load WebAssembly synchronously. Call `await init()` before the first use.";
  }
  if (!WebAssembly.validate(new Uint8Array(SIMD_PROBE))) {
    return `this runtime lacks WebAssembly SIMD. Use ${OLDEST_RUNTIMES}.`;
  }
  if (/memory/i.test(message)) return "there is not enough memory for the engine. Raise the memory limit.";
  return "the module is damaged or is not this version's. Use this package's \"wasmlogic/wasmlogic.wasm\".";
}

export function diagnose(error: unknown): LoadError {
  if (error instanceof LoadError) return error;
  const message = messageOf(error);
  return new LoadError(`${causeAndFix(message)} (${message})`, error);
}
