// Explaining, tracing and checking do much of their work in JavaScript, which must be bounded too.

import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { nestedIn, range, refusalOf, treeOf } from "../support/hostile.js";

const engine = new DataLogic();
const item = { var: "" };

test("the items of nested filters are traced once for each filter", () => {
  const list = nestedIn(60, { var: "names" }, (inner) => ({ filter: [inner, item] }));
  const { variables } = engine.compile({ all: [list, { "==": [item, "a"] }] }).explain({ names: ["a", "b"] });
  expect(variables).toContain("names.1");
});

test("explaining stops trying the items that a short circuit left out", () => {
  const rule = new DataLogic({ limits: { steps: 1000 } }).compile({ all: [item, item] });
  const { text } = rule.explain(Array(200_000).fill(0));
  expect(text).toMatch(/and at least [\d,]+ more items/);
});

test("an explanation that would copy one long string many times is refused", () => {
  const rule = engine.compile({ and: Array(1000).fill({ var: "text" }) });
  expect(() => rule.explain({ text: "x".repeat(1_000_000) })).toThrow("Limit exceeded: steps");
});

test.each(["objects", "typed trace", "explain"])("%s refuses to build millions of arrays", (path) => {
  expect(refusalOf({ rule: treeOf(22) }, path)).toMatch(/^Limit exceeded: (steps|memoryBytes)/);
});

test.each(["check", "toString", "explain"])("%s refuses a rule of a million nodes", (path) => {
  expect(refusalOf({ rule: { and: range(1e6) } }, path)).toMatch(/^Limit exceeded: steps/);
});

test.each([1, new Date(0)])("a rule whose branches share %j is refused by its size as JSON", (leaf) => {
  const rule = nestedIn(60, leaf, (inner) => [inner, inner]);
  const small = new DataLogic({ limits: { inputBytes: 100_000 } });
  expect(() => small.compile(rule)).toThrow("Limit exceeded: inputBytes");
});

test("check words each condition of a deep rule around a long string", () => {
  const rule = nestedIn(120, "a".repeat(4e6), (inner) => ({ if: [{ "!": [inner] }, 1, 2] }));
  expect(engine.check(rule)[0].message).toMatch(/^the condition not \(if not .{150,200} is always/);
});
