// One root of a context as it stood at some time. Only the first of a line is a copy. Each later one is the
// edit that led to it, until its value is asked for, and then shares with the earlier ones what did not change.

import type { Json } from "wasmlogic";
import type { JsonObject } from "../../common/objects.js";
import { Writer } from "./writer.js";

type Edit = (writer: Writer, context: JsonObject) => void;

export class Snapshot {
  private constructor(
    private readonly root: string,
    private state: { value: Json } | { earlier: Snapshot; edit: Edit },
  ) {}

  /** Nothing may change the copy later. */
  static of(root: string, copy: Json): Snapshot {
    return new Snapshot(root, { value: copy });
  }

  after(edit: Edit): Snapshot {
    return new Snapshot(this.root, { earlier: this, edit });
  }

  get value(): Json {
    const edits: Edit[] = [];
    let { state } = this;
    for (; "edit" in state; state = state.earlier.state) edits.push(state.edit);
    if (edits.length === 0) return state.value;
    const context = { [this.root]: state.value };
    const writer = new Writer();
    writer.share();
    for (const edit of edits.reverse()) edit(writer, context);
    this.state = { value: context[this.root] };
    return this.state.value;
  }
}
