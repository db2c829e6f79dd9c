// What the worker tells the page of a run of workflows.

/** A group, a loop's setup or a sweep. The tasks inside one share the same object. */
export interface Section {
  title: string;
  role: string;
}

/** One run of a task, or its absence. */
export interface TaskReport {
  id: string;
  function: string;
  status: "ran" | "failed" | "skipped" | "not reached";
  /** What it is inside, from the outermost. */
  within?: Section[];
  changes: { path: string; before?: string; after?: string }[];
  messages: string[];
  /** The message's context after it. */
  context?: string;
}

export interface FlowReport {
  id: string;
  status: "ran" | "skipped" | "not reached";
  tasks: TaskReport[];
}
