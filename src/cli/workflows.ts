// A file of workflows as an engine, for the commands that run and check it.

import { Engine, type EngineOptions, type Workflow } from "wasmlogic/workflow";
import type { Options } from "./command.js";
import { readObject } from "./input/json.js";
import { templateOptions } from "./rules/engine.js";

export async function workflowOptions(options: Options): Promise<EngineOptions> {
  return { ...templateOptions(options), secrets: await readObject(options.secrets, options), bigints: true };
}

/** A file may hold one workflow, or a list. */
export function loadWorkflows(written: unknown, options: EngineOptions): Engine {
  try {
    return new Engine([written].flat() as Workflow[], options);
  } catch (error) {
    if (error instanceof Error) error.message = error.message.replace("the option `secrets`", "--secrets");
    throw error;
  }
}
