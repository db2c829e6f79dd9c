// What `toString` writes, `parseExpression` reads as a rule with the same results.

import { describe, expect, test } from "vitest";
import { DataLogic, parseExpression } from "wasmlogic";
import { createEngineRules } from "../../dialects/engine-rules.js";
import { scaled } from "../../support/effort.js";
import { createRandomRules } from "../../support/random-rules.js";
import { describeShared, loadSharedSuites } from "../../support/shared-data.js";
import { typedOutcome } from "../../support/typed-outcome.js";

const DIALECTS = ["datalogic", "community", "json-logic-js", "flagd"];
const RULE_COUNT = scaled(250);
const [a, b, c] = ["a", "b", "c"].map((path) => ({ var: path }));
const now = () => new Date(0);

/** The rule's text, if that gives another outcome on one of the documents, or is written otherwise once read. */
function faultIn(engine, source, documents) {
  let rule;
  if (typedOutcome(() => void (rule = engine.parseLogic(source))).errorType) return [];
  const text = String(rule);
  const again = engine.compile(parseExpression(text));
  const outcomesOf = (compiled) =>
    JSON.stringify(documents.map((data) => typedOutcome(() => compiled.evaluateText(data))));
  const isSame = outcomesOf(again) === outcomesOf(rule) && String(again) === text;
  for (const compiled of [rule, again]) compiled.free();
  return isSame ? [] : [`${source} as ${text}`];
}

describeShared("every rule of the suites", () => {
  test.each(DIALECTS)("in %s", { timeout: 60_000 }, (dialect) => {
    const cases = ["datalogic", "community"].flatMap(loadSharedSuites).flatMap((suite) => suite.cases);
    const engines = [false, true].map((templating) => new DataLogic({ dialect, templating, now }));
    expect(cases.length).toBeGreaterThan(2000);
    expect(
      cases.flatMap(({ rule, data, templating }) => faultIn(engines[Number(templating)], rule, [data])),
    ).toEqual([]);
  });
});

test.each(DIALECTS)("random rules in %s", { timeout: 600_000 }, (dialect) => {
  const engine = new DataLogic({ dialect, now });
  const random = (dialect === "flagd" ? createEngineRules : createRandomRules)({
    seed: 18,
    depth: 4,
    noise: 0.3,
  });
  const faults = Array.from({ length: RULE_COUNT }, () =>
    faultIn(
      engine,
      JSON.stringify(random.rule()),
      [random.data(), random.data()].map((data) => JSON.stringify(data)),
    ),
  );
  expect(faults.flat().slice(0, 3)).toEqual([]);
});

describe("rules that could be taken for others", () => {
  const operators = {
    "+": () => 1,
    "-": () => 2,
    boolean: () => 3,
    not: () => 4,
    this: () => 5,
    "": () => 6,
  };
  test.each([
    [{ and: a }, "and(...a)"],
    [{ and: [a] }, "and(a)"],
    [{ "*": [{ "*": [a, b] }, c] }, "(a * b) * c"],
    [{ if: [a] }, '"if"(a)'],
    [{ "!": [a, b] }, '"!"(a, b)'],
    [{ "-": [] }, '"-"()'],
    [{ "+": { preserve: [1, 2] } }, "+(preserve(1,2))"],
    [{ preserve: a }, 'preserve({"var":"a"})'],
    [{ var: "this.a" }, 'var("this.a")'],
    [{ var: "not.a" }, "not.a"],
    [{ "-": [a, b, c] }, "a - b - c"],
    [{ "-": [a, b, c] }, '"-"(a, b, c)', { dialect: "json-logic-js" }],
    [[{ "-": a }, { cat: [a] }, { cat: a }], '["-"(...a), cat(...[a]), cat(a)]', { dialect: "flagd" }],
    [{ preserve: [1] }, "preserve(...[1])", { dialect: "flagd" }],
    [{ val: ["a", "length"] }, "a.length"],
    [{ val: ["a", "length"] }, 'val("a", "length")', { dialect: "json-logic-js" }],
    [{ "+": [{ "+": [a, b] }, c] }, "(a + b) + c", { operators }],
    [{ "-": [a, b, c] }, '"-"(a, b, c)', { operators }],
    [
      [{ boolean: a }, { not: a }, { this: a }, { "": a }],
      '["boolean"(a), "not"(a), "this"(a), ""(a)]',
      { operators },
    ],
  ])("%j is %s", (rule, text, options) => {
    const engine = new DataLogic(options);
    expect(String(engine.compile(rule))).toBe(text);
    expect(faultIn(engine, JSON.stringify(rule), ['{"a":[9],"b":2,"c":3}', '{"a":9,"b":2,"c":3}'])).toEqual(
      [],
    );
  });

  test("a long subtraction stays within ruleDepth", () => {
    expect(faultIn(new DataLogic(), JSON.stringify({ "-": Array(1000).fill(a) }), ['{"a":1}'])).toEqual([]);
  });

  test("long integers", () => {
    const source =
      '[18446744073709551615,{"preserve":{"id":-9007199254740993}},{"val":["a",9007199254740993]}]';
    expect(faultIn(new DataLogic(), source, ['{"a":{"9007199254740993":1}}'])).toEqual([]);
  });
});
