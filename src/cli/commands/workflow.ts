import { createMessage, type Engine, WorkflowError } from "wasmlogic/workflow";
import { messageOf } from "../../common/text.js";
import { Exit, type Options, wholeNumberOf } from "../command.js";
import { about, extensionOf, noteOn, readText } from "../input/files.js";
import { parseJson, readJsonText } from "../input/json.js";
import { note, printJson } from "../output/terminal.js";
import { loadWorkflows, workflowOptions } from "../workflows.js";

async function loadEngine(file: string, options: Options): Promise<Engine> {
  const given = await workflowOptions(options);
  const engine = await about(file, async () =>
    loadWorkflows(parseJson(await readJsonText(file, options)), {
      ...given,
      strict: options.strict,
      explain: true,
      log: ({ level, task_id, message }) => note(`${level} from ${task_id}: ${message}`),
    }),
  );
  for (const { pointer, message } of engine.warnings) noteOn(file, `warning at ${pointer}: ${message}`);
  return engine;
}

/** `parse_json` keeps what it cannot parse as text, in which every field is then absent. */
async function readPayload(file: string, options: Options): Promise<string> {
  const text = await readText(file, options);
  const extension = extensionOf(file);
  try {
    if (extension === "json" || (extension === "" && /^\s*(\[\s*)?\{\s*"/.test(text))) parseJson(text);
  } catch (error) {
    const problem = `it is not JSON, so parse_json would keep it as text. ${messageOf(error)}`;
    if (options.strict) throw new Error(problem);
    noteOn(file, `warning: ${problem}`);
  }
  return text;
}

export async function run([workflowsFile, payloadFile]: string[], options: Options): Promise<Exit> {
  const engine = await loadEngine(workflowsFile, options);
  const { channel } = options;
  if (
    channel !== undefined &&
    !engine.workflows.some((each) => each.channel === channel && each.status === "active")
  )
    throw new Error(`no active workflow has the channel ${channel}`);
  const bucket = wholeNumberOf(options, "bucket");
  if (bucket === undefined && engine.workflows.some(({ rollout }) => rollout))
    note("without --bucket, every variant of a rollout runs");
  const message = createMessage(await about(payloadFile, () => readPayload(payloadFile, options)));
  try {
    const processing = options.trace ? "processMessageWithTrace" : "processMessage";
    await printJson(await engine[processing](message, { channel, bucket }), options);
  } catch (error) {
    if (error instanceof WorkflowError) await printJson(error.trace ?? error.failedMessage, options);
    throw error;
  }
  for (const { code, message: text } of message.errors) note(`${code}: ${text}`);
  if (message.errors.some(({ code }) => code !== "VALIDATION_ERROR")) return Exit.Error;
  return message.errors.length > 0 ? Exit.FailedCheck : Exit.Success;
}
