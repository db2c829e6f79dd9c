import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { createServer } from "vite";
import { firstLog, launchBrowser } from "./support/browser.js";
import { PAGE, PROGRAMS } from "./support/programs.js";
import { folder, project } from "./support/project.js";

const browser = await launchBrowser();
after(() => browser.close());

for (const [index, [name, { source, logs }]] of Object.entries(PROGRAMS).entries()) {
  test(`Vite's dev server runs ${name}`, async (t) => {
    const root = folder(`vite-dev-${index}`, { "main.js": source, "index.html": PAGE });
    const cacheDir = join(root, "node_modules/.vite");
    // A user's root holds node_modules; here it is a folder above.
    const server = { host: "127.0.0.1", port: 0, fs: { allow: [project] } };
    const vite = await createServer({ root, cacheDir, server, logLevel: "error" });
    t.after(() => vite.close());
    await vite.listen();

    assert.equal(await firstLog(browser, vite.resolvedUrls.local[0]), logs);
    const preBundled = readdirSync(join(cacheDir, "deps"));
    assert.ok(
      preBundled.some((file) => file.startsWith("wasmlogic")),
      "the package was pre-bundled",
    );
  });
}
