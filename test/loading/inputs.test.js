import { afterAll, expect, test } from "vitest";
import { inFreshEngine } from "./fresh-engine.js";
import { startModuleServer } from "./module-server.js";

const { origin, stop } = await startModuleServer();
afterAll(stop);

test.concurrent.each([
  "",
  "{}",
  "file",
  "address",
  "new URL(address)",
  "new Request(address)",
  "await fetch(address)",
  "fetch(address)",
  "bytes",
  "bytes.buffer",
  "new DataView(new Uint8Array([0, ...bytes]).buffer, 1)",
  "new WebAssembly.Module(bytes)",
  "WebAssembly.compile(bytes)",
  "{ module_or_path: address }",
  "{ module_or_path: Promise.resolve(bytes) }",
])("init(%s) loads the engine", async (input) => {
  expect(await inFreshEngine(`const address = "${origin}/engine"; await init(${input}); return sum();`)).toBe(
    "3",
  );
});

test.concurrent.each(["bytes", "new WebAssembly.Module(bytes)", "{ module: bytes }"])(
  "initSync(%s) loads the engine",
  async (input) => {
    expect(await inFreshEngine(`initSync(${input}); return sum();`)).toBe("3");
  },
);

test.concurrent.each([
  ["/engine", 1],
  ["/wrong-type", 0],
])("%s loads, with %i streamed compilations", async (path, streamed) => {
  const body = `
    const response = await fetch("${origin}${path}");
    const { compileStreaming } = WebAssembly;
    let streamed = 0;
    WebAssembly.compileStreaming = (source) => compileStreaming(source).then((module) => (streamed++, module));
    await init(response);
    return [sum(), streamed];`;
  expect(await inFreshEngine(body)).toEqual(["3", streamed]);
});

test.concurrent("the default entry point needs no init", async () => {
  expect(await inFreshEngine("return sum();", "wasmlogic")).toBe("3");
});
