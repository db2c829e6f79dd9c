// An engine loads once per process, so each scenario gets a process of its own.

import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Runs the body of an async function and gives its result. In scope are the entry point's exports, the module
 * as `file` and `bytes`, `sum()`, which is "3" on a working engine, and `failureOf(action)`, a message.
 * `setUp` runs before the package is imported.
 */
export async function inFreshEngine(body, entry = "wasmlogic/web", setUp = "") {
  const program = `
    import { readFileSync } from "node:fs";
    ${setUp}
    const { default: init, CompiledRule, evaluate, initSync } = await import("${entry}");
    const file = new URL(import.meta.resolve("wasmlogic/wasmlogic.wasm"));
    const bytes = new Uint8Array(readFileSync(file));
    const sum = () => evaluate('{"+":[1,2]}', "null");
    const failureOf = (action) => Promise.resolve().then(action).then(() => "no failure", String);
    console.log(JSON.stringify(await (async () => { ${body} })()));`;
  const args = ["--input-type=module", "--eval", program];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root });
  return JSON.parse(stdout);
}
