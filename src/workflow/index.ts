// wasmlogic/workflow

import { init } from "wasmlogic";

export { init, initSync } from "wasmlogic";
export default init;

export { Engine, Engine as RulesEngine } from "./engine.js";
export { WorkflowError, WorkflowLoadError } from "./errors.js";
export { createMessage } from "./message.js";
export { process_message, WasmEngine } from "./mirror.js";
export type * from "./types.js";
export type { Task as Action, Workflow as Rule } from "./types.js";
