import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { FlagdCore } from "@openfeature/flagd-core";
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

test("the time is an error at a Worker's top level, and right in a request", async (context) => {
  const source = `
    import { DataLogic, evaluate } from "wasmlogic";
    import { FormValidator } from "wasmlogic/forms";
    const engine = new DataLogic();
    const form = new FormValidator({ year: { type: "integer", max: "current_year" } });
    const readings = [
      () => evaluate('{"now":[]}', "null"),
      () => engine.evaluate({ try: [{ today: [] }, "caught"] }),
      async () => (await form.validate({ year: 2020 })).valid,
      () => new DataLogic({ now: () => new Date("2030-01-02") }).evaluate({ today: [] }),
      () => engine.check({ ">": [{ now: [] }, "2020-01-01"] }).length,
    ];
    const readAll = () => Promise.all(readings.map((read) => (async () => read())().catch(String)));
    const atTop = await readAll();
    export default { fetch: async () => Response.json({ atTop, inRequest: await readAll() }) };`;
  const worker = await serve(context, source);
  const { atTop, inRequest } = await (await worker.fetch("/")).json();

  for (const message of atTop.slice(0, 3)) assert.match(message, /no clock at its top level/);
  assert.deepEqual(atTop.slice(3), ["2030-01-02", 0]);
  const [now, today, ...others] = inRequest;
  assert.ok(Math.abs(Date.parse(JSON.parse(now)) - Date.now()) < 60_000, now);
  assert.match(today, /^2\d{3}-/);
  assert.deepEqual(others, [true, "2030-01-02", 0]);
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
    const metered = `
      import { initSync } from "wasmlogic";
      import service from "./${setting("main")}";
      const memory = () => Response.json(initSync().memory.buffer.byteLength);
      export default { fetch: (request) => (request.url.endsWith("/memory") ? memory() : service.fetch(request)) };`;
    writeFileSync(join(root, "metered.js"), metered);
    worker = await startWorker(join(root, "metered.js"), {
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

  test("stays within the memory that it states, whatever arrives", async () => {
    for (const item of ["0", "{}", "[[]]", '{"":0}']) {
      const body = `{"total":1,"country":[${Array(Math.floor(1e6 / (item.length + 1))).fill(item)}]}`;
      for (const path of ["/rules/shipping", "/flags/checkout"])
        assert.equal((await post(path, body)).status, 200);
    }
    assert.ok((await (await worker.fetch("/memory")).json()) < 64 * 2 ** 20);
  });

  test("evaluates each flag as flagd does", async () => {
    const flagd = new FlagdCore();
    flagd.setConfigurations(readFileSync(inRepository("examples/worker/flags.json"), "utf8"));
    const contexts = [
      {},
      { email: "ada@example.com" },
      { email: 7, version: "2.3.9" },
      { version: "2.10.0" },
      ...Array.from({ length: 12 }, (_, i) => ({ targetingKey: `user-${i}` })),
    ];
    const variants = new Set();
    for (const key of await (await worker.fetch("/flags")).json()) {
      const [example] = flagd.getFlag(key).variants.values();
      for (const context of contexts) {
        const { value, variant, reason } = flagd.resolve(typeof example, key, undefined, context);
        const answer = await (await post(`/flags/${key}`, JSON.stringify(context))).json();
        assert.deepEqual({ value: undefined, variant: undefined, ...answer }, { value, variant, reason });
        variants.add(answer.variant);
      }
    }
    assert.deepEqual(variants, new Set(["classic", "express", "false", "true", "short", undefined]));
  });

  for (const [problem, send, status, message] of [
    ["malformed JSON", () => post("/rules/shipping", "{"), 400, /Parse error/],
    ["an empty body", () => post("/rules/shipping"), 400, /Parse error/],
    ["an unknown rule", () => post("/rules/constructor", "{}"), 404, /GET \/rules/],
    ["an unknown flag", () => post("/flags/%E0", "{}"), 404, /GET \/flags/],
    ["a malformed context", () => post("/flags/checkout", "{"), 400, /Parse error/],
    ["a context that is no object", () => post("/flags/checkout", "[]"), 400, /JSON object/],
    ["a context past the limits", () => post("/flags/checkout", "[".repeat(2000)), 422, /dataDepth/],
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
