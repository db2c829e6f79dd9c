import { describe, expect, test, vi } from "vitest";
import { DataLogic, LogicError } from "wasmlogic";
import { failureOf } from "./failure-of.js";

const engine = new DataLogic();

describe("Data", () => {
  test("serves many rules of any engine, unchanged", () => {
    const data = engine.parseData('{"list":[3,1,2],"name":"\\u00e9"}');
    expect(engine.evaluate({ sort: [{ var: "list" }] }, data)).toEqual([1, 2, 3]);
    expect(engine.evaluate({ merge: [{ var: "list" }, 4] }, data)).toEqual([3, 1, 2, 4]);
    expect(new DataLogic({ strict: true }).evaluate({ var: "" }, data)).toEqual({
      list: [3, 1, 2],
      name: "é",
    });
    expect(engine.evaluate({ var: "inner.name" }, { inner: data })).toBe("é");
  });

  test("does not depend on the caller's bytes", () => {
    const bytes = Buffer.from("[1]");
    const data = engine.parseData(bytes);
    bytes.fill(0);
    expect([engine.evaluate({ var: 0 }, data), data.toJSON()]).toEqual([1, [1]]);
  });

  test.each(["{", "", Uint8Array.of(0x22, 0xff, 0x22)])("refuses %j", (text) => {
    expect(failureOf(() => engine.parseData(text)).type).toBe("Parse Error");
  });
});

describe("RuleSet", () => {
  test("one failing rule does not fail the rest", () => {
    const set = engine.compileSet([{ var: "a" }, { "!": [{ throw: "No" }] }, { cat: [{ var: "a" }, "!"] }]);
    for (const data of [{ a: "x" }, engine.parseData('{"a":"x"}')]) {
      const results = set.evaluate(data);
      expect(results).toEqual(["x", expect.any(LogicError), "x!"]);
      expect(results[1]).toMatchObject({ type: "No", pointer: "/!/0" });
    }
  });

  test("reads the data once", () => {
    const get = vi.fn(() => 1);
    const set = engine.compileSet(Array.from({ length: 200 }, (_, i) => ({ "+": [{ var: "n" }, i] })));
    const results = set.evaluate(Object.defineProperty({}, "n", { get, enumerable: true }));
    expect(results).toEqual(Array.from({ length: 200 }, (_, i) => i + 1));
    expect(get).toHaveBeenCalledOnce();
  });

  test("gives each rule its own budget", () => {
    const costly = { map: [{ var: "" }, { "+": [{ var: "" }, 1] }] };
    const set = new DataLogic({ limits: { steps: 1000 } }).compileSet([costly, { var: 0 }]);
    expect(set.evaluate(Array(5000).fill(7))).toMatchObject([{ type: "Limit Exceeded" }, 7]);
  });

  test("may be empty, constant, or hold compiled rules", () => {
    expect(engine.compileSet([]).evaluate()).toEqual([]);
    expect(engine.compileSet([1, [2], { "+": [1, 2] }]).evaluate()).toEqual([1, [2], 3]);
    expect(engine.compileSet([engine.compile({ var: "" })]).evaluate(4)).toEqual([4]);
  });

  test("a rule that does not compile is named by its position", () => {
    const error = failureOf(() => engine.compileSet([true, { nope: [] }]));
    expect(error).toMatchObject({ type: "Unknown Operator", pointer: "/1" });
  });
});
