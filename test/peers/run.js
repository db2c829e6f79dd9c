// `npm run test:peers`: runs packages that are built on json-logic-js with wasmlogic/json-logic-js in its place.

import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { installTools } from "../runtimes/support/tools.js";

const here = fileURLToPath(new URL(".", import.meta.url));
installTools(here);

const files = readdirSync(here).filter((file) => file.endsWith(".test.js"));
const options = { cwd: here, stdio: "inherit" };
process.exitCode =
  spawnSync(process.execPath, ["--test", "--test-reporter=spec", ...files], options).status ?? 1;
