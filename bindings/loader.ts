// Loads the module, once for all entry points.

import { createImports } from "./imports.js";
import { adopt, isLoaded, wasm } from "./instance.js";

export type SyncInitInput = BufferSource | WebAssembly.Module;
export type InitInput = SyncInitInput;

export interface InitOutput {
  readonly memory: WebAssembly.Memory;
}

let builtIn: () => SyncInitInput;

/** An entry point says where its module comes from. */
export function provideModule(source: () => SyncInitInput): void {
  builtIn = source;
}

export function initSync(input?: SyncInitInput | { module: SyncInitInput }): InitOutput {
  if (!isLoaded) {
    const source = (input && "module" in input ? input.module : input) ?? builtIn();
    const module =
      source instanceof WebAssembly.Module ? source : new WebAssembly.Module(source as BufferSource);
    adopt(new WebAssembly.Instance(module, createImports()));
  }
  return { memory: wasm.memory };
}

export async function init(input?: InitInput | { module_or_path: InitInput }): Promise<InitOutput> {
  return initSync(await (input && "module_or_path" in input ? input.module_or_path : input));
}

/** Called by the first use of the engine when nobody has called `init`. */
export function loadOnFirstUse(): void {
  initSync();
}
