// The engine that the options ask for, and rules compiled on it.

import { DataLogic, type DataLogicOptions, type Rule } from "wasmlogic";
import { choiceOf, DIALECTS, type Options } from "../command.js";
import { about } from "../input/files.js";
import { parsing, readJsonText } from "../input/json.js";

export function templateOptions(options: Options): Pick<DataLogicOptions, "templateOperators"> {
  return { templateOperators: choiceOf(options, "template-operators", ["classic", "all"]) };
}

export async function engineFor(options: Options, more: DataLogicOptions = {}): Promise<DataLogic> {
  const { template: templating, strict } = options;
  const dialect = choiceOf(options, "dialect", DIALECTS);
  return new DataLogic({ dialect, templating, strict, ...templateOptions(options), ...more });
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
