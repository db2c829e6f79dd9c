// A task's function: a built-in, a connector, or any other that the host may supply.

import type { Json } from "wasmlogic";
import { copyOf, getOwn, type JsonObject } from "../../common/objects.js";
import { findMisfit, type Path } from "../fields.js";
import type { Loader } from "../functions/built-in.js";
import { BUILT_INS } from "../functions/index.js";
import { admitting } from "../rounding.js";
import type { EngineOptions, FunctionConfig } from "../types.js";
import type { Compiler } from "./compiler.js";
import { CONNECTORS, evaluatedInput } from "./connectors.js";
import type { LoadedTask } from "./loaded.js";
import { below, type Place, type Warnings } from "./warnings.js";

export interface Tools {
  readonly options: EngineOptions;
  readonly compiler: Compiler;
  readonly warnings: Warnings;
}

function loaderAt(place: Place, { options, compiler, warnings }: Tools): Loader {
  return {
    options,
    admit: admitting(options, place.ids),
    compile: (source, path, use) => compiler.compile(source, below(place, ...path), use),
    advise: (path, message) => warnings.add(below(place, ...path), message, true),
    log: (level, message) => options.log?.({ level, message, task_id: "", ...place.ids }),
  };
}

export function loadFunction(
  config: FunctionConfig,
  place: Place,
  tools: Tools,
): Pick<LoadedTask, "name" | "action" | "handler" | "inputFor"> {
  const { options, compiler, warnings } = tools;
  const { name } = config;
  const input = copyOf(config.input) as Json;
  const inInput = below(place, "input");
  const handler = getOwn(options.functions ?? {}, name);
  const builtIn = getOwn(BUILT_INS, name);
  const connector = handler && getOwn(CONNECTORS, name);
  const fields = (builtIn ?? connector)?.fields;
  const unknown: Path[] = [];
  const misfit = fields && findMisfit(input, fields, ["input"], unknown);
  const custom = { name, action: undefined, handler, inputFor: () => copyOf(input) };

  if (misfit) {
    const outcome = handler
      ? "runs the custom function of that name on it as written"
      : "fails when it is reached";
    warnings.add(
      inInput,
      `the input does not fit ${name}, so the task ${outcome}: ${misfit}`,
      handler !== undefined,
    );
  } else if (builtIn) {
    for (const path of unknown) warnings.addUnknown(below(place, ...path));
    return { ...custom, action: builtIn.load(input, loaderAt(inInput, tools)) };
  } else if (connector) {
    for (const path of unknown)
      warnings.add(
        below(place, ...path),
        `the unknown field ${JSON.stringify(path.at(-1))} is not evaluated`,
        true,
      );
    const inputFor = evaluatedInput(
      input as JsonObject,
      connector,
      (source, key) => compiler.compile(source, below(inInput, key), "sent"),
      admitting(options, place.ids),
    );
    return { ...custom, inputFor };
  } else if (!handler) {
    warnings.add(
      below(place, "name"),
      `unknown function ${JSON.stringify(name)}: the task fails when it is reached`,
    );
  }
  return custom;
}
