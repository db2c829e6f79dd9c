import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { EXPECTED_OF_CORE } from "./checks/core.js";
import { outputOf } from "./support/command.js";
import { ENTRY_POINTS, EVERY_PART, importingProgram } from "./support/entry-points.js";
import { folder, snippet, tool } from "./support/project.js";

function run(source, permissions = []) {
  const root = folder("deno", { "main.js": source });
  const env = { DENO_DIR: join(root, "cache"), DENO_NO_UPDATE_CHECK: "1" };
  return outputOf(tool("deno"), ["run", "--no-prompt", ...permissions, "main.js"], root, env);
}

for (const entry of ENTRY_POINTS) {
  test(`Deno imports ${entry}`, () => {
    const permissions = entry === "wasmlogic/web" ? ["--allow-read"] : [];
    assert.deepEqual(JSON.parse(run(importingProgram(entry), permissions)), EXPECTED_OF_CORE);
  });
}

test("Deno runs every part, with the one permission that YAML needs", () => {
  const { found, expected } = JSON.parse(run(EVERY_PART, ["--allow-env=LOG_TOKENS,LOG_STREAM"]));
  assert.deepEqual(found, expected);
});

test("the documented Deno program runs with no permission", () => {
  assert.equal(run(snippet("node-esm")), "42");
});
