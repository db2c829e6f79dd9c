import type { Json } from "wasmlogic";
import { copyOf, getOwn, type JsonObject, setOwn } from "../../common/objects.js";

const isPlain = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

function refreshedArray(value: readonly Json[], earlier: Json[]): Json[] {
  let copy = value.length === earlier.length ? earlier : earlier.slice(0, value.length);
  for (let i = 0; i < value.length; i++) {
    const item = refreshed(value[i], earlier[i]);
    if (i < earlier.length && item === earlier[i]) continue;
    if (copy === earlier) copy = earlier.slice();
    copy[i] = item;
  }
  return copy;
}

function refreshedObject(value: JsonObject, earlier: JsonObject): JsonObject {
  const keys = Object.keys(value);
  const earlierKeys = Object.keys(earlier);
  const members = keys.map((key) => refreshed(value[key], getOwn(earlier, key)));
  const isSame = (key: string, i: number): boolean => key === earlierKeys[i] && members[i] === earlier[key];
  if (keys.length === earlierKeys.length && keys.every(isSame)) return earlier;
  const copy = {};
  for (const [i, key] of keys.entries()) setOwn(copy, key, members[i]);
  return copy;
}

/** A deep copy of the value, made of the parts of an earlier copy wherever they are still right. */
export function refreshed(value: Json, earlier: Json | undefined): Json {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value) && Array.isArray(earlier)) return refreshedArray(value, earlier);
  if (isPlain(value) && isPlain(earlier) && typeof value.toJSON !== "function")
    return refreshedObject(value, earlier);
  return copyOf(value);
}
