#!/usr/bin/env node
import { parseArgs } from "node:util";
import version from "wasmlogic:version";
import { getOwn } from "../common/objects.js";
import { counted, messageOf } from "../common/text.js";
import { Exit, type Options, OPTIONS } from "./command.js";
import { COMMANDS, optionsOf } from "./commands/index.js";
import { helpFor, overview } from "./help.js";
import { note, print } from "./output/terminal.js";

function parse(name: string, args: string[]): { files: string[]; options: Options } {
  const { files: wanted } = COMMANDS[name];
  const misuse = (problem: string): Error => new Error(`${problem}. See: wasmlogic ${name} --help`);
  const { positionals: files, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const known: readonly string[] = optionsOf(COMMANDS[name]);
  for (const token of tokens) {
    if (token.kind === "option" && !known.includes(token.name))
      throw misuse(`${name} has no option ${token.rawName}`);
  }
  const { values: options } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (options.help) return { files, options };
  if (wanted.endsWith("...") ? files.length === 0 : files.length !== wanted.split(" ").length)
    throw misuse(`${name} needs ${wanted}, but got ${counted(files.length, "file")}`);
  if ([...files, options.validations, options.rxcuis].filter((file) => file === "-").length > 1)
    throw misuse("only one file can be - (standard input)");
  return { files, options };
}

async function main([name, ...args]: string[]): Promise<Exit> {
  if (name === undefined) {
    process.stderr.write(overview());
    return Exit.Error;
  }
  if (["--help", "-h", "help"].includes(name)) {
    await print(getOwn(COMMANDS, args[0]) ? helpFor(args[0]) : overview());
  } else if (["--version", "-v"].includes(name)) {
    await print(`${version}\n`);
  } else if (getOwn(COMMANDS, name)) {
    const { files, options } = parse(name, args);
    if (!options.help) return (await COMMANDS[name].load()).run(files, options);
    await print(helpFor(name));
  } else {
    throw new Error(`unknown command ${name}: use ${Object.keys(COMMANDS).join(", ")}, or --help`);
  }
  return Exit.Success;
}

// The `log` operator prints through the console, and what it prints is no result.
console.log = (value: unknown) => note(`log: ${JSON.stringify(value)}`);
process.stderr.on("error", () => {});
// `print` hears of these through its callback.
process.stdout.on("error", () => {});

process.exitCode = await main(process.argv.slice(2)).catch((error) => {
  note(messageOf(error));
  return Exit.Error;
});
