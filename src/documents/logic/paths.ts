import type { Json } from "wasmlogic";
import { getOwn, isObject } from "../../common/objects.js";

export interface Path {
  /** How many sections it climbs first. */
  readonly climbs: number;
  readonly keys: readonly string[];
}

/** A backslash makes the next dot part of a key, and each leading `../` climbs to the parent section. */
export function parsePath(text: string): Path {
  const rest = text.replace(/^(\.\.\/)+/, "");
  const keys = rest === "" ? [] : rest.split(/(?<!\\)\./).map((key) => key.replaceAll("\\.", "."));
  return { climbs: (text.length - rest.length) / "../".length, keys };
}

export function follow(data: Json | undefined, keys: readonly string[]): Json | undefined {
  for (const key of keys) {
    if (!isObject(data) && !Array.isArray(data) && typeof data !== "string") return undefined;
    data = getOwn(Object(data) as Record<string, Json>, key);
  }
  return data;
}

/** `sections` are the current section and those around it, innermost first. */
export function readPath(data: Json, sections: readonly Json[], text: string): Json | undefined {
  const { climbs, keys } = parsePath(text);
  return follow(climbs === 0 ? data : sections[climbs], keys);
}
