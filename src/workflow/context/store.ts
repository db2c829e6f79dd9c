// A run's way to the context of its message. Every write of the engine goes through it, for two reasons.
//
// A custom function may keep any part of the context, or put a kept object into it. So after one has run,
// writes copy their path.
//
// Traces, `for_each` and the audit entry of a merge need whole roots as they stood. So a root is copied once,
// and later writes are redone on the copy, by path: snapshots share what did not change with each other, and
// nothing with the message. What a custom function has changed is found by comparing.

import type { Json } from "wasmlogic";
import { copyOf, getOwn, type JsonObject, setOwn } from "../../common/objects.js";
import type { Context, Message } from "../types.js";
import { readPath, type Segment } from "./paths.js";
import { refreshed } from "./refresh.js";
import { type Write, Writer } from "./writer.js";

/** The messages that a custom function has had, in this run or an earlier one. */
const lent = new WeakSet<object>();

export class Store {
  private readonly writer = new Writer();
  private readonly copier = new Writer();
  /** The roots of which there is a snapshot, kept up to date. */
  private copies: JsonObject | undefined;
  /** The snapshots from before the last custom function. */
  private outdated: JsonObject = {};

  /** `isShared` says that others may hold anything below the context. */
  constructor(
    private readonly message: Pick<Message, "context">,
    isShared = lent.has(message),
  ) {
    if (isShared) this.writer.share();
  }

  read(path: readonly Segment[]): Json | undefined {
    return readPath(this.message.context, path);
  }

  /** The value must be one that nothing else holds. */
  write(path: readonly Segment[], value: Json): Write {
    const outcome = this.writer.write(this.message.context, path, value);
    const copies = this.copiesWith(path);
    if (copies && outcome === "written") this.copier.write(copies, path, copyOf(value));
    return outcome;
  }

  remove(path: readonly Segment[]): void {
    this.writer.remove(this.message.context, path);
    const copies = this.copiesWith(path);
    if (copies) this.copier.remove(copies, path);
  }

  private copiesWith([{ key }]: readonly Segment[]): JsonObject | undefined {
    return this.copies && Object.hasOwn(this.copies, key) ? this.copies : undefined;
  }

  /** A value that has left the context, as one that nothing will change. */
  released(value: Json): Json {
    return this.writer.isShared ? copyOf(value) : value;
  }

  snapshotOf(root: string): Json {
    const copies = (this.copies ??= {});
    if (!Object.hasOwn(copies, root))
      setOwn(
        copies,
        root,
        refreshed(getOwn(this.message.context, root) as Json, getOwn(this.outdated, root)),
      );
    this.copier.share();
    return copies[root];
  }

  snapshot(): Context {
    const roots = Object.keys(this.message.context);
    return Object.fromEntries(roots.map((root) => [root, this.snapshotOf(root)])) as Context;
  }

  /** Waits for a custom function, which may do anything to the message. */
  async lend<T>(use: () => Promise<T>): Promise<T> {
    const { message } = this;
    const { context } = message;
    lent.add(message);
    try {
      return await use();
    } finally {
      if (message.context !== context) message.context = { ...message.context };
      this.writer.share();
      if (this.copies) this.outdated = { ...this.outdated, ...this.copies };
      this.copies = undefined;
    }
  }
}
