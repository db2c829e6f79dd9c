// What every entry point of the core exports.

export { init, initSync, type InitInput, type InitOutput, type SyncInitInput } from "../bindings/loader.js";
export { CompiledRule, evaluate } from "./mirror.js";
