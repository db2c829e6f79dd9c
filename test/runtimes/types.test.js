import assert from "node:assert/strict";
import { test } from "node:test";
import { outputOf } from "./support/command.js";
import { folder, tool } from "./support/project.js";

const USE = `
  import { CompiledRule, evaluate, init, initSync, type InitOutput } from "wasmlogic";
  import { init as initWeb } from "wasmlogic/web";
  export const results: string[] = [evaluate("1", "null"), new CompiledRule("1", true).evaluate("null")];
  export const loaded: Promise<InitOutput>[] = [init(), initWeb({ module_or_path: "engine.wasm" })];
  export const size: number = initSync(new Uint8Array()).memory.buffer.byteLength;
  // @ts-expect-error: a rule is JSON text
  evaluate({}, "null");

  import jsonLogic, { apply, type AdditionalOperation, type RulesLogic } from "wasmlogic/json-logic-js";
  import * as namespace from "wasmlogic/json-logic-js";
  const rule: RulesLogic<AdditionalOperation> = { double: { var: "n" } };
  jsonLogic.add_operation("double", (n: number) => n * 2);
  export const numbers: number[] = [jsonLogic.apply(rule, { n: 1 }), apply(rule), namespace.apply(rule)];
  export const paths: string[] = jsonLogic.uses_data(rule);
  // @ts-expect-error: an operation is no text
  jsonLogic.add_operation("double", "n * 2");`;
const REQUIRING = `
  import jsonLogic = require("wasmlogic/json-logic-js");
  export const isTrue: boolean = jsonLogic.truthy(jsonLogic.apply({ var: "n" }, { n: 1 }));`;
const USE_WITH_DOM = `${USE}
  init(fetch(new URL("engine.wasm", location.href)));
  export const memory: WebAssembly.Memory = initSync().memory;`;

for (const [lib, source] of [
  ["es2022", USE],
  ["es2022,dom", USE_WITH_DOM],
]) {
  test(`the declarations compile with only ${lib}, from ES modules and CommonJS`, () => {
    const files = { "main.mts": source, "main.cts": source, "requiring.cts": REQUIRING };
    const options = ["--noEmit", "--strict", "--module", "node16", "--lib", lib];
    assert.equal(outputOf(tool("tsc"), [...options, ...Object.keys(files)], folder("types", files)), "");
  });
}
