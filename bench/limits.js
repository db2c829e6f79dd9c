// `npm run bench:limits [NAME…]`: the time and memory that refusing each hostile case takes, on each path, in a
// process of its own. A NAME keeps the cases or paths that contain it.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { COSTLY, HOSTILE, PATHS, refusalOf } from "../test/support/hostile.js";
import { describeMachine } from "./node/environment.js";

const CASES = { ...HOSTILE, ...COSTLY };

function measureHere(name, path) {
  const hostile = CASES[name]();
  const start = performance.now();
  const message = refusalOf(hostile, path);
  const seconds = (performance.now() - start) / 1000;
  const limit = /^Limit exceeded: (\w+)/.exec(message)?.[1] ?? message.slice(0, 40);
  return `${limit} ${seconds.toFixed(1)} s ${Math.round(process.resourceUsage().maxRSS / 1000)} MB`;
}

const names = process.argv.slice(2);
if (names[0] === "--one") {
  console.log(measureHere(names[1], names[2]));
} else {
  for (const name of Object.keys(CASES)) {
    for (const path of name in COSTLY ? ["text", "json-logic-js"] : Object.keys(PATHS)) {
      if (!names.every((part) => name.includes(part) || path.includes(part))) continue;
      const found = execFileSync(process.execPath, [fileURLToPath(import.meta.url), "--one", name, path]);
      console.log(`${name.padEnd(26)}${path.padEnd(15)}${String(found).trim()}`);
    }
  }
  console.log(describeMachine());
}
