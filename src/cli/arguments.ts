// A command's arguments, checked, as files and options.

import { parseArgs } from "node:util";
import { stringifyExact } from "../common/exact-json.js";
import { counted } from "../common/text.js";
import { type OptionName, type Options, OPTIONS } from "./command.js";
import { COMMANDS, optionsOf } from "./commands/index.js";
import { about } from "./input/files.js";
import { provideInline } from "./input/source.js";

interface Given {
  readonly text: string;
  readonly isExpression: boolean;
}

/** To the commands, a rule as text is JSON in the place of a file. */
async function fileOf({ text, isExpression }: Given): Promise<string> {
  if (!isExpression) return text;
  const { parseExpression } = await import("wasmlogic");
  const name = `-e '${text}'`;
  return provideInline(name, await about(name, () => stringifyExact(parseExpression(text))));
}

export async function readArguments(
  name: string,
  args: string[],
): Promise<{ files: string[]; options: Options }> {
  const { files: wanted } = COMMANDS[name];
  const misuse = (problem: string): Error => new Error(`${problem}. See: wasmlogic ${name} --help`);
  const { tokens, values } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const known: readonly string[] = optionsOf(COMMANDS[name]);
  const given: Given[] = [];
  const readFiles: (string | undefined)[] = [];
  for (const token of tokens) {
    if (token.kind === "positional") given.push({ text: token.value, isExpression: false });
    if (token.kind !== "option") continue;
    const { rawName, value, inlineValue } = token;
    if (!known.includes(token.name)) throw misuse(`${name} has no option ${rawName}`);
    const { value: wantedValue } = OPTIONS[token.name as OptionName] as { value?: string };
    if (!wantedValue && value !== undefined) throw misuse(`${rawName} takes no value`);
    // A rule may start with a minus, but what looks like the next option is not a value.
    if (wantedValue && (value === undefined || (!inlineValue && /^(--[a-z]|-[a-z]$)/.test(value))))
      throw misuse(`${rawName} needs its ${wantedValue}`);
    if (token.name === "expression") given.push({ text: value ?? "", isExpression: true });
    if (wantedValue === "FILE") readFiles.push(value);
  }
  const options = values as Options;
  if (options.help) return { files: [], options };

  const fewest = wanted.split(" ").length;
  if (wanted.includes("...") ? given.length < fewest : given.length !== fewest)
    throw misuse(`${name} needs ${wanted}, but got ${counted(given.length, "file")}`);
  if (!wanted.endsWith("...")) {
    // The data comes last, wherever -e stands.
    const data = given.findLastIndex(({ isExpression }) => !isExpression);
    if (data < 0) throw misuse(`${name} needs ${wanted}, and -e gives only a rule`);
    given.push(...given.splice(data, 1));
  }
  const files = await Promise.all(given.map(fileOf));
  if ([...files, ...readFiles].filter((file) => file === "-").length > 1)
    throw misuse("only one file can be - (standard input)");
  return { files, options };
}
