// From definitions to workflows that are ready to run, and the warnings about them.

import { DataLogic, type Json, type Logic } from "wasmlogic";
import { copyOf, getOwn, isDeeperThan } from "../common/objects.js";
import { pointerTo } from "../common/pointer.js";
import { Batch } from "./batch.js";
import { reasonToDrop, withDefaults, WORKFLOW_FIELDS } from "./definition.js";
import { Expression } from "./expression.js";
import { findMisfit, type Path } from "./fields.js";
import type { Action } from "./functions/built-in.js";
import { BUILT_INS } from "./functions/index.js";
import type { EngineOptions, Handler, LoadWarning, Task, Workflow } from "./types.js";

/** Definitions that cannot be loaded. Under `strict`, `warnings` has all that were the cause. */
export class WorkflowLoadError extends Error {
  override readonly name = "WorkflowLoadError";

  constructor(
    message: string,
    readonly warnings: readonly LoadWarning[] = [],
  ) {
    super(message);
  }
}

export interface LoadedTask {
  readonly id: string;
  readonly condition: Expression | undefined;
  readonly continuesOnError: boolean;
  readonly name: string;
  readonly input: Json;
  /** A well-formed built-in has an action. Any other function has a handler, or nothing. */
  readonly action: Action | undefined;
  readonly handler: Handler | undefined;
}

export interface LoadedWorkflow {
  readonly definition: Workflow;
  readonly id: string;
  readonly condition: Expression | undefined;
  readonly continuesOnError: boolean;
  readonly tasks: readonly LoadedTask[];
}

interface Place {
  readonly path: Path;
  readonly ids: Pick<LoadWarning, "workflow_id" | "task_id">;
}

/** Deeper than any rule that compiles, and shallow enough to copy. */
const DEEPEST_DEFINITION = 2100;

const below = ({ path, ids }: Place, ...more: Path): Place => ({ path: [...path, ...more], ids });

function warningAt({ path, ids }: Place, message: string, isAdvisory = false, inRule = ""): LoadWarning {
  return { pointer: pointerTo(path) + inRule, ...ids, message, ...(isAdvisory && { advisory: true }) };
}

export class Load {
  readonly logic = new DataLogic({ templating: true });
  /** In run order. */
  readonly workflows: LoadedWorkflow[] = [];
  /** Checking a rule costs more than compiling it, so it waits until someone asks. */
  private readonly findings: (() => LoadWarning[])[] = [];
  private readonly ids = new Set<string>();
  private knownWarnings: readonly LoadWarning[] | undefined;

  constructor(
    definitions: unknown,
    private readonly options: EngineOptions,
  ) {
    if (!Array.isArray(definitions)) throw new WorkflowLoadError("Workflows must be a JSON array");
    for (const [index, definition] of definitions.entries()) this.addWorkflow(definition, index);
    this.workflows.sort((a, b) => (a.definition.priority ?? 0) - (b.definition.priority ?? 0));

    const faults = options.strict ? this.warnings.filter(({ advisory }) => !advisory) : [];
    if (faults.length > 0) {
      const lines = faults.map(({ pointer, workflow_id, task_id, message }) => {
        const task = task_id === undefined ? "" : `, task ${JSON.stringify(task_id)}`;
        return `${message} (workflow ${JSON.stringify(workflow_id)}${task}, at ${pointer})`;
      });
      throw new WorkflowLoadError(
        `Invalid workflow at index ${faults[0].pointer.split("/")[1]}: ${lines.join("\n")}`,
        faults,
      );
    }
  }

  get warnings(): readonly LoadWarning[] {
    return (this.knownWarnings ??= this.findings.flatMap((find) => find()));
  }

  private warn(place: Place, message: string, isAdvisory = false): void {
    this.findings.push(() => [warningAt(place, message, isAdvisory)]);
  }

  private warnOfUnknown(place: Place, path: Path): void {
    this.warn(below(place, ...path), `the unknown field ${JSON.stringify(path.at(-1))} is ignored`);
  }

