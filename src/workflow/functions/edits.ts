// What a mapping can do at its path. An edit lists its changes, and returns the reason if it cannot be made.

import type { Json } from "wasmlogic";
import { isObject, type JsonObject } from "../../common/objects.js";
import { describeKind } from "../../common/text.js";
import { indexSegment, keySegment, ROOTS, type Segment, segmentsOf } from "../context/paths.js";
import { WHY_NOT_WRITTEN } from "../context/writer.js";
import type { Work } from "./built-in.js";

export interface Target {
  readonly path: string;
  readonly segments: readonly Segment[];
  readonly isRoot: boolean;
}

export type Edit = (work: Work, target: Target, value: Json) => string | undefined;

export const WHOLE_ROOT = "a root cannot be removed, appended to or extended";

export function targetOf(path: string): Target {
  const segments = segmentsOf(path);
  return { path, segments, isRoot: segments.length === 1 && ROOTS.includes(segments[0].key) };
}

function merge({ store, changes }: Work, { path, segments }: Target, value: JsonObject): undefined {
  changes?.addMerge(path, store.snapshotOf(path), value);
  for (const key of Object.keys(value)) store.write([...segments, keySegment(key)], value[key]);
}

export const set: Edit = (work, target, value) => {
  const { store, changes } = work;
  const { path, segments, isRoot } = target;
  // The empty path is written as a key, but is read as the whole context.
  const old = path === "" ? store.snapshot() : (store.read(segments) ?? null);
  if (isRoot && ROOTS.includes(path) && isObject(old) && isObject(value)) return merge(work, target, value);
  if (store.write(segments, value) === "refused") return WHY_NOT_WRITTEN.refused;
  changes?.add(path, store.released(old), value);
  return undefined;
};

export const unset: Edit = ({ store, changes }, { path, segments, isRoot }) => {
  if (isRoot) return WHOLE_ROOT;
  const old = store.read(segments);
  if (old === undefined) return undefined;
  store.remove(segments);
  changes?.addRemoval(path, store.released(old));
  return undefined;
};

export const extend: Edit = ({ store, changes }, { path, segments, isRoot }, elements) => {
  if (isRoot) return WHOLE_ROOT;
  if (!Array.isArray(elements)) return `extend needs an array, got ${describeKind(elements)}`;
  const old = store.read(segments) ?? null;
  if (old !== null && !Array.isArray(old)) return `it holds ${describeKind(old)}, not an array`;
  const start = old === null ? store.write(segments, []) : "written";
  if (start !== "written") return WHY_NOT_WRITTEN[start];
  let index = old?.length ?? 0;
  for (const element of elements) {
    if (store.write([...segments, indexSegment(index)], element) === "refused")
      return WHY_NOT_WRITTEN.refused;
    changes?.add(`${path}.${index}`, null, element);
    index++;
  }
  return undefined;
};

export const append: Edit = (work, target, value) => extend(work, target, [value]);
