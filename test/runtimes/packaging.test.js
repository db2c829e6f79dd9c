import assert from "node:assert/strict";
import { test } from "node:test";
import { outputOf } from "./support/command.js";
import { project, tarball, tool } from "./support/project.js";

test("publint has nothing to say", () => {
  assert.match(outputOf(tool("publint"), ["run", tarball, "--strict"], project), /All good/);
});

test("the types are right under every module resolution", () => {
  const args = [tarball, "--no-definitely-typed", "--exclude-entrypoints", "wasmlogic.wasm"];
  assert.match(outputOf(tool("attw"), args, project), /No problems found/);
});
