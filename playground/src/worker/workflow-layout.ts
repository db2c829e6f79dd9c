// Lays a run beside its definitions. The trace has no step for a task whose failure ended its workflow, so the
// audit trail is read along with it.

import type {
  ErrorEntry,
  ExecutionStep,
  Message,
  Repetition,
  Step,
  Task,
  Workflow,
} from "wasmlogic/workflow";
import type { FlowReport, Section, TaskReport } from "../workflow-report.js";
import { indented, MOST_LISTED, shortened } from "./text.js";
import { reportOnChanges } from "./workflow-changes.js";

export const MOST_TASKS = 1000;

export interface Run {
  readonly message: Message;
  readonly steps: readonly ExecutionStep[];
  /** What each task logged, by the position of its audit entry. */
  readonly logs: ReadonlyMap<number, string[]>;
}

/** Where in the run a list of steps is. */
interface Scope {
  readonly workflow: string;
  readonly counter?: number;
  readonly within: Section[];
}

type Trail = Repetition & { workflow_id: string; task_id: string | null };

export function describe({ message, explanation }: ErrorEntry): string {
  return shortened(explanation ? `${message}: ${explanation.text}` : message);
}

const inside = (scope: Scope, title: string, role: string): Scope => ({
  ...scope,
  within: [...scope.within, { title: shortened(title), role }],
});

export class Layout {
  isCut = false;
  private room = MOST_TASKS;
  /** How many of each have been laid out. */
  private readonly seen = { steps: 0, entries: 0, errors: 0 };

  constructor(private readonly run: Run) {}

  flowOf({ id, tasks: steps, loop }: Workflow): FlowReport {
    const scope: Scope = { workflow: id, within: [] };
    const next = this.run.steps[this.seen.steps] as ExecutionStep | undefined;
    const isSkipped = next?.workflow_id === id && next.task_id === null;
    const tasks = this.rowsOf(loop?.setup ?? [], inside(scope, "setup", "loop"));
    let counter = loop ? this.counterAfter(id, -Infinity) : undefined;
    if (counter === undefined)
      tasks.push(...this.rowsOf(steps, loop ? inside(scope, "no sweep", "loop") : scope));
    for (; counter !== undefined && !this.isCut; counter = this.counterAfter(id, counter))
      tasks.push(...this.rowsOf(steps, inside({ ...scope, counter }, `sweep ${counter}`, "loop")));
    if (isSkipped) {
      this.seen.steps++;
      for (const task of tasks) task.status = "skipped";
    }
    const wasReached = tasks.some(({ status }) => status !== "not reached");
    return { id: shortened(id), status: isSkipped ? "skipped" : wasReached ? "ran" : "not reached", tasks };
  }

  private counterAfter(workflow: string, last: number): number | undefined {
    const { run, seen } = this;
    const counters = [run.steps[seen.steps], run.message.audit_trail[seen.entries]].flatMap((next?: Trail) =>
      next?.workflow_id === workflow && next.loop_counter !== undefined && next.loop_counter > last
        ? next.loop_counter
        : [],
    );
    return counters.length > 0 ? Math.min(...counters) : undefined;
  }

  private rowsOf(steps: readonly Step[], scope: Scope): TaskReport[] {
    return steps.flatMap((step) => {
      if ("tasks" in step) return this.rowsOf(step.tasks, inside(scope, step.id, "group"));
      const rows: TaskReport[] = [];
      while (!(this.isCut ||= this.room === 0)) {
        const row = this.rowOf(step, scope);
        if (row.status === "not reached" && rows.length > 0) break;
        rows.push(row);
        this.room--;
        if (!step.for_each) break;
      }
      return rows;
    });
  }

  private rowOf({ id, function: { name } }: Task, { workflow, counter, within }: Scope): TaskReport {
    const { run, seen } = this;
    const ifOwn = <T extends Trail>(next: T | undefined): T | undefined =>
      next?.workflow_id === workflow && next.task_id === id && next.loop_counter === counter
        ? next
        : undefined;
    const step = ifOwn(run.steps[seen.steps]);
    const entry = step?.result === "skipped" ? undefined : ifOwn(run.message.audit_trail[seen.entries]);
    const index = (step ?? entry)?.element_index;
    const status =
      entry && entry.status >= 500 ? "failed" : step?.message ? "ran" : step ? "skipped" : "not reached";
    const label = shortened(index === undefined ? id : `${id}[${index}]`);
    const row: TaskReport = {
      id: label,
      function: shortened(name),
      status,
      within,
      changes: [],
      messages: [],
    };
    if (step) seen.steps++;
    if (!entry) return { ...row, context: step?.message && indented(step.message.context, 5000) };

    const { errors } = run.message;
    const end =
      step?.message?.errors.length ??
      errors.findIndex(({ code }, i) => i >= seen.errors && code === "WORKFLOW_ERROR") + 1;
    const hasStoppedRun = !step && end === 0;
    const raised = errors.slice(seen.errors, (seen.errors = hasStoppedRun ? errors.length : end));
    const said = [
      ...(run.logs.get(seen.entries++) ?? []),
      ...raised.filter(({ code }) => code !== "WORKFLOW_ERROR").map(describe),
    ];
    const after = hasStoppedRun ? run.message : step?.message;
    return {
      ...row,
      changes: reportOnChanges(entry.changes),
      messages: said.slice(0, MOST_LISTED),
      context: after && indented(after.context, 5000),
    };
  }
}
