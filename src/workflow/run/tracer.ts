// The steps of a traced run. Their messages share what did not change with each other, since copying the
// whole audit trail at each step of a loop would be quadratic, and nothing with the message itself.

import { copyOf } from "../../common/objects.js";
import type { Store } from "../context/store.js";
import type { Context, ExecutionTrace, Message, Repetition } from "../types.js";

export class Tracer {
  private readonly copies = new WeakMap<object, unknown>();

  constructor(
    private readonly trace: ExecutionTrace,
    private readonly message: Message,
    private readonly store: Store,
  ) {}

  skipped(workflow_id: string, task_id: string | null, repetition: Repetition | undefined): void {
    this.trace.steps.push({ workflow_id, task_id, result: "skipped", ...repetition });
  }

  executed(
    workflow_id: string,
    task_id: string,
    repetition: Repetition | undefined,
    contexts?: Context[],
  ): void {
    this.trace.steps.push({
      workflow_id,
      task_id,
      result: "executed",
      message: this.snapshot(),
      ...(contexts && { mapping_contexts: contexts }),
      ...repetition,
    });
  }

  /** A custom function may have amended an error. The payload and past audit entries never change. */
  forgetErrors(): void {
    for (const error of this.message.errors) this.copies.delete(error);
  }

  private readonly copy = <T>(value: T): T => {
    if (typeof value !== "object" || value === null) return value;
    if (!this.copies.has(value)) this.copies.set(value, copyOf(value));
    return this.copies.get(value) as T;
  };

  private snapshot(): Message {
    const { payload, audit_trail, errors } = this.message;
    return {
      ...copyOf({ ...this.message, payload: null, context: null, audit_trail: null, errors: null }),
      payload: this.copy(payload),
      context: this.store.snapshot(),
      audit_trail: audit_trail.map(this.copy),
      errors: errors.map(this.copy),
    };
  }
}
