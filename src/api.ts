// What every entry point of the core exports.

export type { InitInput, InitOutput, SyncInitInput } from "../bindings/loading/input.js";
export { init, initSync } from "../bindings/loading/loader.js";
export { CompiledRule, evaluate } from "./mirror.js";
