// Dotted paths in a message, and reading them.

import type { Json } from "wasmlogic";
import { getOwn, isObject } from "../../common/objects.js";

export interface Segment {
  /** The segment as an object's key, without a leading `#`. */
  readonly key: string;
  /** The segment as an array's index, or -1. */
  readonly index: number;
}

export const ROOTS = ["data", "metadata", "temp_data"];

export const keySegment = (key: string): Segment => ({ key, index: -1 });
export const indexSegment = (index: number): Segment => ({ key: `${index}`, index });

export function segmentsOf(path: string): Segment[] {
  return path.split(".").map((text) => ({
    key: text.startsWith("#") ? text.slice(1) : text,
    index: /^\+?\d+$/.test(text) ? Number(text) : -1,
  }));
}

/** As `segmentsOf`, for reading, where the empty path is the whole value. */
export function sourceSegmentsOf(path: string): Segment[] {
  return path === "" ? [] : segmentsOf(path);
}

/** Whether one path is the other, or lies inside it. */
export function overlap(a: readonly Segment[], b: readonly Segment[]): boolean {
  return a.every(({ key }, i) => i >= b.length || key === b[i].key);
}

export function memberOf(value: Json | undefined, { key, index }: Segment): Json | undefined {
  if (Array.isArray(value)) return index >= 0 ? value[index] : undefined;
  return isObject(value) ? getOwn(value, key) : undefined;
}

export function readPath(root: Json | undefined, path: readonly Segment[]): Json | undefined {
  let value = root;
  for (let i = 0; i < path.length && value !== undefined; i++) value = memberOf(value, path[i]);
  return value;
}
