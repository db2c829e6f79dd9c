import { describe, expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { failureOf } from "../core/typed/failure-of.js";
import { expectTypedCase } from "../support/typed-outcome.js";

const DATA = {
  n: 3,
  user: { name: "Ada", tags: ["a", "b"] },
  rows: [
    { k: 1, v: 10 },
    { k: 2, v: 20 },
  ],
};
const x = { local: "x" };
const engine = new DataLogic();

describe.each(["datalogic", "community", "json-logic-js"])("in %s", (dialect) => {
  test.each([
    ["the body reads a binding", { let: [{ x: { var: "n" } }, { "*": [x, x] }] }, 9],
    ["a binding reads those before it", { let: [{ x: 2, y: { "+": [x, 1] } }, { local: "y" }] }, 3],
    [
      "a path reads into it",
      { let: [{ x: { var: "user" } }, [{ local: "x.tags.1" }, { local: "x.no" }]] },
      ["b", null],
    ],
    [
      "it is read in part and whole",
      { let: [{ x: { var: "user" } }, [{ local: "x.name" }, x]] },
      ["Ada", DATA.user],
    ],
    [
      "it is read by item and by loop",
      { let: [{ x: { var: "rows" } }, [{ local: "x.0.v" }, { map: [x, { var: "k" }] }]] },
      [10, [1, 2]],
    ],
    ["loops see it", { let: [{ x: { var: "n" } }, { map: [[1, 2], { "+": [x, { var: "" }] }] }] }, [4, 5]],
    ["each item binds afresh", { map: [{ var: "rows" }, { let: [{ x: { var: "v" } }, x] }] }, [10, 20]],
    [
      "it opens no scope",
      {
        reduce: [
          [1, 2],
          { let: [{ x: { var: "current" } }, { "+": [x, { var: "accumulator" }, { val: [[2], "n"] }] }] },
          0,
        ],
      },
      9,
    ],
    ["an inner name hides an outer", { let: [{ x: 1 }, [{ let: [{ x: { "+": [x, 1] } }, x] }, x]] }, [2, 1]],
    [
      "a let in a binding sees the earlier ones",
      { let: [{ x: 1, y: { let: [{ z: 2 }, [x, { local: "z" }]] } }, { local: "y" }] },
      [1, 2],
    ],
    [
      "a caught failure leaves the outer names",
      { let: [{ x: 1 }, { try: [{ let: [{ x: 2 }, { throw: "e" }] }, x] }] },
      1,
    ],
    ["a name may be an operator's", { let: [{ var: 1 }, { local: "var" }] }, 1],
    ["there may be no names", { let: [{}, 1] }, 1],
  ])("%s", (_, rule, result) => {
    const texts = { rule: JSON.stringify(rule), data: JSON.stringify(DATA), result: JSON.stringify(result) };
    const engine = new DataLogic({ dialect });
    expectTypedCase(engine, texts);
    expect(engine.compile(rule).trace(DATA).result).toEqual(result);
    expect(engine.compile(rule).explain(DATA).result).toEqual(result);
  });
});

test("each binding runs once, in order, even if unused", () => {
  const seen = [];
  const noting = new DataLogic({ operators: { note: ([word]) => seen.push(word) } });
  noting.evaluate({ let: [{ x: { note: "x" }, y: { note: "y" } }, [x, x, { note: "body" }]] });
  expect(seen).toEqual(["x", "y", "body"]);
});

test("a rule that is re-entered keeps its own values", () => {
  const again = ([n]) => (n > 0 ? rule.evaluate(n - 1) : []);
  const rule = new DataLogic({ operators: { again } }).compile({
    let: [{ x: { var: "" } }, { merge: [{ again: x }, x] }],
  });
  expect(rule.evaluate(3)).toEqual([0, 1, 2, 3]);
});

test.each([
  [{ if: [true, 1, x] }, "/if/2", 'a name that a let has bound before it, got the string "x"'],
  [{ let: [{ x }, 1] }, "/let/0/x", "bound before it"],
  [{ let: [{ y: x, x: 1 }, 1] }, "/let/0/y", "bound before it"],
  [[{ let: [{ x: 1 }, 1] }, x], "/1", "bound before it"],
  [{ let: [{ x: 1 }, { local: { cat: "x" } }] }, "/let/1", "got an object"],
  [{ let: [["x", 1], 2] }, "", "needs an object of names and rules, got an array"],
  [{ let: [{ "a.b": 1 }, 2] }, "", 'have no dot, got the string "a.b"'],
])("%j is refused when compiling, and by check", (rule, pointer, words) => {
  const message = expect.stringContaining(words);
  expect(failureOf(() => engine.compile(rule))).toMatchObject({ pointer, message });
  expect(engine.check(rule)).toContainEqual({ pointer, severity: "error", message });
});

test("under strict an absent path is an error, unless it has a fallback", () => {
  const strict = new DataLogic({ strict: true });
  const reading = (body) => strict.evaluate({ let: [{ x: { var: "user" } }, body] }, DATA);
  expect(failureOf(() => reading({ local: "x.age" })).message).toBe("Missing variable: x.age at /let/1");
  expect(reading({ "??": [{ local: "x.age" }, 0] })).toBe(0);
});

test("variables follows names to the data", () => {
  const rule = {
    let: [
      { x: { var: "user" }, y: { var: "rows" } },
      [{ local: "x.name" }, { map: [{ local: "y" }, { var: "k" }] }],
    ],
  };
  expect(engine.compile(rule).variables).toEqual(expect.arrayContaining(["user.name", "rows.*.k"]));
});

test("bindings that double a value meet a limit", () => {
  const bindings = { v0: [{ var: "n" }] };
  for (let i = 1; i <= 60; i++) bindings[`v${i}`] = [{ local: `v${i - 1}` }, { local: `v${i - 1}` }];
  const tight = new DataLogic({ limits: { steps: 1e5 } });
  expect(failureOf(() => tight.evaluate({ let: [bindings, { local: "v60" }] }, DATA)).type).toBe(
    "Limit Exceeded",
  );
});
