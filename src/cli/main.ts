#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { evaluate } from "wasmlogic";

const USAGE =
  "Usage: wasmlogic eval RULE DATA\n\nEvaluates the rule in the JSON file RULE on the JSON file DATA.";

function main([command, ...files]: string[]): number {
  if (command === "--help") {
    console.log(USAGE);
    return 0;
  }
  if (command !== "eval" || files.length !== 2) {
    console.error(USAGE);
    return 2;
  }
  try {
    const [rule, data] = files.map((file) =>
      new TextDecoder("utf-8", { fatal: true }).decode(readFileSync(file)),
    );
    console.log(evaluate(rule, data));
    return 0;
  } catch (error) {
    console.error(`wasmlogic: ${error instanceof Error ? error.message : String(error)}`);
    return 2;
  }
}

process.exitCode = main(process.argv.slice(2));
