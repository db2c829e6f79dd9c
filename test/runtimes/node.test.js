import assert from "node:assert/strict";
import { test } from "node:test";
import { EXPECTED_OF_CORE } from "./checks/core.js";
import { outputOf } from "./support/command.js";
import {
  ENTRY_POINTS,
  importingProgram,
  REQUIRING_JSON_LOGIC_JS,
  requiringProgram,
} from "./support/entry-points.js";
import { folder, snippet } from "./support/project.js";

const FLAGS = ["--disallow-code-generation-from-strings"];
// Without require() of ES modules, only real CommonJS can pass.
if (process.features.require_module) FLAGS.push("--no-experimental-require-module");

const run = (file, source) =>
  outputOf(process.execPath, [...FLAGS, file], folder("node", { [file]: source }));

for (const entry of ENTRY_POINTS) {
  test(`Node imports ${entry}`, () => {
    assert.deepEqual(JSON.parse(run("main.mjs", importingProgram(entry))), EXPECTED_OF_CORE);
  });

  test(`Node requires ${entry}`, () => {
    assert.deepEqual(JSON.parse(run("main.cjs", requiringProgram(entry))), EXPECTED_OF_CORE);
  });
}

test("every entry point, imported or required, shares one engine", () => {
  const source = `
    (async () => {
      const memories = new Set();
      for (const entry of ${JSON.stringify(ENTRY_POINTS)}) {
        for (const library of [require(entry), await import(entry)]) memories.add((await library.init()).memory);
      }
      console.log(memories.size);
    })();`;
  assert.equal(run("main.cjs", source), "1");
});

test("wasmlogic/json-logic-js, required or imported, is one object", () => {
  assert.equal(run("main.cjs", REQUIRING_JSON_LOGIC_JS), "42 true");
  const source = `
    const required = require("wasmlogic/json-logic-js");
    import("wasmlogic/json-logic-js").then((imported) => console.log(imported.default === required));`;
  assert.equal(run("main.cjs", source), "true");
});

test("the exported file is the engine", () => {
  const source = `
    const { initSync, evaluate } = require("wasmlogic/web");
    initSync(require("node:fs").readFileSync(require.resolve("wasmlogic/wasmlogic.wasm")));
    console.log(evaluate('{"+":[1,2]}', "null"));`;
  assert.equal(run("main.cjs", source), "3");
});

test("the documented Node programs run", () => {
  assert.equal(run("main.mjs", snippet("node-esm")), "42");
  assert.equal(run("main.cjs", snippet("node-commonjs")), "42");
});
