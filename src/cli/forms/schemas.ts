import { FormValidator, type SchemaNeeds } from "wasmlogic/forms";
import type { Options } from "../command.js";
import { about, extensionOf, noteOn, readText } from "../input/files.js";
import { isYamlFile, parseJson } from "../input/json.js";

/** The validator tells JSON from YAML by the text, but a file's name is believed. */
export function schemaText(file: string, text: string): string {
  if (extensionOf(file) === "json") parseJson(text);
  return isYamlFile(file) && /^\s*\{/.test(text) ? `--- ${text}` : text;
}

export function undeclaredMessage({ name, field, rule }: SchemaNeeds["undeclaredFields"][number]): string {
  return `the rule ${rule} of ${field} reads ${name}, which no schema has, so it has no type. Give its form's schema too`;
}

/** Each schema is loaded alone first, so that a fault is told with its file. */
export async function readSchemas(
  files: readonly string[],
  options: Options,
): Promise<{ texts: string[]; together: FormValidator }> {
  const texts: string[] = [];
  for (const file of files) {
    await about(file, async () => {
      texts.push(schemaText(file, await readText(file, options)));
      for (const { message } of new FormValidator(texts.slice(-1)).warnings)
        noteOn(file, `warning: ${message}`);
    });
  }
  return { texts, together: new FormValidator(texts) };
}
