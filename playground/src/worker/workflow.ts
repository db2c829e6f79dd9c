import type { Json } from "wasmlogic";
import {
  createMessage,
  Engine,
  type ErrorEntry,
  type ExecutionStep,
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

function describe({ message, explanation }: ErrorEntry): string {
  return shortened(explanation ? `${message}: ${explanation.text}` : message);
}

/** Lays the trace beside the definitions. A task that ends its workflow by failing has no step. */
function flowsOf(workflows: readonly Workflow[], steps: ExecutionStep[], last: Message): FlowReport[] {
  let previous = createMessage(null);
  let next = 0;
  const take = (workflow: string, task: string | null): ExecutionStep | undefined =>
    steps[next]?.workflow_id === workflow && steps[next].task_id === task ? steps[next++] : undefined;

  function taskOf(workflow: string, { id, function: { name } }: Task): TaskReport {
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
    if (!step?.message) return { ...task, messages: last.errors.filter(isOwn).map(describe) };
    const { context, errors } = step.message;
    const raised = errors.slice(previous.errors.length).filter((error) => !error.workflow_id || isOwn(error));
    const changes = changesBetween(previous.context, context);
    const more = changes.splice(MOST_LISTED).length;
    if (more > 0) changes.push({ path: `and ${more} more changes` });
    previous = step.message;
    return {
      ...task,
      changes,
      messages: raised.slice(0, MOST_LISTED).map(describe),
      context: indented(context, 5000),
    };
  }

  let room = MOST_TASKS;
  return workflows.slice(0, MOST_TASKS).map(({ id, tasks: definitions }) => {
    const isSkipped = take(id, null) !== undefined;
    const tasks = definitions.map((task) => taskOf(id, task)).filter(() => room-- > 0);
    if (isSkipped) for (const task of tasks) task.status = "skipped";
    const wasReached = tasks.some(({ status }) => status !== "not reached");
    return { id: shortened(id), status: isSkipped ? "skipped" : wasReached ? "ran" : "not reached", tasks };
  });
}

export async function reportOnWorkflows({ workflows, payload }: State): Promise<Report> {
  const engine = new Engine(parse("workflows", workflows) as unknown as Workflow[], { explain: true });
  const marks = engine.warnings.slice(0, MOST_LISTED).map(({ pointer, message }): Mark => ({
    editor: "workflows",
    severity: "warning",
    message: shortened(message),
    place: pointer,
  }));
  const message = createMessage(payload);
  let report: Report;
  let steps: ExecutionStep[];
  try {
    ({ steps } = await engine.processMessageWithTrace(message));
    const { length } = message.errors;
    const text =
      length > 0
        ? `Finished with errors:\n${message.errors.slice(0, 10).map(describe).join("\n")}`
        : "Finished without errors";
    report = reportOf(text, length > 0 ? "error" : "true");
  } catch (error) {
    if (!(error instanceof WorkflowError)) throw error;
    steps = error.trace?.steps ?? [];
    report = reportOf(shortened(`Stopped at ${error.taskId}: ${error.message}`), "error");
  }
  if (engine.workflows.flatMap(({ tasks }) => tasks).length > MOST_TASKS)
    report.omissions.push(`Only the first ${MOST_TASKS} tasks are drawn.`);
  return { ...report, marks, flows: flowsOf(engine.workflows, steps, message) };
}
