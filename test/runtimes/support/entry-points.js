// Programs that load one entry point and print what checks/core.js finds.

export const ENTRY_POINTS = ["wasmlogic", "wasmlogic/web", "wasmlogic/nodejs", "wasmlogic/bundler"];

const loadStep = (entry) => (entry === "wasmlogic/web" ? "await library.default();" : "");

export const importingProgram = (entry) => `
  import * as library from "${entry}";
  import { checkCore } from "./checks/core.js";
  ${loadStep(entry)}
  console.log(JSON.stringify(checkCore(library)));`;

export const requiringProgram = (entry) => `
  const library = require("${entry}");
  import("./checks/core.js").then(async ({ checkCore }) => {
    ${loadStep(entry)}
    console.log(JSON.stringify(checkCore(library)));
  });`;

/** Prints the `{ found, expected }` of checks/all.js. */
export const EVERY_PART = `
  import { checkAll } from "./checks/all.js";
  console.log(JSON.stringify(await checkAll()));`;

/** Prints "42 true". */
export const REQUIRING_JSON_LOGIC_JS = `
  const jsonLogic = require("wasmlogic/json-logic-js");
  jsonLogic.add_operation("double", (n) => n * 2);
  console.log(jsonLogic.apply({ double: 21 }) + " " + jsonLogic.truthy([0]));`;
