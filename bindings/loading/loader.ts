// Loads the module, once for all entry points.

import { createImports } from "../imports.js";
import { adopt, isLoaded, wasm } from "../instance.js";
import { classOf } from "../platform.js";
import { diagnose, LoadError, messageOf, requireWebAssembly, SERVE_THE_FILE } from "./diagnosis.js";
import type { InitInput, InitOutput, SyncInitInput } from "./input.js";
import { compileNow, isModule } from "./sources.js";

/** Makes a compiled module of the input of `init`, or of the entry point's own module if there is no input. */
type Compile = (source: unknown) => Promise<WebAssembly.Module> | WebAssembly.Module;

let carriedModule: (() => SyncInitInput) | undefined;
let moduleAddress: (() => URL) | undefined;
/** The attempt that later calls of `init` wait for. */
let loading: Promise<void> | undefined;

/** For an entry point that has the module with it, and so needs no `init`. */
export function provideModule(source: () => SyncInitInput): void {
  carriedModule = source;
}

/** For an entry point whose module is a file to fetch. */
export function provideAddress(source: () => URL): void {
  moduleAddress = source;
}

function isEmpty(object: object): boolean {
  return object.constructor === Object && Object.keys(object).length === 0;
}

function unwrap(input: unknown, key: string): unknown {
  const isOptions = classOf(input) === "Object" && (key in (input as object) || isEmpty(input as object));
  return isOptions ? (input as Record<string, unknown>)[key] : input;
}

const output: InitOutput = {
  get memory() {
    return wasm.memory;
  },
};

async function load(source: unknown, compile: Compile): Promise<void> {
  try {
    requireWebAssembly();
    const module = await compile(source ?? (carriedModule ?? moduleAddress)?.());
    const imports = createImports();
    const instance = await WebAssembly.instantiate(module, imports);
    // A synchronous load may have overtaken this one, and rules may already live in its memory.
    if (!isLoaded) adopt(module, imports, instance);
  } catch (error) {
    if (!isLoaded) throw diagnose(error);
  } finally {
    loading = undefined;
  }
}

/** `init`, for an entry point's way of compiling. */
export async function initWith(compile: Compile, input: unknown): Promise<InitOutput> {
  const source = await Promise.resolve(unwrap(input, "module_or_path")).catch((error: unknown) => {
    if (!isLoaded)
      throw new LoadError(`could not get the module (${messageOf(error)}). ${SERVE_THE_FILE}`, error);
  });
  // The failure of another call is that call's own: this one then tries its own source.
  while (loading) await loading.catch(() => {});
  if (!isLoaded) await (loading = Promise.resolve().then(() => load(source, compile)));
  return output;
}

/** `init` at the edge. The module comes compiled there, so its bytes or its address are of no use. */
export function init(input?: InitInput | { module_or_path?: InitInput }): Promise<InitOutput> {
  return initWith((source) => compileNow(isModule(source) ? source : carriedModule?.()), input);
}

/** Loads the engine at once, from bytes or a compiled module. */
export function initSync(input?: SyncInitInput | { module?: SyncInitInput }): InitOutput {
  if (isLoaded) return output;
  const source = unwrap(input, "module") ?? carriedModule?.();
  if (source === undefined) {
    throw new LoadError(
      'the engine is not loaded yet. "wasmlogic/web" fetches its module, so call `await init()` before the ' +
        'first use, pass the module to initSync(), or import "wasmlogic", which needs neither.',
    );
  }
  try {
    requireWebAssembly();
    adopt(compileNow(source), createImports());
  } catch (error) {
    throw diagnose(error);
  }
  return output;
}
