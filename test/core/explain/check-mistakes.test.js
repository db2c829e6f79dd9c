// Rules that compile and run, and are wrong all the same. They are written as text, for brevity.

import { describe, expect, test } from "vitest";
import { DataLogic, parseExpression } from "wasmlogic";
import { createEngineRules } from "../../dialects/engine-rules.js";
import { scaled } from "../../support/effort.js";
import { ALL_OPERATORS, createRandomRules } from "../../support/random-rules.js";

const check = (text, options) =>
  new DataLogic(options)
    .check(parseExpression(text))
    .map(({ severity, message }) => `${severity}: ${message}`);
const js = { dialect: "json-logic-js" };
const flagd = { dialect: "flagd" };

test.each([
  ["a / 0", "error: / cannot divide by zero"],
  ["a % 0", "error: % cannot divide by zero"],
  ["a / 0", "warning: / divides by zero", js],
  ['a + b + "px"', 'error: + needs numbers, got the string "px"'],
  ['a * "x"', 'warning: * needs a number or a duration, got "x"', js],
  ['max(a, "2")', "error: max needs numbers"],
  ["a < [1]", "error: < cannot compare arrays"],
  ["slice(a, 0, 1, 0)", "error: slice needs a step other than 0"],
  ["a in 5", "warning: in needs an array or a string, got 5"],
  ['length(a) > "many"', 'error: > cannot use length(a) (a number) with "many"'],
  [
    'now() - born > "18y"',
    'error: > cannot use now() - born (a date or a duration) with "18y": it needs a duration',
  ],
  ['"12/31/2099" < now()', 'error: < cannot use "12/31/2099" with now() (a date): it needs a date'],
  ['today() > "15.06.2026"', 'error: > cannot use today() (a date) with "15.06.2026": it needs a date'],
  ['date_add(a, 1, "days") < "1/2/2020"', "it needs a date"],
  ["contains_any(a, [])", "warning: the condition contains_any(a, []) is always false"],
  ["none([], a)", "is always true"],
  ['every(["x"], n)', "an item of every is a string", flagd],
  ["pipe(a > 1, n)", 'the path "n" is never there, since the data is a boolean', flagd],
  ['matches(a, "(b")', "error: matches"],
  ['date_add(a, 1, "fortnights")', "fortnights"],
  ['format_date(a, "yyyy", "Mars/Olympus")', "Mars/Olympus"],
  [
    "{round: a}",
    'warning: in a template the lone key "round" is output, and no operator: set templateOperators',
    { templating: true },
  ],
  ["now() > 5", "error: > cannot use now() (a date) with 5"],
  ["some(a > 1, this)", "error: a > 1 is a boolean, but some needs an array"],
  ['fractional(a, ["x", 0.9], ["y", 0.1])', "warning: fractional always gives null"],
  ['fractional(a, ["x", 33.3], [b, 66])', "warning: fractional drops the fraction of the weight 33.3"],
  ["10 < a < 5", "warning: the condition 10 < a < 5 is always false"],
  ["a > 10 and b and 5 > a", "warning: the condition a > 10 and 5 > a is always false"],
  ["a >= 5 and a < 5", "always false"],
  ['a == "x" and a == "y"', "always false"],
  ['a in ["x", "y"] and a == "z"', "always false"],
  ['a > datetime("2025-01-01") and a < datetime("2024-01-01")', "always false"],
  ['a != "x" or a != "y"', 'warning: the condition a != "x" or a != "y" is always true'],
  ["a > 5 or a < 10", "always true"],
  ["a.b < a.b", "always false"],
  ["a in []", "always false"],
  ['a == "US" or "CA"', 'warning: this is always true, since "CA" stands alone among conditions'],
  ['not (a or "x")', 'warning: the condition "x" is always true'],
  ["reduce(a, accumulator + price, 0)", '"current.price" reads it on the item, and {"val":[[2],"price"]}'],
  ["reduce(a, acumulator + current, 0)", 'did you mean "accumulator"?'],
  [
    'all(["x", "y"], this in answers)',
    'an item of all is a string: {"val":[[2],"answers"]} reads it outside',
  ],
  ["map(map(a, this > 1), n)", "an item of map is a boolean"],
  ["map([{x: 1, y: a}], z)", 'an item of map has only "x" and "y"', { templating: true }],
  ['map(a, var("../../fee"))', 'does not climb in this dialect: use {"val":[[2],"fee"]}'],
  ['sort(a, "desc")', 'warning: sort needs true or false as its direction, got "desc"'],
  ["tags.length > 0", 'use {"length":{"var":"tags"}}'],
  ['{"<": [a, b], message: "x"}', 'warning: the key "message" beside "<" makes this a plain object', js],
  ['{"<": [a, b], message: "x"}', 'the key "message" beside "<"', { templating: true }],
  ['if {in: [a, b], note: "x"} then 1', 'the key "note" beside "in"', { templating: true }],
])("%s: %s", (text, words, options) => {
  expect(check(text, options)).toEqual([expect.stringContaining(words)]);
});

