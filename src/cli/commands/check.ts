import type { DataLogic, Json, Problem } from "wasmlogic";
import { counted, messageOf } from "../../common/text.js";
import { Exit, type Options } from "../command.js";
import { about, nameOf, readText } from "../input/files.js";
import { asJsonText, engineFor, parseJson } from "../input/json.js";
import { locator } from "../input/yaml.js";
import { inert, note, paint, printJson, printLines } from "../output/terminal.js";

interface Finding extends Problem {
  file: string;
  line?: number;
  column?: number;
}

/** Finding places parses the text again, and slowly. */
const LARGEST_LOCATED = 1 << 20;

async function findingsIn(engine: DataLogic, file: string, text: string): Promise<Finding[]> {
  let rule: Json;
  try {
    rule = parseJson(await asJsonText(file, text));
  } catch (error) {
    const message = messageOf(error).replace(" in the data", "");
    return [{ file: nameOf(file), pointer: "", severity: "error", message }];
  }
  const problems = engine.check(rule);
  const locate = problems.length > 0 && text.length <= LARGEST_LOCATED ? locator(text) : undefined;
  return problems.map((problem) => ({ file: nameOf(file), ...locate?.(problem.pointer), ...problem }));
}

function lineOf({ file, line, column, severity, message, pointer }: Finding): string {
  const place = line ? `${file}:${line}:${column}` : file;
  const kind = paint(severity === "error" ? "red" : "yellow", severity);
  return `${inert(place)}: ${kind}: ${inert(message + (pointer && ` (at ${pointer})`))}`;
}

export async function run(files: string[], options: Options): Promise<Exit> {
  const engine = engineFor({ ...options, strict: false });
  let findings: Finding[] = [];
  let unread = 0;
  for (const file of files) {
    try {
      findings = findings.concat(
        await about(file, async () => findingsIn(engine, file, await readText(file, options))),
      );
    } catch (error) {
      note(messageOf(error));
      unread++;
    }
  }
  await (options.json ? printJson(findings, options) : printLines(findings.map(lineOf)));
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const rules = counted(files.length - unread, "rule");
  note(`${counted(errors, "error")} and ${counted(findings.length - errors, "warning")} in ${rules}`);
  if (unread > 0) return Exit.Error;
  return (options.strict ? findings.length : errors) > 0 ? Exit.FailedCheck : Exit.Success;
}
