import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { EXPECTED_OF_CORE } from "./checks/core.js";
import { outputOf } from "./support/command.js";
import { ENTRY_POINTS } from "./support/entry-points.js";
import { folder, inRepository, project, snippet, tool } from "./support/project.js";
import { serveModules, startWorker } from "./support/workerd.js";

const WASM_IMPORTS = { workerd: "./wasmlogic.wasm", "edge-light": "./wasmlogic.wasm?module" };

async function serve(context, source, options) {
  const worker = await startWorker(join(folder("workerd", { "main.js": source }), "main.js"), options);
  context.after(worker.stop);
  return worker;
}

for (const [condition, wasmImport] of Object.entries(WASM_IMPORTS)) {
  for (const entry of ENTRY_POINTS) {
    test(`${entry} runs in workerd under the ${condition} condition`, async (context) => {
      const source = `
        import * as library from "${entry}";
        import { checkCore } from "./checks/core.js";
        export default { fetch: () => Response.json(checkCore(library)) };`;
      const worker = await serve(context, source, { condition });
      assert.deepEqual(worker.wasmImports, [wasmImport]);
      assert.deepEqual(await (await worker.fetch("/")).json(), EXPECTED_OF_CORE);
    });
  }
}

for (const input of ["", '"/wasmlogic.wasm"', "{ module_or_path: module }"]) {
  test(`a Worker can await init(${input}), as code for the mirrored package does`, async (context) => {
    const source = `
      import init, { evaluate } from "wasmlogic";
      import module from "../node_modules/wasmlogic/dist/wasmlogic.wasm";
      export default { fetch: () => init(${input}).then(() => new Response(evaluate('{"+":[1,2]}', "null"))) };`;
    const worker = await serve(context, source);
    assert.equal(await (await worker.fetch("/")).text(), "3");
  });
}

test("the package's files run in workerd as they are, with no bundler", async (context) => {
  const root = folder("workerd-unbundled", {
    "main.js": `
      import * as library from "./dist/workerd.js";
      import { checkCore } from "./checks/core.js";
      export default { fetch: () => Response.json(checkCore(library)) };`,
  });
  cpSync(join(project, "node_modules/wasmlogic/dist"), join(root, "dist"), { recursive: true });
  const worker = await serveModules(root, "main.js");
  context.after(worker.stop);
  assert.deepEqual(await (await worker.fetch("/")).json(), EXPECTED_OF_CORE);
});

test("the documented Worker runs, bundled by the documented command", async (context) => {
  const root = folder("workerd-esbuild", { "worker.js": snippet("workers") });
  const [command, ...args] = snippet("workerd-esbuild").trim().split(" ");
  outputOf(tool(command), args, root);
  const worker = await serveModules(join(root, "out"), "worker.js");
  context.after(worker.stop);
  assert.equal(await (await worker.fetch("/", { method: "POST", body: '{"age":18}' })).text(), "true");
});

describe("the example rule service", () => {
  let worker;
  const post = (path, body) => worker.fetch(path, { method: "POST", body });

  before(async () => {
    const root = folder("rule-service");
    const filter = (path) => !path.endsWith("node_modules");
    cpSync(inRepository("examples/worker"), root, { recursive: true, filter });
    const settings = readFileSync(join(root, "wrangler.toml"), "utf8");
    const setting = (name) => new RegExp(`^${name} = "(.+)"$`, "m").exec(settings)[1];
    worker = await startWorker(join(root, setting("main")), {
      compatibilityDate: setting("compatibility_date"),
    });
  });
  after(() => worker?.stop());

  test("lists its rules", async () => {
    assert.deepEqual(Object.keys(await (await worker.fetch("/rules")).json()), ["is-adult", "shipping"]);
  });

  test("evaluates a rule", async () => {
    assert.deepEqual(await (await post("/rules/shipping", '{"total":20,"country":"CA"}')).json(), {
      result: 5,
    });
  });

  for (const [problem, send, status, message] of [
    ["malformed JSON", () => post("/rules/shipping", "{"), 400, /Parse error/],
    ["an empty body", () => post("/rules/shipping"), 400, /Parse error/],
    ["an unknown rule", () => post("/rules/constructor", "{}"), 404, /GET \/rules/],
    ["a wrong method", () => worker.fetch("/rules/shipping"), 405, /POST/],
    ["a rule that fails", () => post("/rules/shipping", "{}"), 422, /total is required/],
    ["a long body", () => post("/rules/shipping", " ".repeat(1024 * 1024 + 1)), 413, /longer than/],
  ]) {
    test(`answers ${problem} with ${status}`, async () => {
      const response = await send();
      assert.equal(response.status, status);
      assert.match((await response.json()).error, message);
    });
  }
});