test.each([
  ['0 / a + "2.5"'],
  ['a + "1d" > b - "2020-01-01"'],
  ['a * "1d"'],
  ["1 < a < 2"],
  [
    "let n = a; {x: n, y: $ref('b')}",
    { templating: true, templateOperators: "all", definitions: { b: { var: "b" } } },
  ],
  ['a > 1 and "big" or "small"'],
  ["a > 1 and a < 1.001 and b < 0"],
  ["a >= 5 and a <= 5"],
  ['a > "5" and a < "10"'],
  ['a > "b" and a < "c"'],
  ['a > datetime("2024-01-01") and a < datetime("2024-01-02")'],
  ['a > timestamp("1d") and a < timestamp("2d")'],
  ["a < 5 or a > 10"],
  ['a == 1 and a == "1"'],
  ["dice() > 3 and dice() < 3", { operators: { dice: () => 4 } }],
  ["not (if a then true else false)"],
  ['a == [1] or fractional(a, ["x"], ["y", b])'],
  ['map([1, 2], this * val([2], "rate") + val([1], "index"))'],
  ["map([a, 1], price)"],
  ["map([1], each(a, price))", { operators: { each: { lazy: () => 1 } } }],
  ["map([1], try(this, type))"],
  ["box.length * box.width"],
  ['reduce(a, accumulator + var("../../fee") + var("../index"), 0)', flagd],
  ["length(eachKey({n: a})) + +(map(a, n)) + length(substr(...b))", flagd],
  ['starts_with(today(), "2026") and today() == a'],
  ['tags.length + +(map(["ab"], length))', js],
  ["if a then {min: 1, max: 2}", js],
  ["{min: a, max: b}", { templating: true }],
])("%s has no problem", (text, options) => {
  expect(check(text, options)).toEqual([]);
});

test.each([
  ["pow", ""],
  ["sqrt", ""],
  ["cast", ""],
  ["power", ""],
  ["startsWith", ': did you mean "starts_with"?'],
  ["flor", ': did you mean "floor"?'],
  ["fitler", ': did you mean "filter"?'],
  ["mod", ': did you mean "%"?'],
  ["!in", ': put "!" around "in"'],
  ["notIn", ': put "!" around "in"'],
  ["not_contains", ': put "!" around "in"'],
])("the unknown operator %s gets the advice %j", (name, advice) => {
  expect(new DataLogic().check({ [name]: [1, 2] })[0].message).toBe(`unknown operator "${name}"${advice}`);
});

describe.each(["datalogic", "community", "json-logic-js", "flagd"])("in %s", (dialect) => {
  test("a part of a random rule that has an error fails, or gives null, whenever it runs", () => {
    const engine = new DataLogic({ dialect, now: () => new Date(0) });
    const create = dialect === "flagd" ? createEngineRules : createRandomRules;
    const random = create({ seed: 18, noise: 0.4, operators: ALL_OPERATORS });
    const idsOf = (node) => [[node.pointer, node.id], ...node.operands.flatMap(idsOf)];
    let runs = 0;
    for (let i = 0; i < scaled(175); i++) {
      const logic = random.rule();
      const errors = engine.check(logic).filter(({ severity }) => severity === "error");
      if (errors.length === 0) continue;
      const rule = engine.compile(logic);
      const ids = new Map(idsOf(rule.outline()));
      const blamed = new Set(errors.map(({ pointer }) => ids.get(pointer)));
      const steps = [1, 2, 3]
        .flatMap(() => rule.trace(random.data()).steps)
        .filter(({ node_id }) => blamed.has(node_id));
      runs += steps.length;
      expect(
        steps.filter(({ result }) => result !== null),
        JSON.stringify([logic, errors]),
      ).toEqual([]);
    }
    expect(runs).toBeGreaterThan(10);
  }, 600_000);
});
