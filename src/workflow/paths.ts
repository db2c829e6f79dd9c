// Reading and writing dotted paths in a message.

import type { Json } from "wasmlogic";
import { getOwn, isObject, type JsonObject, setOwn } from "../common/objects.js";
import { DEEPEST } from "./message.js";

export interface Segment {
  /** The segment as an object's key, without a leading `#`. */
  readonly key: string;
  /** The segment as an array's index, or -1. */
  readonly index: number;
}

const MOST_PADDING = 10_000;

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

function memberOf(value: Json | undefined, { key, index }: Segment): Json | undefined {
  if (Array.isArray(value)) return index >= 0 ? value[index] : undefined;
  return isObject(value) ? getOwn(value, key) : undefined;
}

export function readPath(root: Json | undefined, path: readonly Segment[]): Json | undefined {
  let value = root;
  for (let i = 0; i < path.length && value !== undefined; i++) value = memberOf(value, path[i]);
  return value;
}

function setMember(container: Json[] | JsonObject, { key, index }: Segment, value: Json): void {
  if (!Array.isArray(container)) return setOwn(container, key, value);
  while (container.length < index) container.push(null);
  container[index] = value;
}

/** "blocked" by a scalar or by a key on an array; "refused" for being too long or padding too much. */
export type Write = "written" | "blocked" | "refused";

export function writePath(root: JsonObject, path: readonly Segment[], value: Json): Write {
  if (path.length > DEEPEST) return "refused";
  let container: Json[] | JsonObject = root;
  let at = 0;
  for (; ; at++) {
    if (Array.isArray(container) && path[at].index < 0) return "blocked";
    if (at === path.length - 1) break;
    const member = memberOf(container, path[at]);
    if (member === undefined || (member === null && Array.isArray(container))) break;
    if (typeof member !== "object" || member === null) return "blocked";
    container = member;
  }
  if (Array.isArray(container) && path[at].index - container.length > MOST_PADDING) return "refused";
  // What is missing is built apart, so that a refusal leaves nothing behind.
  for (let i = path.length - 1; i > at; i--) {
    if (path[i].index > MOST_PADDING) return "refused";
    const parent = path[i].index >= 0 ? [] : {};
    setMember(parent, path[i], value);
    value = parent;
  }
  setMember(container, path[at], value);
  return "written";
}
