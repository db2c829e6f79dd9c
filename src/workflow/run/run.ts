// One message's way through workflows, groups and tasks.

import type { DataLogic } from "wasmlogic";
import type { Expression } from "../expression.js";
import { type Action, Status, type Work } from "../functions/built-in.js";
import type { LoadedStep, LoadedTask, LoadedWorkflow } from "../load/loaded.js";
import type { Repetition } from "../types.js";
import { FanOut } from "./for-each.js";
import { callHandler, listChanges, unlessAborted } from "./handler.js";
import { type Flow, type Journal, type Outcome, raised } from "./journal.js";
import { runLoop } from "./loop.js";
import type { Pace } from "./pace.js";

function isInRollout({ rollout }: LoadedWorkflow, bucket: number | undefined): boolean {
  return !rollout || bucket === undefined || (bucket >= rollout.bucket_start && bucket < rollout.bucket_end);
}

/** What `terminal` and `halt_on` make of the flow after a task that has run. */
function flowAfter(task: LoadedTask, flow: Flow, hasFailed: boolean): Flow {
  return flow === "next" && (task.isTerminal || (task.haltsOnFailure && hasFailed)) ? "halt" : flow;
}

export class Run {
  constructor(
    readonly journal: Journal,
    readonly pace: Pace,
    readonly logic: DataLogic,
    readonly signal: AbortSignal | undefined,
  ) {}

  async through(workflows: readonly LoadedWorkflow[], bucket: number | undefined): Promise<Journal> {
    for (const workflow of workflows) {
      const isChosen = isInRollout(workflow, bucket);
      if (isChosen && workflow.loop) await runLoop(this, workflow, workflow.loop);
      else if (isChosen && this.passes(workflow.condition)) await this.runSteps(workflow, workflow.steps);
      else this.journal.tracer?.skipped(workflow.id, null, undefined);
    }
    return this.journal;
  }

  passes(condition: Expression | undefined): boolean {
    return !condition || condition.evaluate(this.journal.message.context) === true;
  }

  async runSteps(workflow: LoadedWorkflow, steps: readonly LoadedStep[], sweep?: Repetition): Promise<Flow> {
    for (const step of steps) {
      let flow: Flow = "next";
      if (!this.passes(step.condition)) {
        if (this.journal.tracer) this.traceSkipped(workflow, step, sweep);
      } else if (step.steps) {
        flow = await this.runSteps(workflow, step.steps, sweep);
        if (flow === "next" && step.isTerminal) flow = "halt";
      } else if (step.forEach) {
        const fanOut = new FanOut(this, workflow, step, step.forEach, sweep);
        flow = flowAfter(step, await fanOut.through(), fanOut.hasFailed);
      } else {
        const outcome = step.action ? this.runBuiltIn(step, step.action) : await this.runCustom(step);
        this.signal?.throwIfAborted();
        flow = this.journal.conclude(workflow, step, outcome, sweep);
        if (outcome.status !== Status.Skip) flow = flowAfter(step, flow, outcome.status >= Status.Invalid);
      }
      if (flow !== "next") return flow;
    }
    return "next";
  }

  private traceSkipped(workflow: LoadedWorkflow, step: LoadedStep, sweep: Repetition | undefined): void {
    if (step.steps) for (const member of step.steps) this.traceSkipped(workflow, member, sweep);
    else this.journal.tracer?.skipped(workflow.id, step.id, sweep);
  }

  private runBuiltIn({ name }: LoadedTask, action: Action): Outcome {
    const { message, store, changes, tracer } = this.journal;
    const mappingContexts = tracer && name === "map" ? [] : undefined;
    const work: Work = { message, store, changes, mappingContexts, cause: undefined };
    try {
      return { status: action(work), cause: work.cause, mappingContexts };
    } catch (cause) {
      return { ...raised(cause), mappingContexts };
    }
  }

  private async runCustom(task: LoadedTask): Promise<Outcome> {
    const { message, store, changes, tracer } = this.journal;
    tracer?.forgetErrors();
    try {
      const result = await store.lend(() => unlessAborted(callHandler(task, message, this), this.signal));
      listChanges(result.changes, changes);
      return { status: result.status };
    } catch (cause) {
      return raised(cause);
    }
  }
}
