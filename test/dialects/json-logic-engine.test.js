// The json-logic-engine dialect against the package itself. docs/dialects.md lists what is left out here.
import { LogicEngine } from "json-logic-engine";
import { expect, test } from "vitest";
import { DataLogic, parseExpression } from "wasmlogic";
import { expectTypedCase } from "../support/typed-outcome.js";
import { expectAgreement } from "./agreement.js";
import { createEngineRules } from "./engine-rules.js";

const dialect = "json-logic-engine";
const FAILS = "fails";

/** The result as JSON text. Undefined if the package crashed on the way, even inside a `try`. */
function packageOutcome(rule, data, isOptimised) {
  const engine = new LogicEngine(undefined, { disableInterpretedOptimization: !isOptimised });
  const run = engine.run.bind(engine);
  let hasCrashed = false;
  engine.run = (...operands) => {
    try {
      return run(...operands);
    } catch (error) {
      hasCrashed ||= error instanceof TypeError;
      throw error;
    }
  };
  let outcome = FAILS;
  try {
    outcome = JSON.stringify(engine.run(JSON.parse(rule), JSON.parse(data)) ?? null);
  } catch (error) {
    if (error?.type === "Exceeded Allowed Depth") return undefined;
  }
  return hasCrashed ? undefined : outcome;
}

function hasKnownDifference(rule) {
  if (typeof rule !== "object" || rule === null) return false;
  if (rule["!=="]?.length > 2) return true;
  if (["==", "!=", "<", "<=", ">", ">="].some((name) => rule[name]?.length > 3)) return true;
  if ("missing_some" in rule && !Array.isArray(rule.missing_some?.[1])) return true;
  if ("filter" in rule && !Array.isArray(rule) && Object(rule.filter?.[1]).constructor !== Object)
    return true;
  return Object.values(rule).some(hasKnownDifference);
}

/** Nothing is promised where the package's answer depends on whether its optimiser is on. */
function expected(rule, data) {
  // The package counts a level down one by one, and never ends on a huge one.
  if (/"val":\[\[(?!-?\d\])/.test(rule)) return undefined;
  const outcome = packageOutcome(rule, data, false);
  if (hasKnownDifference(JSON.parse(rule)) || outcome !== packageOutcome(rule, data, true)) return undefined;
  return outcome === undefined || outcome === FAILS ? outcome : { result: JSON.parse(outcome) };
}

test.each([
  { seed: 1, depth: 1, noise: 0.6 },
  { seed: 2, depth: 3, noise: 0.3 },
  { seed: 3, depth: 5, noise: 0.1 },
])("agrees with the package on seed $seed, depth $depth, noise $noise", { timeout: 0 }, (run) => {
  const observe = (outcome) => ("result" in outcome ? outcome : FAILS);
  expectAgreement({ dialect, random: createEngineRules(run), expected, observe });
});

const fold = (name) => ({ reduce: [{ var: "a" }, { [name]: [{ var: "current" }, { var: "accumulator" }] }] });

test.each([
  ["an empty sum", fold("+"), { a: [] }],
  ["an empty product", fold("*"), { a: [] }],
  [
    "the length of an empty string is missing",
    { missing: ["s.length", "a.length", "n"] },
    { s: "", a: [], n: 0 },
  ],
  [
    "the array around an item",
    { map: [{ var: "a" }, { var: "../iterator.1.n" }] },
    { a: [{ n: 1 }, { n: 2 }] },
  ],
  [
    "a quantifier over a long string",
    { some: [{ var: "s" }, { "===": [{ var: "" }, "b"] }] },
    { s: `${"a".repeat(999)}b` },
  ],
  ["a search of a long string", { in: ["ab", { var: "s" }] }, { s: `${"a".repeat(999)}b` }],
  ["the size of an object", { length: { var: "o" } }, { o: { a: [1], b: {} } }],
  [
    "a pipe through objects",
    { pipe: [{ var: "o" }, { var: "a" }, { get: [{ var: "" }, "0.n"] }] },
    { o: { a: [{ n: [3] }] } },
  ],
])("as in the package: %s", (_, rule, data) => {
  const result = JSON.stringify(new LogicEngine().run(rule, data));
  expectTypedCase(new DataLogic({ dialect }), {
    rule: JSON.stringify(rule),
    data: JSON.stringify(data),
    result,
  });
});

test.each([
  [1],
  [{ var: "list" }],
  [[{ var: "list" }]],
  [{ var: "empty" }],
  [{ var: "" }],
  [{ merge: [1, [2]] }],
])("a custom operator gets the operands %j as a method does", (operands) => {
  const rule = { echo: operands };
  const data = { list: [1, { n: [2] }, "long ".repeat(99)], empty: [] };
  const echo = (values) => values;
  const engine = new LogicEngine();
  engine.addMethod("echo", echo);
  const [ruleText, dataText, result] = [rule, data, engine.run(rule, data)].map((each) =>
    JSON.stringify(each),
  );
  for (const objects of ["json", "live"])
    expectTypedCase(new DataLogic({ dialect, objects, operators: { echo } }), {
      rule: ruleText,
      data: dataText,
      result,
    });
});

test("an empty array has no greatest item", () => {
  expect(() => new DataLogic({ dialect }).evaluate(fold("max"), { a: [] })).toThrow("needs an initial value");
});

test.each([
  { get: [{ var: "user" }, "name"] },
  { pipe: [{ var: "user" }, { var: "name" }] },
  { try: [{ var: "user.name" }, 0] },
  { map: [[1], { var: "../../user.name" }] },
  { "!==": [{ var: "user" }, null] },
])("%j reads no more of an object than it needs", (rule) => {
  const user = {
    name: "Ada",
    get history() {
      throw new Error("was read");
    },
  };
  for (const objects of ["json", "live"]) {
    expect(new DataLogic({ dialect, objects }).evaluate(rule, { user })).toEqual(
      new LogicEngine().run(rule, { user }),
    );
  }
});

test.each(["!", "!!", "not"])("%s tests the first item of an array that it spreads", (name) => {
  const engine = new DataLogic({ dialect });
  const operands = [{ var: "a" }, { merge: [{ var: "a" }] }, { or: [{ var: "a" }, 0] }, { merge: [0, 1] }];
  for (const a of [[0, 1], [1, 0], [[]], [{}], [{ n: 1 }], [""], ["long ".repeat(99)], [], 0, "x", { n: 1 }])
    for (const operand of operands) {
      const rule = { if: [{ [name]: operand }, "yes", "no"] };
      const result = new LogicEngine().run(rule, { a });
      const [ruleText, data] = [rule, { a }].map((each) => JSON.stringify(each));
      expectTypedCase(engine, { rule: ruleText, data, result: JSON.stringify(result) });
      expect(engine.evaluate(parseExpression(engine.compile(rule).toString()), { a })).toBe(result);
    }
  expect(new DataLogic({ dialect: "flagd" }).evaluate({ [name]: { var: "" } }, [0])).toBe(name === "!!");
});

test("an explanation shows the array whose first item was tested", () => {
  const rule = new DataLogic({ dialect }).compile({ "!!": { var: "a" } });
  expect([rule.explain({ a: [0, 1] }).text, rule.explain({ a: { n: 1 } }).text]).toEqual([
    "a is [0,1]",
    "a is present",
  ]);
});
