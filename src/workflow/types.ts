// Workflows, messages and traces, as dataflow-rs has them in JSON.

import type { DataLogic, DataLogicOptions, Explanation, Json, Logic } from "wasmlogic";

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
  /** Once it has run, the rest of its workflow does not. */
  terminal?: boolean;
  /** With "failure", a status of 400 or more ends its workflow. */
  halt_on?: "never" | "failure";
  for_each?: ForEach | null;
  function: FunctionConfig;
}

/** Calls a custom function for each element of an array, each time on a copy of the context. */
export interface ForEach {
  over: Logic;
  /** Where below `temp_data` the element is. Its index is at `<as>_index`. */
  as: string;
  /** 1 by default. */
  max_concurrency?: number;
  /** The path at which a call leaves its result. */
  collect?: string | null;
  /** The path of the array of those results. */
  into?: string | null;
}

/** Steps under one condition, which is read once. */
export interface TaskGroup {
  id: string;
  name?: string;
  description?: string | null;
  condition?: Logic;
  /** Once it has been entered and has ended, the rest of its workflow does not run. */
  terminal?: boolean;
  tasks: readonly Step[];
}

export type Step = Task | TaskGroup;

/** Repeats a workflow's tasks. `counter`, `as` and `scratch` are paths below `temp_data`. */
export interface Loop {
  /** The counter stays below it. */
  max: number;
  /** 0 by default. */
  init?: number;
  /** 1 by default. */
  increment?: number;
  counter?: string | null;
  /** Run once, first. */
  setup?: readonly Step[] | null;
  /** An array to walk, with the counter as its index. */
  over?: Logic;
  /** Receives the element. */
  as?: string | null;
  /** Becomes `{}` for each sweep. */
  scratch?: string | null;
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
  version?: number | string;
  tags?: readonly string[];
  created_at?: string | null;
  updated_at?: string | null;
  loop?: Loop | null;
  /** The buckets for which it runs: from the start, and below the end. */
  rollout?: { bucket_start: number; bucket_end: number } | null;
  tasks: readonly Step[];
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
  /** The path was removed. */
  removed?: true;
}

/** Which of a task's runs this was. */
export interface Repetition {
  /** In a sweep of a loop: its counter. */
  loop_counter?: number;
  /** Under `for_each`: the element's index. */
  element_index?: number;
}

export interface AuditEntry extends Repetition {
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
  /** Under `for_each`: the element's index. */
  element_index?: number;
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

export interface ExecutionStep extends Repetition {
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

/** The options that go to the engine which evaluates the expressions. */
type LogicOptions = Pick<
  DataLogicOptions,
  "operators" | "limits" | "templateOperators" | "templateKeyEscape"
>;

export interface EngineOptions extends LogicOptions {
  functions?: Record<string, Handler>;
  /** Refuses what would otherwise be a load warning. */
  strict?: boolean;
  /** False leaves the `changes` of the audit trail empty, which saves copying them. */
  captureChanges?: boolean;
  /** Adds an `explanation` to each validation error. */
  explain?: boolean;
  /** Receives what `log` tasks say, why a mapping failed, and what was rounded. Nothing is printed without it. */
  log?: (entry: LogEntry) => void;
  /** What `{"secret": "a.b"}` reads. */
  secrets?: Record<string, Json>;
  /** Keeps an integer past 2^53 as a bigint. Without it one is rounded, with a `PRECISION_LOSS` error. */
  bigints?: boolean;
  /** How many tasks the loops and `for_each` of one run may repeat: 1,000,000, or 5,000 in a traced run. */
  maxLoopTasks?: number;
}

export interface RunOptions {
  /** Runs only the active workflows of this channel. */
  channel?: string;
  /** From 0 to 99. A workflow with a `rollout` runs only if that holds it. */
  bucket?: number;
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
