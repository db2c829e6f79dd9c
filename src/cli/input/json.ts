// Files of JSON, or of YAML in its place.

import { DataLogic, type DataLogicOptions, type Json, type Rule } from "wasmlogic";
import { choiceOf, type Options } from "../command.js";
import { about, extensionOf, hasLines, nameOf, readText } from "./files.js";

const DIALECTS: NonNullable<DataLogicOptions["dialect"]>[] = ["datalogic", "community", "json-logic-js"];
/** A first line that is a comment, a document's start, a list item or a key. No JSON starts so. */
const STARTS_AS_YAML = /^\s*(#|---|- |("[^"\n]*"|'[^'\n]*'|[^\s"'{[][^\n:]{0,200}):\s)/;

export function seemsJsonLines(text: string): boolean {
  return /^\s*\{.*\}\s*\n\s*\{/.test(text);
}

export function engineFor(options: Options): DataLogic {
  const { template: templating, strict } = options;
  return new DataLogic({ dialect: choiceOf(options, "dialect", DIALECTS), templating, strict });
}

/** A name that tells the format is believed, so that broken JSON is never read as YAML. */
export async function asJsonText(file: string, text: string, guesses = true): Promise<string> {
  const extension = extensionOf(file);
  const isYaml =
    ["yaml", "yml"].includes(extension) || (guesses && extension !== "json" && STARTS_AS_YAML.test(text));
  return isYaml ? (await import("./yaml.js")).yamlToJson(text) : text;
}

export async function readJsonText(file: string, options: Options): Promise<string> {
  return asJsonText(file, await readText(file, options));
}

/** As `JSON.parse`, but an error has its line and column. */
export function parseJson(text: string): Json {
  try {
    return JSON.parse(text) as Json;
  } catch (error) {
    new DataLogic().parseData(text);
    throw error;
  }
}

export async function readRule(file: string, options: Options): Promise<Rule> {
  const engine = engineFor(options);
  return about(file, async () => engine.parseLogic(await readJsonText(file, options)));
}

/** The text of one document. It is YAML only by its name, since a piped error message would pass for that. */
export function readData(file: string, options: Options): Promise<string> {
  if (!hasLines(file, options))
    return about(file, async () => asJsonText(file, await readText(file, options), false));
  throw new Error(
    `${nameOf(file)}: this command takes one document, not JSON Lines. Pipe one line to it as -`,
  );
}
