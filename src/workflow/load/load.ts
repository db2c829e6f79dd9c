// From definitions to workflows that are ready to run, and the warnings about them.

import type { Logic } from "wasmlogic";
import { copyOf, isDeeperThan } from "../../common/objects.js";
import { segmentsOf } from "../context/paths.js";
import { WorkflowLoadError } from "../errors.js";
import type { Expression } from "../expression.js";
import { findMisfit, type Path } from "../fields.js";
import { admitting } from "../rounding.js";
import type { EngineOptions, ForEach, Loop, Step, Task, TaskGroup, Workflow } from "../types.js";
import { Compiler } from "./compiler.js";
import { everyStep, isGroup, reasonToDrop, withDefaults, WORKFLOW_FIELDS } from "./definition.js";
import { loadFunction } from "./function.js";
import type {
  LoadedForEach,
  LoadedGroup,
  LoadedLoop,
  LoadedStep,
  LoadedTask,
  LoadedWorkflow,
  Over,
  Slot,
} from "./loaded.js";
import { below, type Place, refusalFor, Warnings } from "./warnings.js";

/** Deeper than any rule that compiles, and shallow enough to copy. */
const DEEPEST_DEFINITION = 2100;

const slotAt = (path: string): Slot => ({ path, segments: segmentsOf(path) });
const temporary = (name: string): Slot => slotAt(`temp_data.${name}`);

/** The place of a path in a workflow, with the id of the innermost step on it. */
function placeIn(workflow: Workflow, { path: start, ids }: Place, path: Path): Place {
  let value: unknown = workflow;
  for (const key of path) {
    value = (value as Record<string, unknown>)[key];
    if (typeof key === "number") ids = { ...ids, task_id: (value as Step).id };
  }
  return { path: [...start, ...path], ids };
}

export class Load {
  /** In run order. */
  readonly workflows: LoadedWorkflow[] = [];
  readonly warnings = new Warnings();
  readonly compiler: Compiler;
  private readonly ids = new Set<string>();

  constructor(
    definitions: unknown,
    readonly options: EngineOptions,
  ) {
    if (!Array.isArray(definitions)) throw new WorkflowLoadError("Workflows must be a JSON array");
    this.compiler = new Compiler(options, this.warnings);
    for (const [index, definition] of definitions.entries()) this.addWorkflow(definition, index);
    this.workflows.sort((a, b) => (a.definition.priority ?? 0) - (b.definition.priority ?? 0));
    const faults = options.strict ? this.warnings.all.filter(({ advisory }) => !advisory) : [];
    if (faults.length > 0) throw refusalFor(faults);
  }

  private addWorkflow(given: unknown, index: number): void {
    const unknown: Path[] = [];
    const misfit = isDeeperThan(given, DEEPEST_DEFINITION)
      ? `it contains itself, or is nested more than ${DEEPEST_DEFINITION} deep`
      : findMisfit(given, WORKFLOW_FIELDS, [], unknown);
    if (misfit) throw new WorkflowLoadError(`Invalid workflow at index ${index}: ${misfit}`);

    const { warnings } = this;
    const definition = withDefaults(copyOf(given as Workflow));
    const { id, tasks, loop, rollout } = definition;
    const place = { path: [index], ids: { workflow_id: id } };
    const reason = reasonToDrop(definition);
    if (reason) return warnings.add(place, `the workflow is dropped: ${reason}`);
    if (this.ids.has(id))
      warnings.add(below(place, "id"), `duplicate id ${JSON.stringify(id)}: every workflow with it runs`);
    this.ids.add(id);
    for (const path of unknown) warnings.addUnknown(placeIn(given as Workflow, place, path));
    const hasBuckets = rollout?.bucket_start !== undefined;
    if (rollout && !hasBuckets)
      warnings.add(below(place, "rollout"), 'a "rollout" without `bucket_start` and `bucket_end` is ignored');

    this.workflows.push({
      definition,
      id,
      condition: this.conditionOf(definition, place),
      continuesOnError: definition.continue_on_error === true,
      rollout: hasBuckets ? rollout : undefined,
      loop: loop ? this.loadLoop(loop, tasks, below(place, "loop")) : undefined,
      steps: this.loadSteps(tasks, below(place, "tasks")),
    });
  }

  private conditionOf({ condition = true }: Workflow | Step, owner: Place): Expression | undefined {
    const place = below(owner, "condition");
    if (condition === null) this.warnings.add(place, "a null condition never passes", true);
    return condition === true ? undefined : this.compiler.compile(condition, place, "tested");
  }

  private overOf(source: Logic, owner: Place): Over {
    const expression = this.compiler.compile(source, below(owner, "over"), "walked");
    return { expression, admit: admitting(this.options, owner.ids) };
  }

  private loadLoop(loop: Loop, tasks: readonly Step[], place: Place): LoadedLoop {
    const { max, init = 0, increment = 1, setup, over, counter, as, scratch } = loop;
    return {
      max: Number(max),
      init,
      increment,
      setup: this.loadSteps(setup ?? [], below(place, "setup")),
      over: over === undefined ? undefined : this.overOf(over, place),
      counter: counter ? temporary(counter) : undefined,
      element: as ? temporary(as) : undefined,
      scratch: scratch ? temporary(scratch) : undefined,
      tasksPerSweep: everyStep(tasks).filter((step) => !isGroup(step)).length,
    };
  }

  private loadSteps(steps: readonly Step[], { path, ids }: Place): LoadedStep[] {
    return steps.map((step, i) => {
      const place = { path: [...path, i], ids: { ...ids, task_id: step.id } };
      return isGroup(step) ? this.loadGroup(step, place) : this.loadTask(step, place);
    });
  }

  private loadGroup(group: TaskGroup & Pick<Task, "continue_on_error">, place: Place): LoadedGroup {
    if (group.continue_on_error !== undefined) {
      const advice = "continue_on_error has no effect on a group: put it on its tasks";
      this.warnings.add(below(place, "continue_on_error"), advice, !group.continue_on_error);
    }
    return {
      id: group.id,
      condition: this.conditionOf(group, place),
      isTerminal: group.terminal === true,
      steps: this.loadSteps(group.tasks, below(place, "tasks")),
    };
  }

  private loadTask(task: Task, place: Place): LoadedTask {
    return {
      id: task.id,
      condition: this.conditionOf(task, place),
      continuesOnError: task.continue_on_error === true,
      isTerminal: task.terminal === true,
      haltsOnFailure: task.halt_on === "failure",
      forEach: task.for_each ? this.loadForEach(task.for_each, below(place, "for_each")) : undefined,
      ...loadFunction(task.function, below(place, "function"), this),
    };
  }

  private loadForEach(
    { over, as, max_concurrency = 1, collect, into }: ForEach,
    place: Place,
  ): LoadedForEach {
    return {
      over: this.overOf(over, place),
      element: temporary(as),
      index: temporary(`${as}_index`),
      concurrency: max_concurrency,
      results: collect && into ? { collect: slotAt(collect), into: slotAt(into) } : undefined,
    };
  }
}
