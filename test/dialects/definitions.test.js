import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { failureOf } from "../core/typed/failure-of.js";
import { createRandomRules } from "../support/random-rules.js";
import { expectTypedCase, outcomesByRoute } from "../support/typed-outcome.js";

const definitions = {
  adult: { ">=": [{ var: "age" }, 18] },
  voter: { and: [{ $ref: "adult" }, { in: [{ var: "country" }, { $ref: "countries" }] }] },
  countries: ["NZ", "CA"],
  current: { var: "current" },
  doubled: { "*": [{ local: "n" }, 2] },
  nothing: null,
  ["__proto__"]: "ordinary",
  ratio: { if: [true, { "/": [1, { var: "zero" }] }] },
  viaRatio: [0, { $ref: "ratio" }],
  loop: { "!": { $ref: "back" } },
  back: { $ref: "loop" },
  typo: { "=>": [1, 2] },
};
const engine = new DataLogic({ definitions });
const DATA = { age: 30, country: "NZ", zero: 0, current: "top", kids: [{ age: 4 }, { age: 19 }] };

test.each([
  ["definitions use each other", { $ref: "voter" }, true],
  [
    "each use has its own scope",
    [{ $ref: "adult" }, { map: [{ var: "kids" }, { $ref: "adult" }] }],
    [true, [false, true]],
  ],
  ["a reduce is such a scope", [{ $ref: "current" }, { reduce: [[5], { $ref: "current" }, 0] }], ["top", 5]],
  ["it sees the names bound where it is used", { let: [{ n: 4 }, { $ref: "doubled" }] }, 8],
  ["it may be null, and have any name", [{ $ref: "nothing" }, { $ref: ["__proto__"] }], [null, "ordinary"]],
  ["an array is a value", { cat: { $ref: "countries" } }, "NZCA"],
])("%s", (_, rule, result) => {
  expectTypedCase(engine, {
    rule: JSON.stringify(rule),
    data: JSON.stringify(DATA),
    result: JSON.stringify(result),
  });
  expect(engine.compile(rule).trace(DATA).result).toEqual(result);
});

test("the rules of a set share them", () => {
  expect(engine.compileSet([{ $ref: "voter" }, { "!": { $ref: "voter" } }]).evaluate(DATA)).toEqual([
    true,
    false,
  ]);
});

test("variables tells what they read, and the rule stays as written", () => {
  const rule = engine.compile({ $ref: "voter" });
  expect([...rule.variables].sort()).toEqual(["age", "country"]);
  expect(rule.toJSON()).toEqual({ $ref: "voter" });
  expect(rule.trace(DATA).expression_tree.expression).toBe('{"$ref": "voter"}');
});

test.each([
  ["absent", '$ref needs the name of a definition, got the string "absent" at /if/2'],
  ["constructor", 'got the string "constructor"'],
  [{ cat: "adult" }, "needs the name of a definition, got an object"],
  [
    "loop",
    'cycle of definitions, got the string "loop" at /if/2, in the definition "loop" at /!, in the definition "back"',
  ],
  ["typo", 'Invalid operator: => at /if/2, in the definition "typo"'],
  ["doubled", 'in the definition "doubled" at /*/0'],
])("a reference to %j is refused when compiling, and by check", (name, words) => {
  const rule = { if: [{ var: "a" }, 1, { $ref: name }] };
  expect(failureOf(() => engine.compile(rule))).toMatchObject({
    pointer: "/if/2",
    message: expect.stringContaining(words),
  });
  expect(engine.check(rule)).toContainEqual(expect.objectContaining({ severity: "error" }));
});

test("an error while running names the use and the place in each definition", () => {
  const error = failureOf(() => engine.evaluate({ merge: [1, { $ref: "viaRatio" }] }, DATA));
  expect(error).toMatchObject({ pointer: "/merge/1", operator: "/" });
  expect(error.message).toContain(
    'at /merge/1, in the definition "viaRatio" at /1, in the definition "ratio" at /if/1',
  );
});

test("under strict, ?? lets a definition's path be absent", () => {
  expect(new DataLogic({ definitions, strict: true }).evaluate({ "??": [{ $ref: "current" }, 1] }, {})).toBe(
    1,
  );
});

test("an engine keeps the definitions as they were given", () => {
  const given = { list: [1] };
  const keeping = new DataLogic({ definitions: given });
  given.list.push(2);
  expect(keeping.evaluate({ $ref: "list" })).toEqual([1]);
});

test.each([
  [[1], "must be a plain object"],
  [new Map([["a", 1]]), "must be a plain object"],
  [{ a: { "+": [NaN] } }, 'at /+/0 is NaN, which is not JSON, in the definition "a"'],
])("the definitions %o are refused", (given, words) => {
  expect(failureOf(() => new DataLogic({ definitions: given })).message).toContain(words);
});

function chain(length, link) {
  const links = Array.from({ length }, (_, i) => [`d${i + 1}`, link({ $ref: `d${i}` })]);
  const chained = new DataLogic({ definitions: { d0: { var: "n" }, ...Object.fromEntries(links) } });
  return chained.evaluate({ $ref: `d${length}` }, { n: 1 });
}

test("definitions that double or deepen each other meet a limit", () => {
  const doubling = (before) => ({ "+": [before, before] });
  expect(chain(10, doubling)).toBe(1024);
  expect(failureOf(() => chain(60, doubling)).message).toMatch(/^Limit exceeded: .* definitions written out/);
  expect(failureOf(() => chain(300, (before) => before)).message).toContain("ruleDepth");
});

test("a long list that is used often is kept once", () => {
  const listing = new DataLogic({ definitions: { ids: Array.from({ length: 10_000 }, (_, i) => i) } });
  const before = listing.memoryUsage();
  const rule = listing.compile(Array(500).fill({ in: [{ var: "" }, { $ref: "ids" }] }));
  expect(listing.memoryUsage() - before).toBeLessThan(4e6);
  expect(rule.evaluate(9999)).toEqual(Array(500).fill(true));
});

test("a random rule gives the same in place, as a definition and as a binding", () => {
  const random = createRandomRules({ seed: 11 });
  const now = () => new Date(0);
  for (let i = 0; i < 150; i++) {
    const rule = random.rule();
    const data = JSON.stringify(random.data());
    const named = new DataLogic({ now, definitions: { rule } });
    const outcomesOf = (whole) => outcomesByRoute(named, JSON.stringify(whole), data);
    const use = (part) => [{ "!": [part] }, { try: [{ map: [part, { var: "n" }] }, 0] }];
    const expected = outcomesOf(use({ if: [rule] }));
    expect(outcomesOf(use({ $ref: "rule" })), JSON.stringify(rule)).toEqual(expected);
    expect(outcomesOf({ let: [{ rule }, use({ local: "rule" })] }), JSON.stringify(rule)).toEqual(expected);
  }
});
