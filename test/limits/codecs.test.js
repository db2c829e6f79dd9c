import { createRequire } from "node:module";
import { afterEach, expect, test, vi } from "vitest";

const require = createRequire(import.meta.url);

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** A copy of the package that meets the globals as they are at this moment. */
function freshPackage() {
  for (const path of Object.keys(require.cache)) if (/dist.cjs/.test(path)) delete require.cache[path];
  return require("wasmlogic");
}

test("no decoder is given 2 GiB, at which Safari before 18.5 fails", () => {
  const totals = [];
  class CountingDecoder {
    index = totals.push(0) - 1;
    decode(view) {
      totals[this.index] += view.length;
      return "1";
    }
  }
  vi.stubGlobal("TextDecoder", CountingDecoder);
  const data = new (freshPackage().DataLogic)().parseData(Buffer.from("1".padEnd(2 ** 20)));
  for (let i = 0; i < 5000; i++) data.toJSON();
  expect(totals.reduce((sum, total) => sum + total)).toBe(5000 * 2 ** 20);
  expect(Math.max(...totals)).toBeLessThan(2 ** 30);
  expect(totals.length).toBeLessThan(50);
});

test("a scope without text codecs is told so", () => {
  vi.stubGlobal("TextDecoder", undefined);
  vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
  expect(freshPackage).toThrow(/needs TextEncoder and TextDecoder.*AudioWorklet.*polyfill/);
});
