import assert from "node:assert/strict";
import { test } from "node:test";
import { EXPECTED_OF_CORE } from "./checks/core.js";
import { outputOf } from "./support/command.js";
import {
  ENTRY_POINTS,
  EVERY_PART,
  importingProgram,
  REQUIRING_JSON_LOGIC_JS,
  requiringProgram,
} from "./support/entry-points.js";
import { folder, snippet, tool } from "./support/project.js";

const run = (file, source) =>
  outputOf(tool("bun"), ["--no-install", file], folder("bun", { [file]: source }), { DO_NOT_TRACK: "1" });

for (const entry of ENTRY_POINTS) {
  test(`Bun imports and requires ${entry}`, () => {
    assert.deepEqual(JSON.parse(run("main.mjs", importingProgram(entry))), EXPECTED_OF_CORE);
    assert.deepEqual(JSON.parse(run("main.cjs", requiringProgram(entry))), EXPECTED_OF_CORE);
  });
}

test("Bun runs every part", () => {
  const { found, expected } = JSON.parse(run("main.mjs", EVERY_PART));
  assert.deepEqual(found, expected);
  assert.equal(run("main.cjs", REQUIRING_JSON_LOGIC_JS), "42 true");
});

test("the documented Bun program runs", () => {
  assert.equal(run("main.mjs", snippet("node-esm")), "42");
});
