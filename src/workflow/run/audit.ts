// The audit trail of one run.

import type { Json } from "wasmlogic";
import { stringifyExact } from "../../common/exact-json.js";
import { copyOf, isObject } from "../../common/objects.js";
import { defer } from "../context/lazy-copy.js";
import { ROOTS } from "../context/paths.js";
import type { Snapshot } from "../context/snapshot.js";
import type { Store } from "../context/store.js";
import type { ChangeLog } from "../functions/built-in.js";
import { auditTime } from "../message.js";
import type { Change, Context, Message, Repetition } from "../types.js";
import { json, SharedText } from "./shared-text.js";

export interface Audit extends ChangeLog {
  /** Forgets the changes since the last entry. */
  discard(): void;
  /** Makes an entry of the changes since the last. */
  commit(workflowId: string, taskId: string, status: number, repetition: Repetition | undefined): void;
}

/** Each old root costs a copy of the keys at its top, however many. Past these, it waits until it is read. */
const EAGER_MERGES = 8;

export class MessageAudit implements Audit {
  private changes: Change[] = [];
  private merges = 0;

  constructor(private readonly message: Message) {}

  textFor(): undefined {}

  add(path: string, oldValue: Json, newValue: Json): void {
    this.changes.push({ path, old_value: oldValue, new_value: copyOf(newValue) });
  }

  addMerge(root: string, before: Snapshot, merged: Json): void {
    if (++this.merges <= EAGER_MERGES) return this.add(root, before.value, merged);
    this.add(root, null, merged);
    defer(this.changes[this.changes.length - 1], "old_value", () => before.value);
  }

  addRemoval(path: string, oldValue: Json): void {
    this.changes.push({ path, old_value: oldValue, new_value: null, removed: true });
  }

  discard(): void {
    this.changes = [];
  }

  commit(workflow_id: string, task_id: string, status: number, repetition: Repetition | undefined): void {
    const { changes, message } = this;
    message.audit_trail.push({
      workflow_id,
      task_id,
      timestamp: auditTime(),
      changes,
      status,
      ...repetition,
    });
    this.discard();
  }
}

/** The JSON of a message whose audit trail is objects. */
export function textOfMessage(message: Message): string {
  const hasMerges = message.audit_trail.some(({ changes }) =>
    changes?.some(({ path }) => ROOTS.includes(path)),
  );
  return hasMerges ? new SharedText().of(message) : stringifyExact(message);
}

/** A parsed document is most of a message, and seldom changed, so its text is not written a second time. */
function textOfContext({ data, ...others }: Context, store: Store): string {
  if (!isObject(data)) return stringifyExact({ data, ...others });
  let members = "";
  for (const key of Object.keys(data))
    members += `${members && ","}${json(key)}:${store.textOf(key) ?? json(data[key])}`;
  return `{"data":{${members}},${stringifyExact(others).slice(1)}`;
}

const MOST_NAMES = 1000;
const LONGEST_NAME = 200;
const names = new Map<string, string>();

/** The JSON of a path or an id, which message after message repeats. */
function quoted(name: string): string {
  let text = names.get(name);
  if (text !== undefined) return text;
  if (names.size === MOST_NAMES) names.clear();
  text = json(name);
  if (name.length <= LONGEST_NAME) names.set(name, text);
  return text;
}

/** For a run that nothing watches and that ends in text: a value's text serves as its copy. */
export class TextAudit implements Audit {
  private entries = "";
  private changes = "";
  /** Each merge lists the whole old root. */
  private roots: SharedText | undefined;

  textFor(value: Json, known = json(value)): string {
    return known;
  }

  add(path: string, oldValue: Json, newValue: Json, newText = json(newValue)): void {
    this.list(path, json(oldValue), newText);
  }

  addMerge(root: string, before: Snapshot, merged: Json): void {
    this.list(root, (this.roots ??= new SharedText()).of(before.value), json(merged));
  }

  addRemoval(path: string, oldValue: Json): void {
    this.list(path, json(oldValue), 'null,"removed":true');
  }

  private list(path: string, oldText: string, newText: string): void {
    this.changes += `${this.changes && ","}{"path":${quoted(path)},"old_value":${oldText},"new_value":${newText}}`;
  }

  discard(): void {
    this.changes = "";
  }

  commit(workflowId: string, taskId: string, status: number, repetition: Repetition | undefined): void {
    const task = `"workflow_id":${quoted(workflowId)},"task_id":${quoted(taskId)},"timestamp":"${auditTime()}"`;
    const end = repetition ? `,${JSON.stringify(repetition).slice(1)}` : "}";
    this.entries += `${this.entries && ","}{${task},"changes":[${this.changes}],"status":${status}${end}`;
    this.discard();
  }

  /** The whole message as JSON, with this as its audit trail. */
  textOf({ id, payload, context, errors }: Message, store: Store): string {
    const errorsText = errors.length > 0 ? stringifyExact(errors) : "[]";
    const content = `"payload":${JSON.stringify(payload)},"context":${textOfContext(context, store)}`;
    return `{"id":"${id}",${content},"audit_trail":[${this.entries}],"errors":${errorsText}}`;
  }
}
