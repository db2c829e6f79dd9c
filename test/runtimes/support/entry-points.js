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
