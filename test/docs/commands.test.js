// Runs each `$ ` line of the `console` blocks in docs/, and compares what it prints with the lines below it.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CLI, inProject } from "../cli/support.js";

const commands = readdirSync(inProject("docs"))
  .filter((name) => name.endsWith(".md"))
  .flatMap((name) => [
    ...readFileSync(inProject(`docs/${name}`), "utf8").matchAll(/^```console\n(.*?)^```$/gms),
  ])
  .flatMap(([, block]) => block.split(/^\$ /m).slice(1))
  .map((entry) => /^(.*?)\n(.*)$/s.exec(entry).slice(1));

test.skipIf(process.platform === "win32").each(commands)("%s", (command, output) => {
  const script = `wasmlogic() { "$NODE" "$CLI" "$@"; }; ${command}`;
  const env = { ...process.env, NODE: process.execPath, CLI };
  expect(spawnSync("sh", ["-c", script], { cwd: inProject(""), env, encoding: "utf8" }).stdout).toBe(output);
});
