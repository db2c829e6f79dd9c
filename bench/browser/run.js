// `npm run bench:browser [SECTION…] [WORKLOAD…]`: the benchmark in Chromium, with the tools of the runtime tests.

import { copyFileSync, cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { installTools } from "../../test/runtimes/support/tools.js";
import { formatStart, timedProgram } from "../core/first-result.js";
import { describeBundleSize } from "./bundle-size.js";
import { MODULES, sizeOf } from "../node/environment.js";
import { DATAFLOW_MODULE } from "../node/load-dataflow.js";

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

installTools();
const esbuild = createRequire(inRepository("test/runtimes/"))("esbuild");
const { firstLog, launchBrowser } = await import("../../test/runtimes/support/browser.js");
const { serve } = await import("../../test/runtimes/support/server.js");

const browser = await Promise.resolve()
  .then(launchBrowser)
  .catch((error) => {
    console.error(error.message);
    process.exit(1);
  });
const folder = mkdtempSync(join(tmpdir(), "wasmlogic-bench-"));
const writePage = (name, script) =>
  writeFileSync(join(folder, name), `<!doctype html><script type="module">${script}</script>`);
// Isolation gives the page a finer clock.
const site = await serve(folder, {
  headers: { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" },
});
try {
  const outfile = join(folder, "page.js");
  await esbuild.build({
    entryPoints: [inRepository("bench/browser/page.js")],
    bundle: true,
    format: "esm",
    outfile,
    logLevel: "error",
  });
  cpSync(inRepository("dist"), join(folder, "dist"), { recursive: true });
  copyFileSync(MODULES.datalogic, join(folder, "datalogic.wasm"));
  copyFileSync(MODULES.datalogic.replace("_bg.wasm", ".js"), join(folder, "datalogic.js"));
  copyFileSync(DATAFLOW_MODULE, join(folder, "dataflow.wasm"));
  writePage("index.html", 'import "./page.js";');

  const page = await browser.newPage();
  await page.exposeFunction("report", console.log);
  await page.goto(site.origin);
  await page.evaluate((names) => globalThis.runBenchmark(names, globalThis.report), process.argv.slice(2));
  await page.close();

  const files = {
    wasmlogic: "/dist/index.js",
    datalogic: "/datalogic.js",
    datalogicModule: '"/datalogic.wasm"',
  };
  for (const name of Object.keys(MODULES)) {
    writePage(`${name}.html`, timedProgram(name, files));
    const times = [];
    while (times.length < 7) times.push(Number(await firstLog(browser, `${site.origin}/${name}.html`)));
    console.log(formatStart(name, sizeOf(name), times));
  }
  console.log(describeBundleSize(esbuild));
  console.log(`Chromium ${browser.version()}`);
} finally {
  await browser.close();
  await site.close();
  rmSync(folder, { recursive: true });
}
