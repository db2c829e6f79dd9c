// What edge frameworks demand of the package. test/runtimes runs the frameworks themselves.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inFreshEngine } from "./fresh-engine.js";

function withImports(file) {
  const source = readFileSync(file, "utf8");
  const imported = [...source.matchAll(/ from '(\.[^']+\.js)'/g)].map(([, path]) => new URL(path, file));
  return source + imported.map(withImports).join("");
}

test.each([
  ["workerd.js", false],
  ["edge-light.js", false],
  ["index.js", true],
])("whether %s names WebAssembly.compile is %s", (entry, isNamed) => {
  const source = withImports(new URL(`../../dist/${entry}`, import.meta.url));
  expect(source.includes("WebAssembly.compile")).toBe(isNamed);
});

test("the engine loads where process.getBuiltinModule throws", async () => {
  const setUp = 'process.getBuiltinModule = () => { throw new Error("not supported"); };';
  expect(await inFreshEngine("return sum();", "wasmlogic", setUp)).toBe("3");
});
