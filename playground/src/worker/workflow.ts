import { createMessage, Engine, type Message, type Workflow, WorkflowError } from "wasmlogic/workflow";
import { type Mark, type Report, reportOf } from "../report.js";
import type { State } from "../state.js";
import { MOST_LISTED, parse, shortened } from "./text.js";
import { describe, Layout, MOST_TASKS } from "./workflow-layout.js";

function summaryOf({ errors }: Message, failure: WorkflowError | undefined): Report {
  if (failure)
    return reportOf(
      shortened(`Stopped at ${failure.taskId || failure.workflowId}: ${failure.message}`),
      "error",
    );
  if (errors.length === 0) return reportOf("Finished without errors", "true");
  return reportOf(["Finished with errors:", ...errors.slice(0, 10).map(describe)].join("\n"), "error");
}

export async function reportOnWorkflows({ workflows, payload }: State): Promise<Report> {
  const written = parse("workflows", workflows);
  const message = createMessage(payload);
  const logs = new Map<number, string[]>();
  const engine = new Engine([written].flat() as unknown as Workflow[], {
    explain: true,
    bigints: true,
    log(entry) {
      const position = message.audit_trail.length;
      if (!logs.has(position)) logs.set(position, []);
      logs.get(position)?.push(shortened(entry.message));
    },
  });
  const marks = engine.warnings.slice(0, MOST_LISTED).map(({ pointer, message }): Mark => ({
    editor: "workflows",
    severity: "warning",
    message: shortened(message),
    place: Array.isArray(written) ? pointer : pointer.slice("/0".length),
  }));
  let failure: WorkflowError | undefined;
  const { steps } = await engine.processMessageWithTrace(message).catch((error: unknown) => {
    if (!(error instanceof WorkflowError)) throw error;
    failure = error;
    return error.trace ?? { steps: [] };
  });
  const layout = new Layout({ message, steps, logs });
  const flows = engine.workflows.flatMap((workflow) => (layout.isCut ? [] : layout.flowOf(workflow)));
  const omissions = layout.isCut ? [`Only the first ${MOST_TASKS} tasks are drawn.`] : [];
  return { ...summaryOf(message, failure), marks, flows, omissions };
}
