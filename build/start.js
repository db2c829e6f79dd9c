// `npm start`: `wasmlogic eval` on the user's files, or on the example.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const given = process.argv.slice(2);
const files =
  given.length > 0 ? given : ["examples/pricing/rule.json", "examples/pricing/order.json"].map(inProject);
// npm moves to the project's root, but the user's paths start where the user stands.
const cwd = process.env.INIT_CWD;
const { status } = spawnSync(process.execPath, [inProject("dist/cli.js"), "eval", ...files], {
  cwd,
  stdio: "inherit",
});
process.exitCode = status ?? 1;
