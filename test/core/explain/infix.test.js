import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { scaled } from "../../support/effort.js";
import { ALL_OPERATORS, createRandomRules } from "../../support/random-rules.js";

const [a, b, c] = ["a", "b", "c"].map((path) => ({ var: path }));
const textOf = (rule, options) => String(new DataLogic(options).compile(rule));

test.each([
  [
    { and: [{ ">=": [{ var: "age" }, 18] }, { in: [{ var: "country" }, ["US", "CA"]] }] },
    'age >= 18 and country in ["US", "CA"]',
  ],
  [{ or: [a, { and: [b, c] }] }, "a or (b and c)"],
  [{ "*": [{ "+": [a, b] }, c] }, "(a + b) * c"],
  [{ "+": [a, { "*": [b, c] }] }, "a + b * c"],
  [{ "-": [{ "-": [a, b] }, c] }, "a - b - c"],
  [{ "-": [a, { "-": [b, c] }] }, "a - (b - c)"],
  [{ "-": [-1] }, "-(-1)"],
  [{ "<": [a, b, c] }, "a < b < c"],
  [{ "==": [{ "<": [a, b] }, c] }, "(a < b) == c"],
  [{ "!": { "==": [a, b] } }, "not (a == b)"],
  [{ "==": [{ "!": a }, b] }, "(not a) == b"],
  [{ "+": [{ "??": [a, 0] }, 1] }, "(a ?? 0) + 1"],
  [{ if: [a, 1, b, 2, 3] }, "if a then 1 else if b then 2 else 3"],
  [{ if: [a, { if: [b, 1] }, 2] }, "if a then (if b then 1) else 2"],
  [{ some: [a, { "!!": { var: "" } }] }, "some(a, boolean(this))"],
  [{ var: "größe.0" }, "größe.0"],
  [{ var: "first name" }, 'var("first name")'],
  [{ var: "true" }, 'var("true")'],
  [{ var: 1 }, "var(1)"],
  [{ var: ["a", 0] }, 'var("a", 0)'],
  [{ var: a }, "var(a)"],
  [{ val: ["a", "b"] }, "a.b"],
  [{ val: "a.b" }, 'val("a.b")'],
  [{ val: [[2], "a"] }, 'val([2], "a")'],
  [null, "null"],
])("%j is %s", (rule, text) => {
  expect(textOf(rule)).toBe(text);
});

test("templates and custom operators, of which one that replaces a sign is written as the sign", () => {
  const options = { templating: true, operators: { "is even": () => 0, "+": () => 0 } };
  expect(textOf({ x: { "is even": a }, 'y"': { "+": [a, b] } }, options)).toBe(
    '{"x": "is even"(a), "y\\"": a + b}',
  );
});

test("an unknown operator, where that compiles, keeps its arguments", () => {
  expect(textOf({ or: [a, { later: [1, b] }] }, { dialect: "json-logic-js" })).toBe(
    'a or {"later":[1,{"var":"b"}]}',
  );
});

test("long integers keep their digits", () => {
  expect(String(new DataLogic().parseLogic('{"+":[9007199254740993,1]}'))).toBe("9007199254740993 + 1");
});

test.each(ALL_OPERATORS.filter((name) => name !== "preserve"))("%s shows every operand, in order", (name) => {
  for (const count of [1, 2, 3, 4]) {
    const paths = Array.from({ length: count }, (_, i) => `operand${i}`);
    expect(textOf({ [name]: paths.map((path) => ({ var: path })) }).match(/operand\d/g)).toEqual(paths);
  }
});

test("random rules are written whole", () => {
  const random = createRandomRules({ seed: 5, noise: 0.4 });
  for (let i = 0; i < scaled(250); i++) expect(textOf(random.rule())).not.toMatch(/undefined|^$/);
});
