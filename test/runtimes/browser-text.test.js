// How strings get into the module in a browser: by the string builtins, by the encoder, or not at all.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { firstLog, launchBrowser } from "./support/browser.js";
import { folder, project } from "./support/project.js";
import { serve } from "./support/server.js";

const ENTRY = "/node_modules/wasmlogic/dist/index.js";
const PAGE = '<!doctype html><script type="module" src="main.js"></script>';

const browser = await launchBrowser();
const server = await serve(project);
after(() => Promise.all([browser.close(), server.close()]));

function logOf(name, files) {
  folder(name, { "index.html": PAGE, ...files });
  return firstLog(browser, `${server.origin}/${name}/`);
}

/** Runs in the page. The lengths lie around the ends of a vector, of a piece and of the inbox, and grow memory. */
function echoStrings({ CompiledRule }) {
  const { encodeInto } = TextEncoder.prototype;
  let usesEncoder = false;
  TextEncoder.prototype.encodeInto = function (...args) {
    usesEncoder = true;
    return encodeInto.apply(this, args);
  };
  const echo = new CompiledRule('{"var":""}');
  const wrong = [];
  for (const base of [0, 120, 16_370, 32_755, 65_500, 1_000_000]) {
    for (let length = base; length < base + (base < 1e6 ? 40 : 1); length++) {
      for (const filler of ["a", "é", "日"]) {
        const text = `${filler.repeat(length)}🚲\ud800x\udc00`.slice(0, length % 5 ? undefined : length);
        if (JSON.parse(echo.evaluate(`"${text}"`)) !== text) wrong.push(`${length} of ${filler}`);
      }
    }
  }
  console.log(JSON.stringify({ wrong, usesEncoder }));
}

const echoAfter = (setUp) => ({ "main.js": `${setUp}; (${echoStrings})(await import("${ENTRY}"));` });

test("strings arrive whole by the string builtins", async () => {
  assert.deepEqual(JSON.parse(await logOf("builtins", echoAfter(""))), { wrong: [], usesEncoder: false });
});

test("strings arrive whole in a browser that has no string builtins", async () => {
  const dropOptions = `WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct: (Module, [bytes]) => new Module(bytes),
  })`;
  const found = JSON.parse(await logOf("no-builtins", echoAfter(dropOptions)));
  assert.deepEqual(found, { wrong: [], usesEncoder: true });
});

test("an AudioWorklet is told that it lacks the text codecs", async () => {
  const message = await logOf("worklet", {
    "main.js": `
      const context = new OfflineAudioContext(1, 128, 44100);
      await context.audioWorklet.addModule("worklet.js").catch(() => {});
      new AudioWorkletNode(context, "report").port.onmessage = ({ data }) => console.log(data);`,
    "worklet.js": `import "./report.js"; import "${ENTRY}";`,
    // What a worklet throws while it loads reaches only the developer's console, so the error is caught as it is made.
    "report.js": `
      let last = "no error";
      globalThis.Error = new Proxy(Error, { construct: (Error, [text]) => new Error((last = text)) });
      registerProcessor("report", class extends AudioWorkletProcessor {
        sent = this.port.postMessage(last);
        process() {}
      });`,
  });
  assert.match(message, /needs TextEncoder and TextDecoder.*Run it in the page or in a Worker/);
});
