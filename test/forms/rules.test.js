import { expect, test } from "vitest";
import { FormValidator } from "wasmlogic/forms";

const now = () => new Date(2025, 5, 15, 12);
const validate = (rules, x, others) =>
  new FormValidator({ x: rules }, { strict: false, now }).validate({ x, ...others });
const formula = (written) => ({ logic: { formula: written } });
const gds = Array.from({ length: 15 }, (_, i) => `q${i}`);
const answers = (count) => Object.fromEntries(gds.slice(0, count).map((name, i) => [name, i % 2]));
const FAILED = "error in formula evaluation - ";

test.each([
  [{ type: "integer" }, " 1_0 ", {}, undefined],
  [{ type: "integer" }, "7.0", {}, "must be of integer type"],
  [{ type: "integer" }, 3.7, {}, "must be of integer type"],
  [{ type: "integer" }, "", {}, "null value not allowed"],
  [{ type: "integer", max: 0 }, "12345678901234567891", {}, "max value is 0"],
  [{ type: "float", allowed: [1] }, "3", {}, "unallowed value 3.0"],
  [{ type: "float", forbidden: [1e-5] }, "1e-5", {}, "unallowed value 1e-05"],
  [{ type: "boolean", allowed: [false] }, "False", {}, undefined],
  [{ type: "date", max: "current_date" }, "25/12/2025", {}, "cannot be greater than current date 2025-06-15"],
  [{ type: "date" }, "2020", {}, "must be of date type"],
  [
    { type: "string", formatting: "date", min: "2020/01/01" },
    "2020-02-30",
    {},
    "min date/year comparison error - day is out of range for month: 2020-02-30",
  ],
  [{ filled: false }, "", {}, "must be empty"],
  [{ maxlength: 1 }, "🚲", {}, undefined],
  [{ dependencies: "y" }, 1, {}, "field 'y' is required"],
  [{ min: 2, meta: { errmsg: "too few" } }, 1, {}, "x: too few"],
  [
    { compare_with: { comparator: "<=", base: "y", op: "abs", adjustment: 0.5 } },
    2,
    { y: 1 },
    "input value doesn't satisfy the condition abs(x - y) <= 0.5",
  ],
  [
    { compare_with: { comparator: "==", base: 4, op: "/", adjustment: "y" } },
    1,
    { y: 0 },
    "input value doesn't satisfy the condition x == 4 / y",
  ],
  [{ compare_with: { comparator: "<=", base: "current_date" } }, "2020-01-01", {}, undefined],
  [
    { type: "date", compare_age: { comparator: ">=", birth_year: 2001, compare_to: 20 } },
    "2020-01-01",
    {},
    "input value 20 doesn't satisfy the condition: age at x >= 20",
  ],
  [
    { compare_age: { comparator: ">=", birth_year: 2000, birth_month: 13, compare_to: 1 } },
    "2020-01-01",
    {},
    "Cannot compute birth date, one or more components empty or malformed",
  ],
  [{ compute_gds: gds }, 7, answers(15), undefined],
  [{ compute_gds: gds }, 6, answers(12), "incorrect prorated GDS score 6, expected value 8 - GDS rule no: 3"],
  [
    formula({
      and: [{ "<": [null, -5] }, { "==": [1, 1.005] }, { "!==": [{ "*": [2, 3] }, 6] }, { in: [1, [1, 2]] }],
    }),
    0,
    {},
    undefined,
  ],
  [
    formula({ "==": [{ cat: [null, true, { "/": [4, 2] }, { var: "y.-1" }] }, "NoneTrue2.0b"] }),
    0,
    { y: ["a", "b"] },
    undefined,
  ],
  [formula({ if: [false, { "+": [null, 1] }, { count_exact: [1, 1, 2] }] }), 0, {}, undefined],
  [formula({ "/": [1, { var: "x" }] }), 0, {}, `${FAILED}division by zero`],
  [formula({ or: [true, { nope: [] }] }), 0, {}, `${FAILED}Unrecognized operation nope`],
])("%j on %j", async (rules, value, others, message) => {
  expect((await validate(rules, value, others)).errors).toEqual(message ? { x: [message] } : {});
});

test("branches report their last messages", async () => {
  const { errors, problems } = await validate({ anyof: [{ min: 0, max: 10 }, { allowed: [88, 99] }] }, 11);
  expect(errors.x).toEqual([
    "no definitions validate",
    { "anyof definition 0": ["max value is 10"], "anyof definition 1": ["unallowed value 11"] },
  ]);
  expect(problems[0].text).toBe("Must be at least 0 and at most 10, or 88 or 99.");
});

test("entries are reported in NACC's order, and each problem is structured", async () => {
  const entry = { if: { y: { allowed: [1] } }, then: { x: { min: 5 } } };
  const { errors, problems } = await validate({ compatibility: Array(4).fill(entry) }, 1, { y: 1 });
  expect(errors.x.map((message) => message.at(-1))).toEqual(["3", "1", "0", "2"]);
  expect(problems[2]).toEqual({
    field: "x",
    rule: "compatibility",
    entry: 2,
    value: 1,
    otherFields: ["y"],
    text: "When y is 1, x must be at least 5.",
    message:
      "('x', ['min value is 5']) for if {'y': {'allowed': [1]}} then {'x': {'min': 5}} - compatibility rule no: 2",
  });
});

test("a failed formula names every condition that failed", async () => {
  const tests = ["x", "y", "z"].map((name) => ({ ">": [{ var: name }, 1] }));
  const { problems } = await validate(formula({ and: tests }), 0, { y: 5, z: 1 });
  expect(problems[0].conditions).toMatchObject([
    { pointer: "/and/0", values: { x: 0 } },
    { pointer: "/and/2", text: "z > 1 is false (z is 1)" },
  ]);
});

test("a score is skipped while an answer is absent", async () => {
  const args = {
    mode: "incorrect",
    scoring_key: { a: 1, b: 2 },
    logic: { formula: { "==": [{ var: "x" }, { var: "__total_sum" }] } },
  };
  const rules = { function: { name: "score_variables", args } };
  const verdicts = await Promise.all(
    [{ a: 1 }, { a: 1, b: 2 }, { a: 1, b: 3 }].map((others) => validate(rules, 1, others)),
  );
  expect(verdicts.map(({ valid }) => valid)).toEqual([true, false, true]);
});

test("__proto__ is a field like any other, and the record is not changed", async () => {
  const record = Object.freeze(JSON.parse('{"__proto__":"5","constructor":1}'));
  const { errors } = await new FormValidator('{"__proto__":{"type":"integer","max":1.0}}').validate(record);
  expect(Object.entries(errors)).toEqual([
    ["__proto__", ["max value is 1.0"]],
    ["constructor", ["unknown field"]],
  ]);
});
