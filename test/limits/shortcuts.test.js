// What the engine remembers in order to stay linear must never change a result.

import fc from "fast-check";
import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { scaled } from "../support/effort.js";
import { range } from "../support/hostile.js";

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
