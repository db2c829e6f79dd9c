#!/usr/bin/env node
import version from "wasmlogic:version";
import { stringifyExact } from "../common/exact-json.js";
import { getOwn } from "../common/objects.js";
import { messageOf } from "../common/text.js";
import { readArguments } from "./arguments.js";
import { Exit } from "./command.js";
import { COMMANDS } from "./commands/index.js";
import { helpFor, overview } from "./help.js";
import { closePipes } from "./input/source.js";
import { note, print } from "./output/terminal.js";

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
    const { files, options } = await readArguments(name, args);
    if (!options.help) return (await COMMANDS[name].load()).run(files, options);
    await print(helpFor(name));
  } else {
    throw new Error(`unknown command ${name}: use ${Object.keys(COMMANDS).join(", ")}, or --help`);
  }
  return Exit.Success;
}

// The `log` operator prints through the console, and what it prints is no result.
console.log = (value: unknown) => note(`log: ${stringifyExact(value)}`);
process.stderr.on("error", () => {});
// `print` hears of these through its callback.
process.stdout.on("error", () => {});

process.exitCode = await main(process.argv.slice(2)).catch((error) => {
  note(messageOf(error));
  return Exit.Error;
});
closePipes();
