// What a run records in its message, and what each outcome of a task means for the rest of the workflow.

import version from "wasmlogic:version";
import { copyOf, isObject } from "../../common/objects.js";
import { messageOf } from "../../common/text.js";
import { segmentsOf } from "../context/paths.js";
import { Store } from "../context/store.js";
import { WorkflowError } from "../errors.js";
import { type ChangeLog, Status } from "../functions/built-in.js";
import type { LoadedTask, LoadedWorkflow } from "../load/loaded.js";
import { errorEntry, offsetTime } from "../message.js";
import type { Context, ExecutionTrace, Message, Repetition } from "../types.js";
import type { Audit } from "./audit.js";
import { Tracer } from "./tracer.js";

/** Go on; leave the workflow; or leave it, or its sweep, after a failure that it tolerates. */
export type Flow = "next" | "halt" | "failed";

export interface Outcome {
  readonly status: number;
  /** The task threw its `cause`. */
  readonly wasRaised?: boolean;
  readonly cause?: unknown;
  readonly mappingContexts?: Context[];
}

export const raised = (cause: unknown): Outcome => ({ status: Status.Failed, wasRaised: true, cause });

const [PROCESSED_AT, ENGINE_VERSION, CHANNEL, PROGRESS] = [
  "processed_at",
  "engine_version",
  "channel",
  "progress",
].map((key) => segmentsOf(`metadata.${key}`));

export class Journal {
  readonly store: Store;
  readonly tracer: Tracer | undefined;
  /** Undefined if changes are not captured. */
  readonly changes: ChangeLog | undefined;

  constructor(
    readonly message: Message,
    private readonly audit: Audit,
    capturesChanges: boolean,
    private readonly trace: ExecutionTrace | undefined,
  ) {
    this.store = new Store(message);
    this.tracer = trace && new Tracer(trace, message, this.store);
    this.changes = capturesChanges ? audit : undefined;
  }

  start(channel: string | undefined): void {
    if (!isObject(this.message.context.metadata)) return;
    this.store.write(PROCESSED_AT, offsetTime());
    this.store.write(ENGINE_VERSION, version);
    if (channel !== undefined) this.store.write(CHANNEL, channel);
  }

  /** Records one run of a task. It throws if that ends the whole run. */
  conclude(
    workflow: LoadedWorkflow,
    task: LoadedTask,
    outcome: Outcome,
    repetition: Repetition | undefined,
  ): Flow {
    const { status, wasRaised, cause } = outcome;
    if (wasRaised || status === Status.Skip) this.audit.discard();
    if (status !== Status.Skip) this.audit.commit(workflow.id, task.id, status, repetition);
    if (wasRaised) {
      const element_index = repetition?.element_index;
      const place = {
        workflow_id: workflow.id,
        task_id: task.id,
        ...(element_index !== undefined && { element_index }),
      };
      this.message.errors.push(errorEntry("TASK_ERROR", `Task ${task.id} error: ${messageOf(cause)}`, place));
    } else if (status !== Status.Skip) this.noteProgress(workflow.id, task.id, status);

    if (status >= Status.Failed && !task.continuesOnError) {
      const text = wasRaised ? messageOf(cause) : `Task error: Task ${task.id} failed with status ${status}`;
      return this.fail(workflow, task.id, text, cause);
    }
    this.tracer?.executed(workflow.id, task.id, repetition, outcome.mappingContexts);
    return status === Status.Halt ? "halt" : "next";
  }

  /** Records a failure that ends the workflow, or throws if the workflow does not tolerate one. */
  fail({ id, continuesOnError }: LoadedWorkflow, taskId: string, text: string, cause: unknown): "failed" {
    if (!continuesOnError) throw this.rejection(id, taskId, text, cause);
    this.message.errors.push(
      errorEntry("WORKFLOW_ERROR", `Workflow ${id} error: ${text}`, { workflow_id: id }),
    );
    return "failed";
  }

  rejection(workflowId: string, taskId: string, text: string, cause?: unknown): WorkflowError {
    const details = { workflowId, taskId, failedMessage: this.message, trace: this.trace };
    return Object.assign(new WorkflowError(text, cause === undefined ? undefined : { cause }), details);
  }

  private noteProgress(workflow_id: string, task_id: string, status_code: number): void {
    const { store } = this;
    const progress = store.read(PROGRESS);
    if (!isObject(this.message.context.metadata) || !(progress === undefined || isObject(progress))) return;
    store.write(PROGRESS, { ...(progress && copyOf(progress)), status_code, task_id, workflow_id });
  }
}
