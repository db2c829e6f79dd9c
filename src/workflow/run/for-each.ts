// One run of a task with `for_each`. The calls work on copies of the message, and their outcomes are folded
// into the real one in element order, so the result does not depend on which call ends first.

import type { Json } from "wasmlogic";
import { copyOf } from "../../common/objects.js";
import { lazyCopyOf } from "../context/lazy-copy.js";
import { indexSegment, readPath, segmentsOf } from "../context/paths.js";
import { Store } from "../context/store.js";
import { Status } from "../functions/built-in.js";
import type { LoadedForEach, LoadedTask, LoadedWorkflow } from "../load/loaded.js";
import type { Change, Context, ErrorEntry, Message, Repetition } from "../types.js";
import { callHandler, type Host, listChanges, unlessAborted } from "./handler.js";
import { type Flow, type Journal, type Outcome, raised } from "./journal.js";
import type { Pace } from "./pace.js";
import { elementsOf, fill } from "./slots.js";

/** What is kept of a call. Nothing else holds any of it. */
interface Call {
  readonly outcome: Outcome;
  readonly errors: ErrorEntry[];
  readonly changes: readonly Change[];
  readonly result: Json;
}

interface Surroundings extends Host {
  readonly journal: Journal;
  readonly pace: Pace;
}

export class FanOut {
  /** Whether `over` or an element has failed, counting a status of 400 or more. */
  hasFailed = false;
  private readonly subject: string;

  constructor(
    private readonly run: Surroundings,
    private readonly workflow: LoadedWorkflow,
    private readonly task: LoadedTask,
    private readonly forEach: LoadedForEach,
    private readonly sweep: Repetition | undefined,
  ) {
    this.subject = `Task error: Task ${task.id}: for_each`;
  }

  async through(): Promise<Flow> {
    const { journal, pace, signal } = this.run;
    const { over, results } = this.forEach;
    let elements: Json[];
    try {
      elements = elementsOf(over, journal.message, this.subject);
    } catch (cause) {
      return this.conclude(raised(cause));
    }
    const calls = await unlessAborted(this.callAll(elements, pace), signal);
    try {
      fill(
        journal.store,
        results?.into,
        elements.map(() => null),
        this.subject,
      );
    } catch (cause) {
      return this.conclude(raised(cause));
    }
    if (elements.length === 0) {
      if (results) journal.changes?.add(results.into.path, null, []);
      return this.conclude({ status: Status.Done });
    }
    for (const [index, call] of calls.entries()) {
      this.fold(call, index);
      const flow = this.conclude(call.outcome, index);
      if (flow !== "next") return flow;
    }
    return "next";
  }

  private conclude(outcome: Outcome, element_index?: number): Flow {
    const { sweep } = this;
    this.hasFailed ||= outcome.status >= Status.Invalid;
    const repetition = element_index === undefined ? sweep : { ...sweep, element_index };
    return this.run.journal.conclude(this.workflow, this.task, outcome, repetition);
  }

  private async callAll(elements: readonly Json[], pace: Pace): Promise<Call[]> {
    const { journal, signal } = this.run;
    const { workflow, task } = this;
    pace.spend(elements.length, workflow.id, task.id);
    const before = journal.store.snapshot();
    const calls: Call[] = [];
    let next = 0;
    let isOver = false;
    const work = async (): Promise<void> => {
      while (!isOver && next < elements.length && !signal?.aborted) {
        const index = next++;
        const { status } = (calls[index] = await this.call(before, elements[index], index)).outcome;
        isOver ||= status === Status.Halt || (status >= Status.Failed && !task.continuesOnError);
        await pace.pause();
      }
    };
    await Promise.all(Array.from({ length: Math.min(this.forEach.concurrency, elements.length) }, work));
    return calls;
  }

  private async call(before: Context, element: Json, index: number): Promise<Call> {
    const { forEach, task, subject } = this;
    const { id, payload } = this.run.journal.message;
    let message: Message | undefined;
    const errorsOf = (): ErrorEntry[] =>
      message?.errors.map((error) => ({ ...copyOf(error), element_index: index })) ?? [];
    try {
      // A connector's input reads this, which copies nothing, and only the function reads the call's own copy.
      const context = { ...before };
      const bindings = new Store({ context }, true);
      fill(bindings, forEach.element, element, subject);
      fill(bindings, forEach.index, index, subject);
      message = Object.assign(lazyCopyOf({ id, payload, context }), { audit_trail: [], errors: [] });
      const { status, changes } = await callHandler(task, message, this.run, context);
      if (changes.some(({ path }) => typeof path !== "string"))
        throw new Error(`The function ${task.name} must give each change a path`);
      const result = forEach.results && readPath(message.context, forEach.results.collect.segments);
      return {
        outcome: { status },
        errors: errorsOf(),
        changes: copyOf(changes),
        result: copyOf(result ?? null),
      };
    } catch (cause) {
      return { outcome: raised(cause), errors: errorsOf(), changes: [], result: null };
    }
  }

  private fold({ outcome, errors, changes, result }: Call, index: number): void {
    const { message, store, changes: log } = this.run.journal;
    for (const error of errors) message.errors.push(error);
    listChanges(changes, log);
    for (const { path, new_value = null, removed } of changes) {
      if (removed) store.remove(segmentsOf(path));
      else store.write(segmentsOf(path), new_value);
    }
    const into = this.forEach.results?.into;
    if (!into || outcome.status >= Status.Invalid) return;
    store.write([...into.segments, indexSegment(index)], result);
    log?.add(`${into.path}.${index}`, null, result);
  }
}
