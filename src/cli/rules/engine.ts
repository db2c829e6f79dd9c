// The engine that the options ask for, and rules compiled on it.

import { DataLogic, type DataLogicOptions, type Rule } from "wasmlogic";
import { isObject, type JsonObject } from "../../common/objects.js";
import { choiceOf, DIALECTS, type Options } from "../command.js";
import { about } from "../input/files.js";
import { parsing, readJsonText, readObject } from "../input/json.js";

type Definitions = DataLogicOptions["definitions"];

export function templateOptions(
  options: Options,
): Pick<DataLogicOptions, "templateOperators" | "templateKeyEscape"> {
  const escape = options["template-key-escape"];
  if (escape !== undefined && [...escape].length !== 1)
    throw new Error(`--template-key-escape must be one character, got ${JSON.stringify(escape)}`);
  return {
    templateOperators: choiceOf(options, "template-operators", ["classic", "all"]),
    templateKeyEscape: escape,
  };
}

/** A flagd file keeps them under `$evaluators`. */
function definitionsIn(file: JsonObject | undefined): Definitions {
  return (isObject(file?.$evaluators) ? file.$evaluators : file) as Definitions;
}

export async function engineOptions(options: Options): Promise<DataLogicOptions> {
  return {
    dialect: choiceOf(options, "dialect", DIALECTS),
    definitions: definitionsIn(await readObject(options.definitions, options)),
    bigints: true,
    templating: options.template,
    ...templateOptions(options),
  };
}

export async function engineFor(options: Options, more: DataLogicOptions = {}): Promise<DataLogic> {
  const idle = (["template-operators", "template-key-escape"] as const).find((name) => name in options);
  if (idle && !options.template) throw new Error(`--${idle} needs --template`);
  return new DataLogic({ ...(await engineOptions(options)), strict: options.strict, ...more });
}

export function readRule(
  engine: DataLogic,
  file: string,
  options: Options,
): Promise<{ rule: Rule; text: string }> {
  return about(file, async () => {
    const text = await readJsonText(file, options);
    return { rule: parsing(text, () => engine.parseLogic(text)), text };
  });
}

/** For a second run, whose `log`s have been printed already. Undefined if it fails, as it may by going past a limit. */
export function again<T>(run: () => T): T | undefined {
  const { log } = console;
  console.log = () => {};
  try {
    return run();
  } catch {
    return undefined;
  } finally {
    console.log = log;
  }
}

/** The paths that a rule can read. One that runs but is too large to inspect may read any. */
export const variablesOf = (rule: Rule): readonly string[] => again(() => rule.variables) ?? [""];
