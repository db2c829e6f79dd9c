// A computed method makes a value from the fields before it. Each is a file here, listed in index.ts.

import type { Json } from "wasmlogic";
import { getOwn, isObject } from "../../common/objects.js";
import type { Setting } from "../config/setting.js";
import type { Output } from "../output.js";

/** Gives the field's value, or undefined if the method writes to the output by itself. */
export type Compute = (output: Output) => Json | undefined;

/** `typed` passes a text result through the field's type. */
export type ComputedReader = (setting: Setting, typed: (text: string | null) => Json) => Compute;

export interface Sources {
  includes(id: string): boolean;
  valuesIn(output: Output): [id: string, value: Json][];
}

export function fieldOf(output: Output | undefined, id: string): Json {
  return getOwn(output?.visible ?? {}, id) ?? null;
}

/** `source_ids`: an array of ids, or a pattern that selects them. */
export function readSources(method: Setting): Sources {
  const setting = method.get("source_ids");
  if (isObject(setting.value)) {
    const pattern = setting.read(() => setting.pattern());
    return {
      includes: (id) => pattern.test(id),
      valuesIn: ({ visible }) => Object.entries(visible).filter(([id]) => pattern.test(id)),
    };
  }
  const ids = (Array.isArray(setting.value) ? setting.items() : setting.items(true)).map((id) => id.name());
  return {
    includes: (id) => ids.includes(id),
    valuesIn: (output) => ids.map((id) => [id, fieldOf(output, id)]),
  };
}
