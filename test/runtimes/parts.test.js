// Each subpath runs its file of checks/ in Chromium, workerd and Node.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { after, test } from "node:test";
import { firstLog, launchBrowser } from "./support/browser.js";
import { BUNDLERS } from "./support/bundlers.js";
import { PAGE } from "./support/programs.js";
import { folder } from "./support/project.js";
import { serve } from "./support/server.js";
import { startWorker } from "./support/workerd.js";

const PARTS = ["json-logic-js", "workflow", "forms", "documents"];

const browser = await launchBrowser();
after(() => browser.close());

for (const part of PARTS) {
  const prelude = `import { check, EXPECTED } from "./checks/${part}.js";
    const verdict = () => check().then((found) => (found === EXPECTED ? "as expected" : found), String);`;
  const logging = `${prelude} verdict().then(console.log);`;

  test(`wasmlogic/${part} runs in Chromium`, async (context) => {
    const root = folder(`${part}-page`, { "main.js": logging, "index.html": PAGE });
    await BUNDLERS.vite.bundle(root);
    const site = await serve(join(root, "out"));
    context.after(site.close);
    assert.equal(await firstLog(browser, site.origin), "as expected");
  });

  test(`wasmlogic/${part} runs in workerd`, async (context) => {
    const source = `${prelude} export default { fetch: async () => new Response(await verdict()) };`;
    const worker = await startWorker(join(folder(`${part}-worker`, { "main.js": source }), "main.js"));
    context.after(worker.stop);
    assert.equal(await (await worker.fetch("/")).text(), "as expected");
  });

  test(`wasmlogic/${part} runs in Node without eval`, () => {
    const options = { cwd: folder(`${part}-node`, { "main.js": logging }), encoding: "utf8" };
    assert.equal(
      execFileSync(process.execPath, ["--disallow-code-generation-from-strings", "main.js"], options),
      "as expected\n",
    );
  });
}
