// What Cloudflare's own tools would deploy, served by workerd.

import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { installFramework } from "./support/frameworks.js";
import { folderOfNewerNode } from "./support/newer-node.js";
import { inRepository, snippet } from "./support/project.js";
import { serveModules } from "./support/workerd.js";

const makeApp = installFramework("cloudflare", folderOfNewerNode());

const SETTINGS = { name: "test", main: "worker.js", compatibility_date: "2025-07-15" };
const WORKER = {
  "documented.js": snippet("workers"),
  "worker.js": `
    import { checkAll } from "./checks/all.js";
    import documented from "./documented.js";
    export default {
      fetch: async (request) => (request.body ? documented.fetch(request) : Response.json(await checkAll())),
    };`,
};

function serveDryRun(app, main, options) {
  app.run("wrangler", "deploy", "--dry-run", "--outdir", "out");
  return serveModules(join(app.root, "out"), main, options);
}

async function assertChecksPass(response) {
  const { found, expected } = await (await response).json();
  assert.deepEqual(found, expected);
}

for (const [tool, build] of Object.entries({
  Wrangler: (app, options) => serveDryRun(app, "worker.js", options),
  "Cloudflare's Vite plugin": (app, options) => {
    app.run("vite", "build");
    return serveModules(join(app.root, "dist", SETTINGS.name), "index.js", options);
  },
})) {
  test(`${tool} builds the documented Worker, and every part`, async (context) => {
    const app = makeApp(tool.split(/\W/)[0], {
      ...WORKER,
      "wrangler.json": JSON.stringify(SETTINGS),
      "vite.config.js": `import { cloudflare } from "@cloudflare/vite-plugin";
        export default { plugins: [cloudflare()] };`,
    });
    const worker = await build(app, { compatibilityDate: SETTINGS.compatibility_date });
    context.after(worker.stop);
    assert.equal(await (await worker.fetch("/", { method: "POST", body: '{"age":18}' })).text(), "true");
    await assertChecksPass(worker.fetch("/"));
  });
}

test("Wrangler builds the example rule service", async (context) => {
  const app = makeApp("example");
  const filter = (path) => !path.endsWith("node_modules");
  cpSync(inRepository("examples/worker"), app.root, { recursive: true, filter });
  const worker = await serveDryRun(app, "worker.js");
  context.after(worker.stop);
  const response = await worker.fetch("/rules/is-adult", { method: "POST", body: '{"age":18}' });
  assert.deepEqual(await response.json(), { result: true });
  const flag = await worker.fetch("/flags/offline-mode", { method: "POST", body: '{"version":"2.4.1"}' });
  assert.deepEqual(await flag.json(), { value: true, variant: "true", reason: "TARGETING_MATCH" });
});

describe("Nuxt for Cloudflare", () => {
  let worker;

  before(async () => {
    const app = makeApp("nuxt", {
      "nuxt.config.js": snippet("nuxt-config"),
      "server/api/adult.post.js": snippet("nuxt-route"),
      "server/api/checks.js": `import { checkAll } from "../../checks/all.js";
        export default defineEventHandler(checkAll);`,
      "app/app.vue": `<script setup>import { evaluate } from "wasmlogic";</script>
        <template><output>{{ evaluate('{"+":[40,2]}', "null") }}</output></template>`,
    });
    app.run("nuxt", "build");
    const settings = JSON.parse(readFileSync(join(app.root, ".output/server/wrangler.json"), "utf8"));
    worker = await serveDryRun(app, "index.js", {
      compatibilityDate: settings.compatibility_date,
      compatibilityFlags: settings.compatibility_flags,
    });
  });
  after(() => worker?.stop());

  test("runs the documented route", async () => {
    const request = { method: "POST", body: '{"age":18}', headers: { "Content-Type": "application/json" } };
    assert.deepEqual(await (await worker.fetch("/api/adult", request)).json(), { adult: true });
  });

  test("runs every part", () => assertChecksPass(worker.fetch("/api/checks")));

  test("renders a page that evaluates a rule", async () => {
    assert.match(await (await worker.fetch("/")).text(), /<output>42<\/output>/);
  });
});
