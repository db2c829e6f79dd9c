import { expect, test } from "vitest";
import { inFreshEngine } from "./fresh-engine.js";

test.concurrent("a second init keeps the engine and its rules", async () => {
  const body = `
    const first = await init();
    const rule = new CompiledRule('{"var":"a"}');
    return [first === (await init(bytes)), first === initSync(bytes), rule.evaluate('{"a":1}')];`;
  expect(await inFreshEngine(body)).toEqual([true, true, "1"]);
});

test.concurrent("concurrent calls compile once", async () => {
  const body = `
    const { compile } = WebAssembly;
    let compiled = 0;
    WebAssembly.compile = (source) => (compiled++, compile(source));
    const outputs = await Promise.all([init(), init(bytes), init()]);
    return [compiled, new Set(outputs).size, sum()];`;
  expect(await inFreshEngine(body)).toEqual([1, 1, "3"]);
});

test.concurrent("a call that fails does not fail a concurrent one", async () => {
  const body = `
    const outcomes = await Promise.allSettled([init(new Uint8Array(8)), init(bytes)]);
    return [...outcomes.map(({ status }) => status), sum()];`;
  expect(await inFreshEngine(body)).toEqual(["rejected", "fulfilled", "3"]);
});

test.concurrent("a rule compiled while init is under way survives it", async () => {
  const body = `
    const { instantiate } = WebAssembly;
    let rule;
    WebAssembly.instantiate = (...args) => ((rule = new CompiledRule('{"var":"a"}')), instantiate(...args));
    await init();
    return rule.evaluate('{"a":1}');`;
  expect(await inFreshEngine(body, "wasmlogic")).toBe("1");
});
