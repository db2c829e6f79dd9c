// A workflow with a `loop`: its setup, and then sweeps of its tasks.

import type { Json } from "wasmlogic";
import { messageOf } from "../../common/text.js";
import type { Expression } from "../expression.js";
import type { LoadedLoop, LoadedStep, LoadedWorkflow } from "../load/loaded.js";
import type { Repetition } from "../types.js";
import type { Flow, Journal } from "./journal.js";
import type { Pace } from "./pace.js";
import { elementsOf, fill } from "./slots.js";

interface Surroundings {
  readonly journal: Journal;
  readonly pace: Pace;
  readonly signal: AbortSignal | undefined;
  passes(condition: Expression | undefined): boolean;
  runSteps(workflow: LoadedWorkflow, steps: readonly LoadedStep[], sweep?: Repetition): Promise<Flow>;
}

export async function runLoop(run: Surroundings, workflow: LoadedWorkflow, loop: LoadedLoop): Promise<void> {
  const { journal, pace, signal } = run;
  const { message, store, tracer } = journal;
  const subject = `Workflow error: Workflow ${workflow.id}: loop`;
  let hasPassed = false;
  let elements: Json[] | undefined;

  function passes(): boolean {
    if (run.passes(workflow.condition)) return (hasPassed = true);
    if (!hasPassed) tracer?.skipped(workflow.id, null, undefined);
    return false;
  }

  /** Fills the slots, and tells whether there is a sweep for this counter. A failure ends the workflow. */
  function prepare(counter: number): boolean {
    try {
      if (loop.over) elements ??= elementsOf(loop.over, message, subject);
      fill(store, loop.counter, counter, subject);
      const element = elements ? elements[counter] : null;
      if (counter >= loop.max || element === undefined) return false;
      fill(store, loop.element, element, subject);
      fill(store, loop.scratch, {}, subject);
      return true;
    } catch (error) {
      journal.fail(workflow, "", messageOf(error), (error as Error).cause);
      return false;
    }
  }

  if (loop.setup.length > 0 || loop.over) {
    if (!passes() || (await run.runSteps(workflow, loop.setup)) !== "next") return;
  }
  for (let counter = loop.init; prepare(counter) && passes(); counter += loop.increment) {
    pace.spend(loop.tasksPerSweep, workflow.id, "");
    if ((await run.runSteps(workflow, workflow.steps, { loop_counter: counter })) === "halt") return;
    await pace.pause();
    signal?.throwIfAborted();
  }
}
