// Writes to a tree of JSON. Once the tree is shared, a write copies the containers on its path instead of
// changing them, so whoever holds one of those sees nothing of it.

import type { Json } from "wasmlogic";
import { copyOf, isObject, type JsonObject, setOwn } from "../../common/objects.js";
import { DEEPEST } from "../message.js";
import { memberOf, readPath, type Segment } from "./paths.js";

type Container = Json[] | JsonObject;

const MOST_PADDING = 10_000;

export const WHY_NOT_WRITTEN = {
  blocked: "the path leads through a value that cannot hold it",
  refused: `the path cannot be written: it is over ${DEEPEST} deep, or would pad an array with over ${MOST_PADDING} nulls`,
};

export type Write = "written" | keyof typeof WHY_NOT_WRITTEN;

function setMember(container: Container, { key, index }: Segment, value: Json): void {
  if (!Array.isArray(container)) return setOwn(container, key, value);
  while (container.length < index) container.push(null);
  container[index] = value;
}

function shallowCopyOf(container: Container): Container {
  if (Array.isArray(container)) return container.slice();
  // Expressions read a value that has `toJSON` by that, so the write goes where they will find it.
  if (typeof container.toJSON === "function") return { ...[copyOf(container)].find(isObject) };
  // A custom function's instance keeps its methods.
  const prototype = Object.getPrototypeOf(container) as object | null;
  const copy = { ...container };
  return prototype === Object.prototype ? copy : (Object.setPrototypeOf(copy, prototype) as JsonObject);
}

export class Writer {
  isShared = false;
  /** The copies made since the tree was last shared, which nobody else holds. */
  private own: WeakSet<Container> | undefined;

  /** From here on, anything now below the root may be held by someone else. */
  share(): void {
    this.isShared = true;
    this.own = undefined;
  }

  private enter(parent: Container, segment: Segment, member: Container): Container {
    if (!this.isShared || this.own?.has(member)) return member;
    const copy = shallowCopyOf(member);
    (this.own ??= new WeakSet()).add(copy);
    setMember(parent, segment, copy);
    return copy;
  }

  write(root: JsonObject, path: readonly Segment[], value: Json): Write {
    if (path.length > DEEPEST) return "refused";
    let container: Container = root;
    let at = 0;
    for (; ; at++) {
      if (Array.isArray(container) && path[at].index < 0) return "blocked";
      if (at === path.length - 1) break;
      const member = memberOf(container, path[at]);
      if (member === undefined || (member === null && Array.isArray(container))) break;
      if (typeof member !== "object" || member === null) return "blocked";
      container = this.enter(container, path[at], member);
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

  /** The later elements of an array move down. */
  remove(root: JsonObject, path: readonly Segment[]): void {
    if (readPath(root, path) === undefined) return;
    let container: Container = root;
    for (const segment of path.slice(0, -1)) {
      container = this.enter(container, segment, memberOf(container, segment) as Container);
    }
    const { key, index } = path[path.length - 1];
    if (isObject(container)) delete container[key];
    else container.splice(index, 1);
  }
}
