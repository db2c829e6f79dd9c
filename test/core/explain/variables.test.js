import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { scaled } from "../../support/effort.js";
import { createRandomRules } from "../../support/random-rules.js";
import { typedOutcome } from "../../support/typed-outcome.js";

const v = (path) => ({ var: path });
const compile = (rule, dialect) => new DataLogic({ dialect, now: () => new Date(0) }).compile(rule);

test.each([
  [{ "+": [1, 2] }, []],
  [v(""), [""]],
  [{ and: [v("a.b"), v("c"), v("a.b")] }, ["a.b", "c"]],
  [{ var: ["a", v("b")] }, ["a", "b"]],
  [{ if: [false, v("a"), v("b")] }, ["a", "b"]],
  [{ exists: ["a", "b"] }, ["a.b"]],
  [{ missing: ["a", "b.c"] }, ["a", "b.c"]],
  [{ missing_some: [1, ["a", "b"]] }, ["a", "b"]],
  [{ map: [v("cart.items"), v("price")] }, ["cart.items", "cart.items.*.price"]],
  [{ some: [v("a"), { all: [v("b"), v("c")] }] }, ["a", "a.*.b", "a.*.b.*.c"]],
  [{ map: [{ filter: [v("a"), v("x")] }, v("y")] }, ["a", "a.*.x", "a.*.y"]],
  [{ reduce: [v("a"), { "+": [v("current.n"), v("accumulator")] }, v("start")] }, ["a", "a.*.n", "start"]],
  [{ map: [v("a"), { "*": [{ val: [[1], "index"] }, { val: [[2], "rate"] }] }] }, ["a", "rate"]],
  [{ try: [v("a"), v("type")] }, ["a"]],
  [{ preserve: v("a") }, []],
])("%j reads %j", (rule, paths) => {
  expect(compile(rule).variables.toSorted()).toEqual(paths);
  expect(compile(rule).hasComputedPaths).toBe(false);
});

test.each([
  [v(v("key")), ["*", "key"]],
  [{ missing: v("keys") }, ["*", "keys"]],
  [{ val: ["prices", v("key")] }, ["key", "prices.*"]],
])("%j has a computed path", (rule, paths) => {
  expect(compile(rule).variables.toSorted()).toEqual(paths);
  expect(compile(rule).hasComputedPaths).toBe(true);
});

/** The data with another value in each place that is neither on a path nor under one. */
function changedOutside(paths, data) {
  if (typeof data !== "object" || data === null || paths.some((keys) => keys.length === 0)) return data;
  const entries = Object.entries(data).map(([key, value]) => {
    const isKey = (first) => first === "*" || first === key || Number(first) === Number(key);
    const below = paths.filter(([first]) => isKey(first)).map((keys) => keys.slice(1));
    return [key, below.length > 0 ? changedOutside(below, value) : "changed"];
  });
  return Array.isArray(data) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

test.each(["datalogic", "community", "json-logic-js"])(
  "in %s, data outside the paths never changes the result",
  (dialect) => {
    const random = createRandomRules({ seed: dialect.length, depth: 4 });
    for (let i = 0; i < scaled(1000); i++) {
      const rule = compile(random.rule(), dialect);
      const data = random.data();
      const paths = rule.variables.map((path) => (path === "" ? [] : path.split(".")));
      const outcomeOn = (document) => typedOutcome(() => rule.evaluateText(JSON.stringify(document)));
      expect(outcomeOn(changedOutside(paths, data)), JSON.stringify([rule, rule.variables])).toEqual(
        outcomeOn(data),
      );
    }
  },
  60_000,
);
