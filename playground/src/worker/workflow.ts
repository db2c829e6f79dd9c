import type { Json } from "wasmlogic";
import {
  createMessage,
  Engine,
  type ErrorEntry,
  type ExecutionStep,
  type LogEntry,
  type Message,
  type Task,
  type Workflow,
  WorkflowError,
} from "wasmlogic/workflow";
import { type FlowReport, type Mark, type Report, reportOf, type TaskReport } from "../report.js";
import type { State } from "../state.js";
import { brief, indented, MOST_LISTED, parse, shortened } from "./text.js";

const MOST_TASKS = 1000;
/** The engine writes these around every task. */
const STAMPS = ["metadata.processed_at", "metadata.engine_version", "metadata.progress"];

function membersOf(value: Json | undefined): Map<string, Json> | undefined {
  if (value === undefined) return new Map();
  return typeof value === "object" && value !== null && !Array.isArray(value)
    ? new Map(Object.entries(value))
    : undefined;
}

function changesBetween(before: Json | undefined, after: Json | undefined, path = ""): TaskReport["changes"] {
  if (STAMPS.includes(path) || JSON.stringify(before) === JSON.stringify(after)) return [];
  const [old, current] = [membersOf(before), membersOf(after)];
  const keys = old && current ? [...new Set([...old.keys(), ...current.keys()])] : [];
  if (keys.length > 0)
    return keys.flatMap((key) =>
      changesBetween(old?.get(key), current?.get(key), path ? `${path}.${key}` : key),
    );
  const [was, is] = [before, after].map((value) => (value === undefined ? undefined : brief(value)));
  return [{ path: shortened(path), before: was, after: is }];
}

function describe({ message, explanation }: Pick<ErrorEntry, "message" | "explanation">): string {
  return shortened(explanation ? `${message}: ${explanation.text}` : message);
}

interface Run {
  readonly message: Message;
  readonly steps: ExecutionStep[];
  readonly failure?: WorkflowError;
}

async function runOn(engine: Engine, payload: string): Promise<Run> {
  const message = createMessage(payload);
  try {
    return { message, ...(await engine.processMessageWithTrace(message)) };
  } catch (failure) {
    if (failure instanceof WorkflowError) return { message, steps: failure.trace?.steps ?? [], failure };
    throw failure;
  }
}

/** Lays the trace beside the definitions. */
async function flowsOf(
  { workflows }: Engine,
  payload: string,
  { steps, message: last }: Run,
  logs: LogEntry[],
): Promise<FlowReport[]> {
  let previous = createMessage(null);
  let next = 0;
  const take = (workflow: string, task: string | null): ExecutionStep | undefined =>
    steps[next]?.workflow_id === workflow && steps[next].task_id === task ? steps[next++] : undefined;

  async function taskOf(position: number, { id, function: { name } }: Task): Promise<TaskReport> {
    const workflow = workflows[position].id;
    const isOwn = (entry: { workflow_id?: string; task_id?: string }): boolean =>
      entry.workflow_id === workflow && entry.task_id === id;
    const step = take(workflow, id);
    const hasFailed = last.audit_trail.some((entry) => isOwn(entry) && entry.status >= 500);
    const status = hasFailed ? "failed" : step?.message ? "ran" : step ? "skipped" : "not reached";
    const task: TaskReport = {
      id: shortened(id),
      function: shortened(name),
      status,
      changes: [],
      messages: [],
    };
    // A task that ends its workflow by failing has no step, but a run that stops there shows what it left.
    const after =
      hasFailed && !step
        ? (await runOn(new Engine(workflows.slice(0, position + 1)), payload)).message
        : step?.message;
    if (!after) return task;
    const raised = after.errors
      .slice(previous.errors.length)
      .filter((error) => !error.workflow_id || isOwn(error));
    const messages = [...logs.filter(isOwn), ...raised].slice(0, MOST_LISTED).map(describe);
    const changes = changesBetween(previous.context, after.context);
    const more = changes.splice(MOST_LISTED).length;
    if (more > 0) changes.push({ path: `and ${more} more changes` });
    previous = after;
    return { ...task, changes, messages, context: indented(after.context, 5000) };
  }

  const flows: FlowReport[] = [];
  let room = MOST_TASKS;
  for (const [position, { id, tasks: definitions }] of workflows.entries()) {
    if (room <= 0) break;
    const isSkipped = take(id, null) !== undefined;
    const tasks: TaskReport[] = [];
    for (const task of definitions.slice(0, room)) tasks.push(await taskOf(position, task));
    room -= tasks.length;
    if (isSkipped) for (const task of tasks) task.status = "skipped";
    const wasReached = tasks.some(({ status }) => status !== "not reached");
    flows.push({
      id: shortened(id),
      status: isSkipped ? "skipped" : wasReached ? "ran" : "not reached",
      tasks,
    });
  }
  return flows;
}

function summaryOf({ message: { errors }, failure }: Run): Report {
  if (failure) return reportOf(shortened(`Stopped at ${failure.taskId}: ${failure.message}`), "error");
  if (errors.length === 0) return reportOf("Finished without errors", "true");
  return reportOf(["Finished with errors:", ...errors.slice(0, 10).map(describe)].join("\n"), "error");
}

export async function reportOnWorkflows({ workflows, payload }: State): Promise<Report> {
  const written = parse("workflows", workflows);
  const logs: LogEntry[] = [];
  const engine = new Engine([written].flat() as unknown as Workflow[], {
    explain: true,
    log: (entry) => logs.push(entry),
  });
  const marks = engine.warnings.slice(0, MOST_LISTED).map(({ pointer, message }): Mark => ({
    editor: "workflows",
    severity: "warning",
    message: shortened(message),
    place: Array.isArray(written) ? pointer : pointer.slice("/0".length),
  }));
  const run = await runOn(engine, payload);
  const report = { ...summaryOf(run), marks, flows: await flowsOf(engine, payload, run, logs) };
  if (engine.workflows.flatMap(({ tasks }) => tasks).length > MOST_TASKS)
    report.omissions.push(`Only the first ${MOST_TASKS} tasks are drawn.`);
  return report;
}
