// `npm run bench:limits [NAME…]`: the CPU time and memory that refusing each hostile case takes, on each path, in a
// process of its own. A NAME keeps the cases or paths that contain it.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { COSTLY, HOSTILE, PATHS, refusalOf } from "../../test/support/hostile.js";
import { describeMachine } from "../node/environment.js";
import { cpuSecondsOf } from "./cpu-time.js";
import { LARGE } from "./large-cases.js";

const onPaths = (cases, paths) => Object.entries(cases).map(([name, make]) => [name, [paths, make]]);
const CASES = new Map([
  ...onPaths(HOSTILE, Object.keys(PATHS)),
  ...onPaths(COSTLY, ["text", "json-logic-js"]),
  ...Object.entries(LARGE),
]);

function measureHere(name, path) {
  const hostile = CASES.get(name)[1]();
  let message;
  const seconds = cpuSecondsOf(() => (message = refusalOf(hostile, path)));
  const limit = /^Limit exceeded: (\w+)/.exec(message)?.[1] ?? message.slice(0, 40);
  return `${limit} ${seconds.toFixed(1)} s ${Math.round(process.resourceUsage().maxRSS / 1000)} MB`;
}

const names = process.argv.slice(2);
if (names[0] === "--one") {
  console.log(measureHere(names[1], names[2]));
} else {
  for (const [name, [paths]] of CASES) {
    for (const path of paths) {
      if (!names.every((part) => name.includes(part) || path.includes(part))) continue;
      const found = execFileSync(process.execPath, [fileURLToPath(import.meta.url), "--one", name, path]);
      console.log(`${name.padEnd(26)}${path.padEnd(15)}${String(found).trim()}`);
    }
  }
  console.log(describeMachine());
}
