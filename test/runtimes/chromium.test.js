import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { EXPECTED_OF_CORE } from "./checks/core.js";
import { firstLog, launchBrowser } from "./support/browser.js";
import { folder, project, snippet } from "./support/project.js";
import { serve } from "./support/server.js";

const DIST = "/node_modules/wasmlogic/dist";
const PAGE = '<!doctype html><script type="module" src="main.js"></script>';
const CHECK = "console.log(JSON.stringify(checkCore(wasmlogic)));";
const PASSED = JSON.stringify(EXPECTED_OF_CORE);
const POLICY = snippet("policy").trim();

const browser = await launchBrowser();
after(() => browser.close());

let pages = 0;
async function logOf(files, policy) {
  const name = `chromium-${pages++}`;
  folder(name, { "index.html": PAGE, ...files });
  const server = await serve(project, { headers: policy && { "Content-Security-Policy": policy } });
  try {
    return await firstLog(browser, `${server.origin}/${name}/`);
  } finally {
    await server.close();
  }
}

const script = (entry, body) => `
  import init, * as wasmlogic from "${DIST}/${entry}";
  import { checkCore } from "./checks/core.js";
  ${body}`;
const run = (entry, body, policy) => logOf({ "main.js": script(entry, body) }, policy);
const failureOf = (entry, body, policy) =>
  run(
    entry,
    `try { ${body}; console.log("no failure"); } catch (error) { console.log(String(error)); }`,
    policy,
  );

describe("a module script", () => {
  test("runs the default entry point without init", async () => {
    assert.equal(await run("index.js", CHECK), PASSED);
  });

  for (const entry of ["index.js", "web.js"]) {
    test(`runs ${entry} after init`, async () => {
      assert.equal(await run(entry, `await init(); ${CHECK}`), PASSED);
    });
  }

  test("runs as documented", async () => {
    assert.equal(await logOf({ "index.html": snippet("browser") }), "true");
    assert.equal(await logOf({ "main.js": snippet("browser-web") }), "3");
  });

  test("runs a subpath as documented", async () => {
    assert.equal(await logOf({ "index.html": snippet("browser-subpath") }), "true");
  });
});

describe("a Web Worker", () => {
  const startWorker = `
    const worker = new Worker("worker.js", { type: "module" });
    worker.onmessage = ({ data }) => console.log(data);
    worker.postMessage('{"age":21}');`;
  const logOfWorker = (source) => logOf({ "main.js": startWorker, "worker.js": source });
  const report = "postMessage(JSON.stringify(checkCore(wasmlogic)));";

  test("runs the default entry point", async () => {
    assert.equal(await logOfWorker(script("index.js", report)), PASSED);
  });

  test("runs web.js", async () => {
    assert.equal(await logOfWorker(script("web.js", `await init(); ${report}`)), PASSED);
  });

  test("has the stack for data 1,000 deep, and for deep rules", async () => {
    const body = `import { checkDepth } from "./checks/depth.js";
      postMessage(JSON.stringify(checkDepth(wasmlogic)));`;
    assert.equal(await logOfWorker(script("index.js", body)), "[]");
  });

  test("runs as documented", async () => {
    assert.equal(await logOfWorker(snippet("web-worker")), "true");
  });
});

describe("a strict Content Security Policy", () => {
  const loads = [
    ["the default entry point without init", "index.js", CHECK, POLICY],
    ["the default entry point with init", "index.js", `await init(); ${CHECK}`, POLICY],
    ["web.js", "web.js", `await init(); ${CHECK}`, `${POLICY}; connect-src 'self'`],
  ];
  for (const [name, entry, body, policy] of loads) {
    test(`allows ${name} with 'wasm-unsafe-eval'`, async () => {
      assert.equal(await run(entry, body, policy), PASSED);
    });

    test(`tells ${name} to add 'wasm-unsafe-eval'`, async () => {
      assert.match(
        await failureOf(entry, body, policy.replace(" 'wasm-unsafe-eval'", "")),
        /Content Security Policy forbids WebAssembly\. Add 'wasm-unsafe-eval' to its script-src/,
      );
    });
  }
});

describe("fetching the module", () => {
  test("streams it, once for concurrent calls", async () => {
    const body = `
      const { compileStreaming } = WebAssembly;
      let streamed = 0;
      WebAssembly.compileStreaming = (response) => compileStreaming(response).then((module) => (streamed++, module));
      await Promise.all([init(), init()]);
      console.log(streamed);`;
    assert.equal(await run("web.js", body), "1");
  });

  test("copes with a wrong MIME type", async () => {
    const files = {
      "module.bin": readFileSync(join(project, DIST, "wasmlogic.wasm")),
      "main.js": script("web.js", `await init("module.bin"); ${CHECK}`),
    };
    assert.equal(await logOf(files), PASSED);
  });

  test("explains a 404", async () => {
    const message = await failureOf("web.js", 'await init("absent.wasm")');
    assert.match(message, /absent\.wasm has HTTP status 404\. Serve "wasmlogic\/wasmlogic\.wasm"/);
  });

  test("explains HTML in its place", async () => {
    const message = await failureOf("web.js", 'await init("index.html")');
    assert.match(message, /index\.html is HTML, not WebAssembly.*Serve "wasmlogic\/wasmlogic\.wasm"/);
  });

  test("explains a call before init", async () => {
    for (const call of ['wasmlogic.evaluate("1", "null")', 'new wasmlogic.CompiledRule("1")']) {
      assert.match(await failureOf("web.js", call), /not loaded yet.*call `await init\(\)`/);
    }
  });

  test("succeeds on a retry after a failure", async () => {
    const body = `await init("absent.wasm").then(() => console.log("no failure"), () => init()); ${CHECK}`;
    assert.equal(await run("web.js", body), PASSED);
  });
});
