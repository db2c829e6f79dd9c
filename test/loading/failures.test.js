import { afterAll, expect, test } from "vitest";
import { inFreshEngine } from "./fresh-engine.js";
import { startModuleServer } from "./module-server.js";

const { origin, stop } = await startModuleServer();
afterAll(stop);

test.concurrent.each([
  ["a 404", `init("${origin}/missing")`, /\/missing has HTTP status 404\. Serve/],
  ["HTML", `init("${origin}/page")`, /is HTML, not WebAssembly.*Serve/],
  ["HTML labelled as WebAssembly", `init("${origin}/page-as-wasm")`, /is HTML, not WebAssembly/],
  ["a truncated module", `init("${origin}/truncated")`, /is damaged/],
  ["another module", "init(bytes.subarray(0, 8))", /not this version's/],
  ["other bytes", "init(new Uint8Array(8))", /is not a WebAssembly module/],
  ["a missing file", 'init(new URL("absent.wasm", file))', /could not fetch .*absent\.wasm/],
  [
    "a rejected promise",
    'init(Promise.reject(new Error("offline")))',
    /could not get the module \(offline\)/,
  ],
  ["a number", "init(7)", /init\(\) takes a URL.*Number/],
  ["an address for initSync", "initSync(file)", /use `await init\(\)`/],
  ["evaluate before init", "sum()", /not loaded yet.*await init\(\)/],
  ["a CompiledRule before init", 'new CompiledRule("1")', /not loaded yet.*await init\(\)/],
])("%s is explained, and init then succeeds", async (_, action, explanation) => {
  const body = `const message = await failureOf(() => ${action}); await init(); return [message, sum()];`;
  expect(await inFreshEngine(body)).toEqual([expect.stringMatching(explanation), "3"]);
});

const refuseToCompile = (message) =>
  `WebAssembly.compile = () => Promise.reject(new WebAssembly.CompileError("${message}"));`;

test.concurrent.each([
  ["no SIMD", `${refuseToCompile("invalid type")} WebAssembly.validate = () => false;`, /SIMD\. Use Chrome/],
  ["no WebAssembly", "delete globalThis.WebAssembly;", /has no WebAssembly/],
  ["a strict policy", refuseToCompile("blocked by CSP"), /Add 'wasm-unsafe-eval'/],
  ["a ban on compiling", refuseToCompile("code generation disallowed by embedder"), /"workerd"/],
])("a runtime with %s is explained", async (_, mock, explanation) => {
  expect(await inFreshEngine(`${mock} return failureOf(() => init(bytes));`)).toMatch(explanation);
});
