// Builds dist/ afresh. Each step starts as soon as what it reads is there.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";

async function run(command) {
  const [status] = await once(spawn(command, { shell: true, stdio: "inherit" }), "exit");
  if (status !== 0) throw new Error(`Failed: ${command}`);
}

// A file whose source is gone must never be packed.
for (const folder of ["dist", "node_modules/.cache/wasmlogic"]) {
  rmSync(folder, { recursive: true, force: true });
}

const wasm = run("asc --config build/asconfig.json --transform ./build/running-flag.js");
const compiled = run("tsc --project src");
const bundle = (config) => run(`rollup --silent --config build/${config}`);

const outcomes = await Promise.allSettled([
  wasm,
  compiled,
  Promise.all([wasm, compiled]).then(() => bundle("rollup.config.js")),
  compiled.then(() => bundle("rollup.types.config.js")),
]);
for (const message of new Set(outcomes.flatMap(({ reason }) => reason?.message ?? []))) {
  console.error(message);
  process.exitCode = 1;
}
