// A run's way to the context of its message. Every write of the engine goes through it, for two reasons.
//
// A custom function may keep any part of the context, or put a kept object into it. So after one has run,
// writes copy their path.
//
// Traces, `for_each` and the audit entry of a merge need whole roots as they stood. So a root is copied once,
// and its snapshot follows later writes. What a custom function has changed is found by comparing.

import type { Json } from "wasmlogic";
import { copyOf, getOwn } from "../../common/objects.js";
import type { Context, Message } from "../types.js";
import { readPath, type Segment } from "./paths.js";
import { refreshed } from "./refresh.js";
import { Snapshot } from "./snapshot.js";
import { type Write, Writer } from "./writer.js";

/** The messages that a custom function has had, in this run or an earlier one. */
const lent = new WeakSet<object>();

export class Store {
  private readonly writer = new Writer();
  /** By root, for those that have been asked for. */
  private snapshots: Map<string, Snapshot> | undefined;
  /** The snapshots from before the last custom function. */
  private outdated: Map<string, Snapshot> | undefined;
  /** The JSON of members of `data` that have not changed since it was noted. */
  private texts: Map<string, string> | undefined;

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
    this.forgetText(path);
    const outcome = this.writer.write(this.message.context, path, value);
    const snapshot = this.snapshots?.get(path[0].key);
    if (snapshot && outcome === "written") {
      const copy = copyOf(value);
      this.snapshots?.set(
        path[0].key,
        snapshot.after((writer, context) => writer.write(context, path, copy)),
      );
    }
    return outcome;
  }

  remove(path: readonly Segment[]): void {
    this.forgetText(path);
    this.writer.remove(this.message.context, path);
    const snapshot = this.snapshots?.get(path[0].key);
    if (snapshot)
      this.snapshots?.set(
        path[0].key,
        snapshot.after((writer, context) => writer.remove(context, path)),
      );
  }

  noteText(key: string, text: string): void {
    (this.texts ??= new Map()).set(key, text);
  }

  textOf(key: string): string | undefined {
    return this.texts?.get(key);
  }

  private forgetText(path: readonly Segment[]): void {
    if (path[0].key !== "data") return;
    if (path.length > 1) this.texts?.delete(path[1].key);
    else this.texts = undefined;
  }

  /** A value that has left the context, as one that nothing will change. */
  released(value: Json): Json {
    return this.writer.isShared ? copyOf(value) : value;
  }

  snapshotOf(root: string): Snapshot {
    let snapshot = this.snapshots?.get(root);
    if (!snapshot) {
      const copy = refreshed(getOwn(this.message.context, root) as Json, this.outdated?.get(root)?.value);
      (this.snapshots ??= new Map()).set(root, (snapshot = Snapshot.of(root, copy)));
    }
    return snapshot;
  }

  snapshot(): Context {
    const roots = Object.keys(this.message.context);
    return Object.fromEntries(roots.map((root) => [root, this.snapshotOf(root).value])) as Context;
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
      if (this.snapshots) this.outdated = new Map([...(this.outdated ?? []), ...this.snapshots]);
      this.snapshots = this.texts = undefined;
    }
  }
}
