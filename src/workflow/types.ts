// Workflows, messages and traces, as dataflow-rs has them in JSON.

import type { DataLogic, Explanation, Json, Logic } from "wasmlogic";

export interface FunctionConfig {
  name: string;
  input: Logic;
}

export interface Task {
  id: string;
  name?: string;
  description?: string | null;
  /** Only boolean true passes. */
  condition?: Logic;
  continue_on_error?: boolean;
  function: FunctionConfig;
}

export interface Workflow {
  id: string;
  name?: string;
  description?: string | null;
  /** Lower runs first. 0 by default. */
  priority?: number;
  /** Only boolean true passes. */
  condition?: Logic;
  continue_on_error?: boolean;
  /** With `status`, it selects workflows in a channel run. A plain run ignores both. */
  channel?: string;
  status?: "active" | "paused" | "archived";
  version?: number;
  tags?: readonly string[];
  created_at?: string | null;
  updated_at?: string | null;
  tasks: readonly Task[];
}

/** What every expression reads. */
export interface Context {
  data: Json;
  metadata: Json;
  temp_data: Json;
  [key: string]: Json;
}

export interface Change {
  path: string;
  old_value: Json;
  new_value: Json;
}

export interface AuditEntry {
  workflow_id: string;
  task_id: string;
  timestamp: string;
  changes: Change[];
  status: number;
}

export interface ErrorEntry {
  code: string;
  message: string;
  path: string | null;
  workflow_id?: string;
  task_id?: string;
  timestamp: string;
  retry_attempted?: boolean;
  retry_count?: number;
  /** Why a validation rule failed, under the `explain` option. */
  explanation?: Explanation;
}

export interface Message {
  id: string;
  payload: Json;
  context: Context;
  audit_trail: AuditEntry[];
  errors: ErrorEntry[];
}

export interface ExecutionStep {
  workflow_id: string;
  /** Null when the whole workflow was skipped. */
  task_id: string | null;
  result: "executed" | "skipped";
  /** The message after the task. */
  message?: Message;
  /** For `map`: the context before each mapping. */
  mapping_contexts?: Context[];
}

export interface ExecutionTrace {
  steps: ExecutionStep[];
}

export interface TaskResult {
  /** 200 by default. 298 skips the task, 299 halts its workflow, and 500 or more is a failure. */
  status?: number;
  /** A record of what the handler has written. */
  changes?: Change[];
}

/** A custom function. It writes to the message itself, and fails by throwing or by its status. */
export type Handler = (
  message: Message,
  config: { name: string; input: Json },
  logic: DataLogic,
  run: { signal: AbortSignal | undefined },
) => TaskResult | void | Promise<TaskResult | void>;

export interface LogEntry {
  level: "trace" | "debug" | "info" | "warn" | "error";
  message: string;
  workflow_id: string;
  task_id: string;
}

export interface EngineOptions {
  functions?: Record<string, Handler>;
  /** Refuses what would otherwise be a load warning. */
  strict?: boolean;
  /** False leaves the `changes` of the audit trail empty, which saves copying them. */
  captureChanges?: boolean;
  /** Adds an `explanation` to each validation error. */
  explain?: boolean;
  /** Receives what `log` tasks say, and why a mapping failed. Nothing is printed without it. */
  log?: (entry: LogEntry) => void;
}

export interface RunOptions {
  /** Runs only the active workflows of this channel. */
  channel?: string;
  signal?: AbortSignal;
}

export interface LoadWarning {
  /** A JSON Pointer into the array of workflows. */
  pointer: string;
  workflow_id: string;
  task_id?: string;
  message: string;
  /** It may well be meant, so the `strict` option lets it pass. */
  advisory?: true;
}