  private compile(source: Logic, place: Place, isCondition: boolean): Expression {
    this.findings.push(() => {
      const found = this.logic
        .check(source)
        .map(({ pointer, severity, message }) => warningAt(place, message, severity === "warning", pointer));
      // As a template, a misspelt operator is just an object, and a condition that is one never passes.
      const unknown = isCondition ? new DataLogic().check(source) : [];
      for (const { pointer, message } of unknown) {
        if (!/^(unknown operator|an operator has one key)/.test(message)) continue;
        found.push(warningAt(place, `this is an object, not a test: ${message}`, pointer !== "", pointer));
      }
      return found;
    });
    return new Expression(this.logic, source);
  }

  private conditionOf({ condition = true }: Workflow | Task, place: Place): Expression | undefined {
    if (condition === null) this.warn(below(place, "condition"), "a null condition never passes", true);
    return condition === true ? undefined : this.compile(condition, below(place, "condition"), true);
  }

  private addWorkflow(given: unknown, index: number): void {
    const unknown: Path[] = [];
    const misfit = isDeeperThan(given, DEEPEST_DEFINITION)
      ? `it contains itself, or is nested more than ${DEEPEST_DEFINITION} deep`
      : findMisfit(given, WORKFLOW_FIELDS, [], unknown);
    if (misfit) throw new WorkflowLoadError(`Invalid workflow at index ${index}: ${misfit}`);

    const definition = withDefaults(copyOf(given as Workflow));
    const { id, tasks } = definition;
    const place = { path: [index], ids: { workflow_id: id } };
    const reason = reasonToDrop(definition);
    if (reason) return this.warn(place, `the workflow is dropped: ${reason}`);
    if (this.ids.has(id))
      this.warn(below(place, "id"), `duplicate id ${JSON.stringify(id)}: every workflow with it runs`);
    this.ids.add(id);

    const inTask = (i: number, path: Path): Place => ({
      path,
      ids: { workflow_id: id, task_id: tasks[i].id },
    });
    for (const path of unknown)
      this.warnOfUnknown(path.length > 1 ? inTask(path[1] as number, [index]) : place, path);
    this.workflows.push({
      definition,
      id,
      condition: this.conditionOf(definition, place),
      continuesOnError: definition.continue_on_error === true,
      tasks: tasks.map((task, i) => this.loadTask(task, inTask(i, [index, "tasks", i]))),
    });
  }

  private loadTask(task: Task, place: Place): LoadedTask {
    const { name } = task.function;
    const input = copyOf(task.function.input) as Json;
    const condition = this.conditionOf(task, place);
    const handler = getOwn(this.options.functions ?? {}, name);
    const builtIn = getOwn(BUILT_INS, name);
    const inInput = below(place, "function", "input");
    const unknown: Path[] = [];
    const misfit = builtIn && findMisfit(input, builtIn.fields, ["input"], unknown);

    let action: Action | undefined;
    if (builtIn && !misfit) {
      for (const path of unknown) this.warnOfUnknown(below(place, "function"), path);
      action = builtIn.load(input, {
        options: this.options,
        workflowId: place.ids.workflow_id,
        taskId: task.id,
        expression: (source, path) => this.compile(source, below(inInput, ...path), false),
        condition: (source, path) => this.compile(source, below(inInput, ...path), true),
        batch: (expressions) => new Batch(this.logic, expressions),
        advise: (path, message) => this.warn(below(inInput, ...path), message, true),
      });
    } else if (misfit) {
      const outcome = handler ? "runs the custom function of that name" : "fails when it is reached";
      this.warn(
        inInput,
        `the input does not fit ${name}, so the task ${outcome}: ${misfit}`,
        handler !== undefined,
      );
    } else if (!handler) {
      this.warn(
        below(place, "function", "name"),
        `unknown function ${JSON.stringify(name)}: the task fails when it is reached`,
      );
    }
    return {
      id: task.id,
      condition,
      continuesOnError: task.continue_on_error === true,
      name,
      input,
      action,
      handler,
    };
  }
}
