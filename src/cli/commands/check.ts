import { DataLogic, type Problem } from "wasmlogic";
import { counted, messageOf } from "../../common/text.js";
import { readDataShape } from "../check/data-shape.js";
import { kindOf } from "../check/kind.js";
import { type Checked, faultOf, formFieldsOf, pathsOf, problemsOf } from "../check/problems.js";
import { choiceOf, Exit, KINDS, type Options } from "../command.js";
import { about, nameOf, noteOn, readText } from "../input/files.js";
import { isYaml } from "../input/json.js";
import { inlineText } from "../input/source.js";
import { locator } from "../input/yaml.js";
import { inert, note, paint, printJson, printLines } from "../output/terminal.js";
import { engineOptions } from "../rules/engine.js";

interface Finding extends Problem {
  file: string;
  line?: number;
  column?: number;
}

/** Finding places parses the text again, and slowly. */
const LARGEST_LOCATED = 1 << 20;

function findingsIn({ file, text }: Checked, problems: readonly Problem[]): Finding[] {
  const isLocated = problems.length > 0 && text.length <= LARGEST_LOCATED && inlineText(file) === undefined;
  const locate = isLocated ? locator(text) : undefined;
  return problems.map((problem) => ({
    file: nameOf(file),
    ...locate?.(problem.pointer),
    ...problem,
    message: problem.message.replace('set templateOperators to "all"', "pass --template-operators all"),
  }));
}

function lineOf({ file, line, column, severity, message, pointer }: Finding): string {
  const place = line ? `${file}:${line}:${column}` : file;
  const kind = paint(severity === "error" ? "red" : "yellow", severity);
  const at = pointer && !message.includes(` at ${pointer}:`) ? ` (at ${pointer})` : "";
  return `${inert(place)}: ${kind}: ${inert(message + at)}`;
}

async function readAll(files: readonly string[], options: Options): Promise<Checked[]> {
  // A template may have any shape.
  const given = choiceOf(options, "as", KINDS) ?? (options.template ? "rule" : undefined);
  const read: Checked[] = [];
  for (const file of files) {
    try {
      const text = await about(file, () => readText(file, options));
      read.push({ file, text, kind: given ?? kindOf(text, isYaml(file, text)) });
    } catch (error) {
      note(messageOf(error));
    }
  }
  return read;
}

export async function run(files: string[], options: Options): Promise<Exit> {
  const engine = new DataLogic(await engineOptions(options));
  const read = await readAll(files, options);
  const formFields = new Set(read.length > 1 ? (await Promise.all(read.map(formFieldsOf))).flat() : []);
  const paths = options.example ? await Promise.all(read.map((checked) => pathsOf(checked, engine))) : [];
  const shape = await readDataShape(paths.flat(), options);
  if (Object.keys(shape).length > 0) {
    for (const { file } of read.filter(({ kind }) => kind !== "rule" && kind !== "flags"))
      noteOn(file, "it is no rule, so it is not checked against the data's shape");
  }
  let findings: Finding[] = [];
  for (const checked of read) {
    try {
      findings = findings.concat(
        findingsIn(checked, await problemsOf(checked, { engine, options, shape, formFields })),
      );
    } catch (error) {
      // What keeps a file from loading is its one error.
      const problem = faultOf(error);
      findings.push(
        ...(problem.pointer ? findingsIn(checked, [problem]) : [{ file: nameOf(checked.file), ...problem }]),
      );
    }
  }
  await (options.json ? printJson(findings, options) : printLines(findings.map(lineOf)));
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const subjects = counted(read.length, read.every(({ kind }) => kind === "rule") ? "rule" : "file");
  note(`${counted(errors, "error")} and ${counted(findings.length - errors, "warning")} in ${subjects}`);
  if (read.length < files.length) return Exit.Error;
  return (options.strict ? findings.length : errors) > 0 ? Exit.FailedCheck : Exit.Success;
}
