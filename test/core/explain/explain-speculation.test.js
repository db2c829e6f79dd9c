// Operands past a short circuit run only to explain, and must leave no mark.

import { afterEach, describe, expect, test, vi } from "vitest";
import { DataLogic } from "wasmlogic";

const [a, b] = [{ var: "a" }, { var: "b" }];
const sum = { reduce: [{ var: "list" }, { "+": [{ var: "current" }, { var: "accumulator" }] }, 0] };
const data = { a: false, b: false, list: Array(50_000).fill(0) };

afterEach(() => vi.restoreAllMocks());

describe.each(["datalogic", "community", "json-logic-js"])("%s", (dialect) => {
  describe.each([
    ["an object", () => data],
    ["a Data", (engine) => engine.parseData(JSON.stringify(data))],
  ])("on %s", (_, prepare) => {
    function explain(rule, options) {
      const engine = new DataLogic({ dialect, ...options });
      return engine.compile(rule).explain(prepare(engine));
    }

    test.each([
      ["an error", { throw: "Sold out" }, {}, "Sold out"],
      ["a strict failure", { var: "nowhere" }, { strict: true }, "nowhere"],
      ["the step limit", sum, { limits: { steps: 100_000 } }, "steps"],
      [
        "the memory limit",
        { map: [{ var: "list" }, [a, b, a, b, a, b, a, b]] },
        { limits: { memoryBytes: 2 ** 21 } },
        "memory",
      ],
    ])("%s counts only before the short circuit", (_name, operand, options, message) => {
      expect(explain({ and: [a, operand, b] }, options)).toMatchObject({
        result: false,
        variables: ["a", "b"],
      });
      expect(() => explain({ and: [operand, a] }, options)).toThrow(message);
    });

    test.each([
      ["an eager", (operator) => operator],
      ["a lazy", (lazy) => ({ lazy })],
    ])("%s custom operator is called as often as by evaluate", (_name, define) => {
      const audit = vi.fn(() => false);
      const options = { operators: { audit: define(audit) } };
      expect(explain({ and: [a, { audit: [] }, b] }, options).variables).toEqual(["a", "b"]);
      expect(audit).not.toHaveBeenCalled();
      explain({ and: [{ audit: [] }, { audit: [] }] }, options);
      expect(audit).toHaveBeenCalledTimes(1);
      explain({ all: [[1, 2, 3], { audit: [] }] }, options);
      expect(audit).toHaveBeenCalledTimes(2);
    });
  });
});

test("log prints once before the short circuit, and never after it", () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const rule = new DataLogic({ dialect: "json-logic-js" }).compile({ and: [{ log: a }, { log: b }] });
  expect(rule.explain({ a: 0, b: false }).result).toBe(0);
  expect(log.mock.calls).toEqual([[0]]);
});
