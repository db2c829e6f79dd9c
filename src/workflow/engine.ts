import { describeKind } from "../common/text.js";
import { Load } from "./load/load.js";
import type { LoadedWorkflow } from "./load/loaded.js";
import { isMessage } from "./message.js";
import { checkedOptions, checkRunOptions } from "./options.js";
import { type Audit, MessageAudit, TextAudit, textOfMessage } from "./run/audit.js";
import { Journal } from "./run/journal.js";
import { Pace } from "./run/pace.js";
import { Run } from "./run/run.js";
import type { EngineOptions, ExecutionTrace, LoadWarning, Message, RunOptions, Workflow } from "./types.js";

/** Runs prioritised workflows of tasks over messages. It never changes, so any number of runs may share it. */
export class Engine {
  /** Those that loaded, in run order, with their defaults filled in. */
  readonly workflows: readonly Workflow[];
  readonly #options: EngineOptions;
  readonly #hasHandlers: boolean;
  readonly #load: Load;
  readonly #byChannel = new Map<string | undefined, LoadedWorkflow[]>();
  readonly #byId = new Map<string, Workflow>();

  constructor(workflows: readonly Workflow[], options: EngineOptions = {}) {
    this.#options = checkedOptions(options);
    this.#hasHandlers = Object.keys(options.functions ?? {}).length > 0;
    this.#load = new Load(workflows, this.#options);
    this.workflows = Object.freeze(this.#load.workflows.map(({ definition }) => definition));
    for (const workflow of this.#load.workflows) {
      const { id, channel, status } = workflow.definition;
      if (!this.#byId.has(id)) this.#byId.set(id, workflow.definition);
      if (status !== "active") continue;
      if (!this.#byChannel.has(channel)) this.#byChannel.set(channel, []);
      this.#byChannel.get(channel)?.push(workflow);
    }
  }

  /** What was dropped, ignored or is bound to fail, each with its place. */
  get warnings(): readonly LoadWarning[] {
    return this.#load.warnings.all;
  }

  workflowById(id: string): Workflow | undefined {
    return this.#byId.get(id);
  }

  /** A second engine with the same options. This one, and the runs under way on it, are unaffected. */
  withNewWorkflows(workflows: readonly Workflow[]): Engine {
    return new Engine(workflows, this.#options);
  }

  /** Changes the message in place, and gives it back. Rejects with a `WorkflowError`, or the signal's reason. */
  async processMessage(message: Message, options: RunOptions = {}): Promise<Message> {
    await this.#run(message, options, undefined, new MessageAudit(message));
    return message;
  }

  /** As `processMessage`, but gives each step, with a copy of the message after it. */
  async processMessageWithTrace(message: Message, options: RunOptions = {}): Promise<ExecutionTrace> {
    const trace: ExecutionTrace = { steps: [] };
    await this.#run(message, options, trace, new MessageAudit(message));
    return trace;
  }

  /** @internal As `processMessage`, for a caller that wants only the JSON. */
  async processToText(message: Message, options: RunOptions = {}): Promise<string> {
    // A custom function may read the audit trail.
    if (this.#hasHandlers) return textOfMessage(await this.processMessage(message, options));
    const audit = new TextAudit();
    const { store } = await this.#run(message, options, undefined, audit);
    return audit.textOf(message, store);
  }

  #run(
    message: Message,
    options: RunOptions,
    trace: ExecutionTrace | undefined,
    audit: Audit,
  ): Promise<Journal> {
    if (!isMessage(message))
      throw new TypeError(`Expected a message from createMessage(), got ${describeKind(message)}`);
    checkRunOptions(options);
    const { channel, bucket, signal } = options;
    const { captureChanges = true, maxLoopTasks } = this.#options;
    const { compiler, workflows } = this.#load;
    signal?.throwIfAborted();
    const journal = new Journal(message, audit, captureChanges, trace);
    journal.start(channel);
    const run = new Run(journal, new Pace(journal, maxLoopTasks), compiler.logic, signal);
    return run.through(channel === undefined ? workflows : (this.#byChannel.get(channel) ?? []), bucket);
  }
}
