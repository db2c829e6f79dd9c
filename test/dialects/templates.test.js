// Stored templates keep their meaning as operators are added, and a key can be marked as no operator.
import { describe, expect, test } from "vitest";
import { CompiledRule, DataLogic, evaluate } from "wasmlogic";
import { failureOf } from "../core/typed/failure-of.js";
import { expectTypedCase } from "../support/typed-outcome.js";

const RECENT_NAMES = (
  "round matches contains_all contains_any contains_none let local today date_add group_by distinct " +
  "keys values entries $ref"
).split(" ");

function expectResult(options, rule, data, result) {
  const texts = { rule: JSON.stringify(rule), data: JSON.stringify(data), result: JSON.stringify(result) };
  expectTypedCase(new DataLogic({ templating: true, ...options }), texts);
}

describe.each(RECENT_NAMES)("a template's lone key %s", (name) => {
  const rule = { out: { map: [[1], { [name]: [{ val: [[2], "n"] }, 1] }] } };
  const result = { out: [{ [name]: [2.55, 1] }] };

  test.each(["datalogic", "community", "json-logic-js"])("is output in %s", (dialect) => {
    expectResult({ dialect, definitions: { n: 1 } }, rule, { n: 2.55 }, result);
  });

  test("is output by the functions on text", () => {
    expect(evaluate(JSON.stringify(rule), '{"n":2.55}', true)).toBe(JSON.stringify(result));
    expect(new CompiledRule(JSON.stringify(rule), true).evaluate('{"n":2.55}')).toBe(JSON.stringify(result));
  });

  test("is a custom operator where there is one", () => {
    expectResult({ operators: { [name]: () => "mine" } }, rule, {}, { out: ["mine"] });
  });
});

test('templateOperators: "all" makes the recent names operators', () => {
  const rule = { total: { let: [{ n: { $ref: "two" } }, { twice: [{ local: "n" }, { local: "n" }] }] } };
  expectResult({ templateOperators: "all", definitions: { two: 2 } }, rule, null, {
    total: { twice: [2, 2] },
  });
});

describe("templateKeyEscape", () => {
  const wide = (prefix) => Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`${prefix}k${i}`, i]));

  test.each([
    ["an operator's name is output", "$", { $type: { var: "n" } }, { type: 1 }],
    ["one leading copy is dropped", "$", { $$ref: 1, a$: 2, $: 3 }, { $ref: 1, a$: 2, "": 3 }],
    ["it holds in loops", "$", { map: [[7], { $max: { var: "" } }] }, [{ max: 7 }]],
    ["data and preserved keys stay", "$", [{ var: "o" }, { preserve: { $a: 1 } }], [{ $set: 1 }, { $a: 1 }]],
    ["it beats an operator that begins with it", "!", { "!!": 0 }, { "!": 0 }],
    ["it may be any character", "🔑", { "🔑var": 1, "🔒": 2 }, { var: 1, "🔒": 2 }],
    ["a wide object is searchable", "$", { map: [[wide("$")], { var: "k17" }] }, [17]],
  ])("%s", (_, templateKeyEscape, rule, result) => {
    expectResult({ templateKeyEscape }, rule, { n: 1, o: { $set: 1 } }, result);
  });

  const engine = new DataLogic({ templating: true, templateKeyEscape: "$", operators: { $mine: () => 1 } });

  test("it beats a custom operator", () => expect(engine.evaluate({ $mine: 2 })).toEqual({ mine: 2 }));

  test("keys that become the same are written once, with the last value", () => {
    expect(engine.compile({ $a: 1, b: 2, a: 3 }).evaluateText("null")).toBe('{"a":3,"b":2}');
  });

  test("an error's place has the key as written", () => {
    expect(failureOf(() => engine.evaluate({ $type: { throw: "x" } })).pointer).toBe("/$type");
  });

  test("a trace has the same result", () => {
    expect(engine.compile({ $type: 1 }).trace().result).toEqual({ type: 1 });
  });

  test("it does nothing without templating", () => {
    expect(new DataLogic({ templateKeyEscape: "!" }).evaluate({ "!": 0 })).toBe(true);
  });
});

test.each([
  [{ templateKeyEscape: "" }, 'one character, got ""'],
  [{ templateKeyEscape: "$$" }, 'one character, got "$$"'],
  [{ templateOperators: "new" }, "use classic, all"],
])("%j is refused", (options, words) => {
  expect(failureOf(() => new DataLogic(options)).message).toContain(words);
});
