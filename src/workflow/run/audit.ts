// The audit trail of one run.

import type { Json } from "wasmlogic";
import { stringifyExact } from "../../common/exact-json.js";
import { copyOf } from "../../common/objects.js";
import { ROOTS } from "../context/paths.js";
import type { ChangeLog } from "../functions/built-in.js";
import { auditTime } from "../message.js";
import type { Change, Message, Repetition } from "../types.js";
import { json, SharedText } from "./shared-text.js";

export interface Audit extends ChangeLog {
  /** Forgets the changes since the last entry. */
  discard(): void;
  /** Makes an entry of the changes since the last. */
  commit(workflowId: string, taskId: string, status: number, repetition: Repetition | undefined): void;
}

export class MessageAudit implements Audit {
  private changes: Change[] = [];

  constructor(private readonly message: Message) {}

  add(path: string, oldValue: Json, newValue: Json): void {
    this.changes.push({ path, old_value: oldValue, new_value: copyOf(newValue) });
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

const isMerge = (path: string): boolean => ROOTS.includes(path);

/** The JSON of a message whose audit trail is objects. */
export function textOfMessage(message: Message): string {
  const hasMerges = message.audit_trail.some(({ changes }) => changes?.some(({ path }) => isMerge(path)));
  return hasMerges ? new SharedText().of(message) : stringifyExact(message);
}

/** For a run that nothing watches and that ends in text: a value's text serves as its copy. */
export class TextAudit implements Audit {
  private entries = "";
  private changes = "";
  /** Each merge lists the whole old root. */
  private roots: SharedText | undefined;

  add(path: string, oldValue: Json, newValue: Json, newText = json(newValue)): void {
    const oldText = isMerge(path) ? (this.roots ??= new SharedText()).of(oldValue) : json(oldValue);
    this.changes += `${this.changes && ","}{"path":${json(path)},"old_value":${oldText},"new_value":${newText}}`;
  }

  addRemoval(path: string, oldValue: Json): void {
    this.add(path, oldValue, null, 'null,"removed":true');
  }

  discard(): void {
    this.changes = "";
  }

  commit(workflowId: string, taskId: string, status: number, repetition: Repetition | undefined): void {
    const task = `"workflow_id":${json(workflowId)},"task_id":${json(taskId)},"timestamp":"${auditTime()}"`;
    const end = repetition ? `,${JSON.stringify(repetition).slice(1)}` : "}";
    this.entries += `${this.entries && ","}{${task},"changes":[${this.changes}],"status":${status}${end}`;
    this.discard();
  }

  /** The whole message as JSON, with this as its audit trail. */
  textOf({ id, payload, context, errors }: Message): string {
    const errorsText = errors.length > 0 ? stringifyExact(errors) : "[]";
    const content = `"payload":${JSON.stringify(payload)},"context":${stringifyExact(context)}`;
    return `{"id":"${id}",${content},"audit_trail":[${this.entries}],"errors":${errorsText}}`;
  }
}
