// One message's way through the workflows. Only custom functions are awaited.

import type { DataLogic } from "wasmlogic";
import version from "wasmlogic:version";
import { copyOf, getOwn, isObject } from "../common/objects.js";
import { describeKind, messageOf } from "../common/text.js";
import type { Audit } from "./audit.js";
import type { Expression } from "./expression.js";
import { type Records, Status } from "./functions/built-in.js";
import type { LoadedTask, LoadedWorkflow } from "./load.js";
import { errorEntry, offsetTime } from "./message.js";
import type { ExecutionTrace, Message, RunOptions, TaskResult } from "./types.js";

/** A run that a task's failure ended. Nothing is rolled back. */
export class WorkflowError extends Error {
  override readonly name = "WorkflowError";
  declare readonly workflowId: string;
  declare readonly taskId: string;
  /** The message as the failure left it. */
  declare readonly failedMessage: Message;
  /** The steps up to the failure, if the run was traced. */
  declare readonly trace: ExecutionTrace | undefined;
}

interface TaskFailure {
  readonly text: string;
  readonly cause?: unknown;
}

export interface RunSetting extends RunOptions {
  readonly logic: DataLogic;
  readonly audit: Audit;
  readonly capturesChanges: boolean;
  readonly trace: ExecutionTrace | undefined;
}

/** Settles as the work does, or rejects as soon as the signal aborts. */
function unlessAborted<T>(work: T | Promise<T>, signal: AbortSignal | undefined): T | Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort, { once: true });
    void Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", abort));
  });
}

function checkedResult(name: string, returned: unknown): Required<TaskResult> {
  const { status = Status.Done, changes = [] } = (returned ?? {}) as TaskResult;
  if (isObject(returned ?? {}) && Number.isInteger(status) && Array.isArray(changes))
    return { status, changes };
  const expected = "nothing, or { status, changes } with a whole number and an array";
  throw new Error(`The function ${name} must return ${expected}, got ${describeKind(returned)}`);
}

export class Run {
  constructor(
    private readonly message: Message,
    private readonly setting: RunSetting,
  ) {}

  async through(workflows: readonly LoadedWorkflow[]): Promise<void> {
    const { message } = this;
    const { signal, trace, audit, capturesChanges } = this.setting;
    signal?.throwIfAborted();
    this.stamp();
    for (const workflow of workflows) {
      if (!this.passes(workflow.condition, workflow, null)) continue;
      for (const task of workflow.tasks) {
        if (!this.passes(task.condition, workflow, task.id)) continue;
        const records: Records = {
          changes: capturesChanges ? audit : undefined,
          mappingContexts: trace && task.action && task.name === "map" ? [] : undefined,
        };
        let status: number = Status.Failed;
        let failure: TaskFailure | undefined;
        try {
          status = task.action ? task.action(message, records) : await this.callHandler(task, records);
        } catch (cause) {
          failure = { text: messageOf(cause), cause };
        }
        signal?.throwIfAborted();
        failure = failure
          ? this.recordError(workflow, task, failure)
          : this.recordStatus(workflow, task, status);
        if (failure && !task.continuesOnError) {
          this.endWorkflow(workflow, task, failure);
          break;
        }
        trace?.steps.push({
          workflow_id: workflow.id,
          task_id: task.id,
          result: "executed",
          message: copyOf(message),
          ...(records.mappingContexts && { mapping_contexts: records.mappingContexts }),
        });
        if (status === Status.Halt) break;
      }
    }
  }

  private stamp(): void {
    const { metadata } = this.message.context;
    if (!isObject(metadata)) return;
    metadata.processed_at = offsetTime();
    metadata.engine_version = version;
    if (this.setting.channel !== undefined) metadata.channel = this.setting.channel;
  }

  private passes(condition: Expression | undefined, { id }: LoadedWorkflow, taskId: string | null): boolean {
    if (!condition || condition.evaluate(this.message.context) === true) return true;
    this.setting.trace?.steps.push({ workflow_id: id, task_id: taskId, result: "skipped" });
    return false;
  }

  private async callHandler({ name, input, handler }: LoadedTask, records: Records): Promise<number> {
    if (!handler) throw new Error(`Function not found: ${name}`);
    const { logic, signal } = this.setting;
    const returned = await unlessAborted(
      handler(this.message, { name, input: copyOf(input) }, logic, { signal }),
      signal,
    );
    const { status, changes } = checkedResult(name, returned);
    for (const { path, old_value = null, new_value = null } of changes) {
      records.changes?.add(path, copyOf(old_value), new_value);
    }
    return status;
  }

  private recordError(workflow: LoadedWorkflow, task: LoadedTask, failure: TaskFailure): TaskFailure {
    this.setting.audit.discard();
    this.setting.audit.commit(workflow.id, task.id, Status.Failed);
    const ids = { workflow_id: workflow.id, task_id: task.id };
    this.message.errors.push(errorEntry("TASK_ERROR", `Task ${task.id} error: ${failure.text}`, ids));
    return failure;
  }

  private recordStatus(workflow: LoadedWorkflow, task: LoadedTask, status: number): TaskFailure | undefined {
    if (status === Status.Skip) return void this.setting.audit.discard();
    this.setting.audit.commit(workflow.id, task.id, status);
    const { metadata } = this.message.context;
    if (isObject(metadata)) {
      if (getOwn(metadata, "progress") === undefined) metadata.progress = {};
      const { progress } = metadata;
      if (isObject(progress)) {
        progress.status_code = status;
        progress.task_id = task.id;
        progress.workflow_id = workflow.id;
      }
    }
    return status >= Status.Failed
      ? { text: `Task error: Task ${task.id} failed with status ${status}` }
      : undefined;
  }

  private endWorkflow(
    { id, continuesOnError }: LoadedWorkflow,
    task: LoadedTask,
    { text, cause }: TaskFailure,
  ): void {
    if (!continuesOnError) {
      const details = {
        workflowId: id,
        taskId: task.id,
        failedMessage: this.message,
        trace: this.setting.trace,
      };
      throw Object.assign(new WorkflowError(text, cause === undefined ? undefined : { cause }), details);
    }
    this.message.errors.push(
      errorEntry("WORKFLOW_ERROR", `Workflow ${id} error: ${text}`, { workflow_id: id }),
    );
  }
}
