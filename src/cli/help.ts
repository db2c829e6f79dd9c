import { getOwn } from "../common/objects.js";
import { OPTIONS } from "./command.js";
import { COMMANDS, optionsOf } from "./commands/index.js";
import { aligned } from "./output/terminal.js";

const FILES_AND_EXITS = `A file may be - for standard input, or JSON in quotes. Rules, schemas and workflows may be JSON or YAML.
Exit codes: 0 for success, 1 for a failed check, 2 for an error.\n`;

const indented = (lines: string[]): string => lines.map((line) => `  ${line}\n`).join("");

export function overview(): string {
  const commands = Object.entries(COMMANDS);
  return [
    "Usage: wasmlogic COMMAND FILE... [OPTION...]\n",
    indented(aligned(commands.map(([name, { files, about }]) => [`${name} ${files}`, about]))),
    `Examples:\n${indented(commands.map(([name, { examples }]) => `wasmlogic ${name} ${examples[0]}`))}`,
    `${FILES_AND_EXITS}For --dialect, --template, --strict, --json and the other options: wasmlogic COMMAND --help\n`,
  ].join("\n");
}

export function helpFor(name: string): string {
  const command = COMMANDS[name];
  const options = optionsOf(command).map((option) => {
    const {
      value = "",
      short,
      about,
    } = OPTIONS[option] as { value?: string; short?: string; about?: string };
    const meaning = about ?? getOwn<string>(command.meanings, option) ?? "";
    return [`${short ? `-${short}, ` : ""}--${option} ${value}`, meaning];
  });
  return [
    `Usage: wasmlogic ${name} ${command.files} [OPTION...]\n`,
    `${command.about}.\n`,
    indented(aligned(options)),
    `Examples:\n${indented(command.examples.map((example) => `wasmlogic ${name} ${example}`))}`,
    FILES_AND_EXITS,
  ].join("\n");
}
