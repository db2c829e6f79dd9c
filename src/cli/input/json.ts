// Files of JSON, or of YAML in its place.

import { DataLogic, type Json, LogicError, type Rule } from "wasmlogic";
import { parseExact } from "../../common/exact-json.js";
import { isObject, type JsonObject } from "../../common/objects.js";
import { describeKind } from "../../common/text.js";
import type { Options } from "../command.js";
import { about, extensionOf, readText } from "./files.js";

/** A first line that is a comment, a document's start, a list item or a key. No JSON starts so. */
const STARTS_AS_YAML = /^\s*(#|---|- |("[^"\n]*"|'[^'\n]*'|[^\s"'{[/][^\n:]{0,200}):\s)/;
export const JSON_STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/g;

/** What people write that is not JSON, as it shows outside strings. */
const SLIPS: [sign: RegExp, advice: string][] = [
  [/^\s*```/, "Remove the code fence around it"],
  [/(^|[\s,{}[\]])(\/\/|\/\*|#)/, "JSON has no comments"],
  [/,\s*[}\]]/, "JSON has no comma after the last item"],
  [/[{[,:]\s*['“”]|\{\s*[a-z_]\w*\s*:/i, "JSON needs straight double quotes around keys and text"],
  [
    /[[,:]\s*(-?Infinity|NaN|None|True|False|undefined)\b/,
    "JSON has only numbers, true, false and null as bare values",
  ],
];

export const isYamlFile = (file: string): boolean => ["yaml", "yml"].includes(extensionOf(file));

export function seemsJsonLines(text: string): boolean {
  return /^\s*\{.*\}\s*[\r\n]\s*\{/.test(text);
}

/** A name that tells the format is believed, so that broken JSON is never read as YAML. */
export function isYaml(file: string, text: string): boolean {
  return isYamlFile(file) || (extensionOf(file) !== "json" && STARTS_AS_YAML.test(text));
}

export async function yamlAsJson(text: string): Promise<string> {
  return (await import("./yaml.js")).yamlToJson(text);
}

export async function readJsonText(file: string, options: Options): Promise<string> {
  const text = await readText(file, options);
  return isYaml(file, text) ? yamlAsJson(text) : text;
}

/** It is YAML only by its name, since a piped error message would pass for that. */
export async function readDataText(file: string, options: Options): Promise<string> {
  const text = await readText(file, options);
  return isYamlFile(file) ? yamlAsJson(text) : text;
}

export function isParseError(error: unknown): error is LogicError {
  return error instanceof LogicError && error.message.startsWith("Parse error");
}

/** Runs what parses the text, and adds the likely slip to its error. */
export function parsing<T>(text: string, parse: (text: string) => T): T {
  try {
    return parse(text);
  } catch (error) {
    if (!isParseError(error)) throw error;
    const bare = text.replace(JSON_STRING, '""');
    const advice = SLIPS.find(([sign]) => sign.test(bare))?.[1];
    if (advice) error.message += `. ${advice}`;
    throw error;
  }
}

/** It reads nothing, so its data is only scanned. */
let scanner: Rule | undefined;

/** Throws if the text is not JSON. A value that is past a limit is left to whoever uses it. */
export function requireJson(text: string): void {
  try {
    parsing(text, () => (scanner ??= new DataLogic().compile(null)).evaluateText(text));
  } catch (error) {
    if (isParseError(error)) throw error;
  }
}

/** As `JSON.parse`, but an error has its line and column, and an integer past 2^53 is a bigint. */
export function parseJson(text: string): Json {
  try {
    return parseExact(text) as Json;
  } catch (error) {
    requireJson(text);
    throw error;
  }
}

/** The object in the file that an option names, if it names one. */
export async function readObject(
  file: string | undefined,
  options: Options,
): Promise<JsonObject | undefined> {
  if (file === undefined) return undefined;
  return about(file, async () => {
    const value = parseJson(await readJsonText(file, options));
    if (!isObject(value)) throw new Error(`it must hold an object, got ${describeKind(value)}`);
    return value;
  });
}
