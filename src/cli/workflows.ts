// A file of workflows as an engine, for the commands that run and check it.

import { Engine, type EngineOptions, type Workflow } from "wasmlogic/workflow";
import { stringifyExact } from "../common/exact-json.js";
import { type JsonObject, setOwn } from "../common/objects.js";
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

/** An object that has every secret which the workflows name. Undefined if they read none. */
function standInSecrets(written: unknown): JsonObject | undefined {
  let secrets: JsonObject | undefined;
  for (const [, name] of stringifyExact(written).matchAll(/\{"secret":\[?(?:"([^"]*)")?/g)) {
    let object = (secrets ??= {});
    for (const key of name?.split(".") ?? []) {
      if (!Object.hasOwn(object, key)) setOwn(object, key, {});
      object = object[key] as JsonObject;
    }
  }
  return secrets;
}

/** A check seldom has the host's secrets, and should not need them. */
export function loadWithoutSecrets(written: unknown, options: EngineOptions): Engine {
  try {
    return loadWorkflows(written, { ...options, secrets: standInSecrets(written) });
  } catch (error) {
    // To an engine that has no secrets, `{"secret": …}` may be an object to write.
    try {
      return loadWorkflows(written, options);
    } catch {
      throw error;
    }
  }
}
