// The audit trail of one run.

import type { Json } from "wasmlogic";
import { copyOf } from "../common/objects.js";
import { auditTime } from "./message.js";
import type { Change, Message } from "./types.js";

export interface ChangeLog {
  /** The old value must have left the message. `newText` is the new value's JSON, if that is at hand. */
  add(path: string, oldValue: Json, newValue: Json, newText?: string): void;
}

export interface Audit extends ChangeLog {
  /** Forgets the changes since the last entry. */
  discard(): void;
  /** Makes an entry of the changes since the last. */
  commit(workflowId: string, taskId: string, status: number): void;
}

export class MessageAudit implements Audit {
  private changes: Change[] = [];

  constructor(private readonly message: Message) {}

  add(path: string, oldValue: Json, newValue: Json): void {
    this.changes.push({ path, old_value: oldValue, new_value: copyOf(newValue) });
  }

  discard(): void {
    this.changes = [];
  }

  commit(workflow_id: string, task_id: string, status: number): void {
    this.message.audit_trail.push({
      workflow_id,
      task_id,
      timestamp: auditTime(),
      changes: this.changes,
      status,
    });
    this.discard();
  }
}

/** As `JSON.stringify`, whose start-up costs more than a short value does. */
function json(value: Json): string {
  if (typeof value === "string") return /^[ !#-[\]-~]*$/.test(value) ? `"${value}"` : JSON.stringify(value);
  return value === null || Number.isFinite(value) ? `${value}` : JSON.stringify(value);
}

/** For a run that nothing watches and that ends in text: a value's text serves as its copy. */
export class TextAudit implements Audit {
  private entries = "";
  private changes = "";

  add(path: string, oldValue: Json, newValue: Json, newText = json(newValue)): void {
    this.changes += `${this.changes && ","}{"path":${json(path)},"old_value":${json(oldValue)},"new_value":${newText}}`;
  }

  discard(): void {
    this.changes = "";
  }

  commit(workflowId: string, taskId: string, status: number): void {
    const task = `"workflow_id":${json(workflowId)},"task_id":${json(taskId)},"timestamp":"${auditTime()}"`;
    this.entries += `${this.entries && ","}{${task},"changes":[${this.changes}],"status":${status}}`;
    this.discard();
  }

  /** The whole message as JSON, with this as its audit trail. */
  textOf({ id, payload, context, errors }: Message): string {
    const errorsText = errors.length > 0 ? JSON.stringify(errors) : "[]";
    const content = `"payload":${JSON.stringify(payload)},"context":${JSON.stringify(context)}`;
    return `{"id":"${id}",${content},"audit_trail":[${this.entries}],"errors":${errorsText}}`;
  }
}
