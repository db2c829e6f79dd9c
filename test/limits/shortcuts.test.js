// What the engine remembers in order to stay linear must never change a result.

import fc from "fast-check";
import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { scaled } from "../support/effort.js";
import { range } from "../support/hostile.js";
import { typedOutcome } from "../support/typed-outcome.js";

const outer = (...path) => ({ val: [[2], ...path] });
const letters = fc.constantFrom("abc", "aé", "x😀€y", `${"a".repeat(400)}é`);
const texts = fc.array(fc.tuple(letters, fc.integer({ min: 1, max: 300 })), { minLength: 6, maxLength: 6 });
const cuts = fc.array(fc.tuple(fc.nat(5), fc.integer({ min: -900, max: 900 }), fc.nat(600)), {
  minLength: 40,
});

test.each([
  ["datalogic", (text) => [...text]],
  ["json-logic-js", (text) => text.split("")],
])("cuts of long strings, in any order, are right in %s", (dialect, lettersOf) => {
  const rule = new DataLogic({ dialect }).compile({
    map: [{ var: "cuts" }, { substr: [outer("texts", { var: 0 }), { var: 1 }, { var: 2 }] }],
  });
  const property = fc.property(texts, cuts, (parts, cuts) => {
    const texts = parts.map(([part, count]) => part.repeat(count).slice(0, 1500));
    const expected = cuts.map(([which, first, count]) =>
      lettersOf(texts[which]).slice(first).slice(0, count).join(""),
    );
    expect(rule.evaluate({ texts, cuts })).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: scaled(50) });
});

test("in tells apart slices of one long array", () => {
  const rule = {
    map: [{ var: "asks" }, { in: [{ var: 2 }, { slice: [outer("list"), { var: 0 }, { var: 1 }] }] }],
  };
  const asks = range(3000).map((i) => [(i >> 6) % 3, [30, 200, 260, 150][(i >> 4) % 4], (i * 37) % 270]);
  const expected = asks.map(([start, end, wanted]) => wanted >= start && wanted < end);
  expect(new DataLogic().evaluate(rule, { list: range(300), asks })).toEqual(expected);
});

test("a rule that names thousands of keys reads many small items", () => {
  const rule = new DataLogic().compile({
    some: [{ var: "" }, { or: range(10_000).map((i) => ({ var: `k${i}` })) }],
  });
  expect(rule.evaluateText(`[{"k9999":1}${",{}".repeat(1_000_000)}]`)).toBe("true");
});

test.each([
  {},
  { strict: true },
  { objects: "live" },
  { dialect: "community" },
  { dialect: "json-logic-js" },
  { dialect: "json-logic-js", objects: "live" },
])("a literal path joined to a field reads as any computed path does, with the options %j", (options) => {
  const engine = new DataLogic(options);
  const prices = {
    a: 1,
    "": 2,
    "a.b": 3,
    b: { c: 4 },
    1: 5,
    1.5: 6,
    none: null,
    length: 7,
    é: "x".repeat(99),
  };
  const tables = [prices, { "": prices, 0: prices, "01": prices }, [prices, prices], "ab", null, undefined];
  const keys = ["a", "", "a.b", "b.c", "b", "1", "01", 1, 1.5, "none", "length", "é", "__proto__", "z"];
  const documents = tables.flatMap((table) =>
    [...keys, null, undefined, ["a"], true].map((key) => ({ table, key })),
  );
  for (const beginning of ["table.", "table..", "table.0.", "table.01.", "table.length.", "table", "."]) {
    for (const fallback of [[], ["default"]]) {
      const compile = (...parts) =>
        engine.compile({ var: [{ cat: [...parts, { var: "key" }] }, ...fallback] });
      const outcomesOf = (rule) =>
        documents.flatMap((data) => [
          typedOutcome(() => rule.evaluate(data)),
          typedOutcome(() => rule.evaluateText(JSON.stringify(data))),
        ]);
      expect(outcomesOf(compile(beginning)), beginning).toEqual(outcomesOf(compile(beginning, "")));
    }
  }
});
