import assert from "node:assert/strict";
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { firstLog, launchBrowser } from "./support/browser.js";
import { BUNDLERS } from "./support/bundlers.js";
import { REQUIRING_JSON_LOGIC_JS } from "./support/entry-points.js";
import { PAGE, PROGRAMS } from "./support/programs.js";
import { folder, project } from "./support/project.js";
import { serve } from "./support/server.js";

const MODULE = join(project, "node_modules/wasmlogic/dist/wasmlogic.wasm");
const START_OF_MODULE = readFileSync(MODULE, "base64").slice(0, 200);

/** For each export that `evaluate` does not need, text in it that `evaluate` lacks and minifiers keep. */
const MARKERS_OF_OTHER_PARTS = [
  { name: "CompiledRule", from: "wasmlogic", marker: /\bevaluate\(\w+\)\s*\{/ },
  { name: "DataLogic", from: "wasmlogic", marker: /unknown \$\{/ },
  { name: "Engine", from: "wasmlogic/workflow", marker: /audit_trail/ },
  { name: "FormValidator", from: "wasmlogic/forms", marker: /compatibility rule no/ },
  { name: "validateDocument", from: "wasmlogic/documents", marker: /validation_summary/ },
];

/** Apart from the others, since Vite's dev server takes no CommonJS in a project's own files. */
const COMMON_JS = {
  "a library that requires wasmlogic/json-logic-js": {
    source: 'import "./library.cjs";',
    files: { "library.cjs": REQUIRING_JSON_LOGIC_JS },
    logs: "42 true",
  },
};

const browser = await launchBrowser();
after(() => browser.close());

function scriptsIn(out) {
  const scripts = readdirSync(out, { recursive: true }).filter((file) => file.endsWith(".js"));
  return scripts.map((file) => readFileSync(join(out, file), "utf8")).join("\n");
}

for (const [bundler, { bundle, copiesAssets }] of Object.entries(BUNDLERS)) {
  let bundles = 0;
  async function outputOf(source, { files, ...options } = {}) {
    const root = folder(`bundled-${bundler}-${bundles++}`, {
      "main.js": source,
      "index.html": PAGE,
      ...files,
    });
    await bundle(root, options);
    return join(root, "out");
  }

  describe(bundler, () => {
    for (const [name, { source, files, logs, fetchesModule }] of Object.entries({
      ...PROGRAMS,
      ...COMMON_JS,
    })) {
      test(`runs ${name}`, async (t) => {
        const out = await outputOf(source, { files });
        if (!existsSync(join(out, "index.html"))) writeFileSync(join(out, "index.html"), PAGE);
        if (fetchesModule && !copiesAssets) {
          copyFileSync(MODULE, join(out, "wasmlogic.wasm"));
        }
        const site = await serve(out);
        t.after(site.close);
        assert.equal(await firstLog(browser, site.origin), logs);
        assert.equal(
          scriptsIn(out).includes(START_OF_MODULE),
          !fetchesModule,
          "whether the module is inline",
        );
      });
    }

    test("bundles no other part with evaluate", async () => {
      // webpack warns of the optional unpdf. The core must give it no cause.
      const importing = async (name, from) =>
        scriptsIn(
          await outputOf(`import { ${name} } from "${from}"; console.log(${name});`, {
            mayWarn: from !== "wasmlogic",
            isSmall: name === "evaluate",
          }),
        );
      const onlyEvaluate = await importing("evaluate", "wasmlogic");
      for (const { name, from, marker } of MARKERS_OF_OTHER_PARTS) {
        assert.ok(marker.test(await importing(name, from)), `${marker} no longer marks ${name}`);
        assert.ok(!marker.test(onlyEvaluate), `${name} is in the bundle`);
      }
    });
  });
}
