// What keeps repetition in hand: a bound on it, and pauses in which a timer or a request can abort the run.

import type { Journal } from "./journal.js";

const MOST_TASKS = 1_000_000;
/** Each step of a trace lists the whole audit trail, so a trace grows with the square of this. */
const MOST_TRACED_TASKS = 5000;
const MILLISECONDS_PER_PAUSE = 20;
/** A Cloudflare Worker's clock stands still while it computes. */
const TASKS_PER_PAUSE = 20_000;

export class Pace {
  private readonly most: number;
  private count = 0;
  private last = { count: 0, time: Date.now() };
  private waiting: Promise<void> | undefined;

  constructor(
    private readonly journal: Journal,
    most: number | undefined,
  ) {
    this.most = most ?? (journal.tracer ? MOST_TRACED_TASKS : MOST_TASKS);
  }

  /** Counts tasks that are about to be repeated. As with the limits of a rule, nothing tolerates passing this one. */
  spend(tasks: number, workflowId: string, taskId: string): void {
    if ((this.count += tasks) <= this.most) return;
    const text = `Limit exceeded: maxLoopTasks (${this.most}), by a loop in the workflow ${workflowId}`;
    throw this.journal.rejection(workflowId, taskId, text);
  }

  /** A promise to wait for, if it is time to let other work in. */
  pause(): Promise<void> | undefined {
    const { count, last } = this;
    if (Date.now() - last.time < MILLISECONDS_PER_PAUSE && count - last.count < TASKS_PER_PAUSE)
      return undefined;
    // The calls of a `for_each` wait together, or those that went on would keep the timer from firing.
    return (this.waiting ??= new Promise<void>((resolve) => setTimeout(resolve)).then(() => {
      this.last = { count, time: Date.now() };
      this.waiting = undefined;
    }));
  }
}
