import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { validateDocument } from "wasmlogic/documents";

const typed = (value) => ({ type: typeof value, value });
const parsed = {
  rate: typed(800),
  "broker.email": null,
  "broker.name": typed("Acme"),
  cars: [
    { make: typed("A"), trims: [{ price: typed(900) }, { price: typed(5) }] },
    { make: null, trims: [] },
  ],
};
const rule = (condition, more) => ({ description: "it", severity: "error", condition, ...more });

test("failures come before skips, and the summary counts the fields of sections", () => {
  const validations = [
    rule(true, { description: "Email", fields: ["broker\\.email", "rate", "other"] }),
    rule({ "<": [{ var: "rate.value" }, 500] }, { description: "Rate", severity: "warning" }),
    rule({ exists: [{ var: "broker\\.name.value" }] }),
    rule({ exists: { var: "broker\\.email" } }, { description: "Exists" }),
  ];
  expect(validateDocument(validations, parsed)).toEqual({
    validations: [
      { description: "Rate", severity: "warning" },
      { description: "Exists", severity: "error" },
      { description: "Email", severity: "skipped", message: "Missing prerequisites: broker.email, other" },
    ],
    validation_summary: { fields: 8, fields_present: 5, errors: 1, warnings: 1, skipped: 1 },
  });
});

test("a scope runs it on each innermost section", () => {
  const condition = { "<": [{ var: "price.value" }, { var: "../../rate.value" }] };
  expect(validateDocument([rule(condition, { scope: ["cars", "trims"] })], parsed).validations).toEqual([
    {
      description: "it",
      severity: "error",
      scope: [
        ["cars", 0],
        ["trims", 0],
      ],
    },
  ]);
});

test("a failure can tell why", () => {
  const condition = {
    and: [{ match: [{ var: "broker\\.name.value" }, "^A"] }, { "<": [{ var: "rate.value" }, 500] }],
  };
  const [{ explanation }] = validateDocument([rule(condition)], parsed, { explain: true }).validations;
  expect(explanation.text).toBe("rate.value < 500 is false: rate.value is 800");
  expect(explanation.reasons[0].pointer).toBe("/and/1");
});

test("a condition that throws fails, and a malformed definition is refused", () => {
  expect(validateDocument([rule({ match: ["a", "("] })], parsed).validations[0].message).toMatch(
    "regular expression",
  );
  expect(() => validateDocument([rule(true, { severity: "fatal" })], parsed)).toThrow("/0/severity");
});

test("the added operators stay out of other engines", () => {
  validateDocument([rule({ exists: [1] })], parsed);
  expect(new DataLogic().evaluate({ exists: "a" }, {})).toBe(false);
  expect(() => new DataLogic({ dialect: "json-logic-js" }).evaluate({ date_shift: [] })).toThrow(
    "date_shift",
  );
});

const items = {
  preserve: [
    { k: "b", n: 1 },
    { k: "a", n: 2 },
    { k: "b", n: 3 },
  ],
};
const object = { preserve: { a: 1, b: 2 } };
const total = { "+": [{ var: "state" }, { var: "current" }] };

test.each([
  [{ match: [{ var: "rate.value" }, "^8"] }, true],
  [{ match: ["ABC", "b", "i"] }, true],
  [{ match: [null, "null"] }, false],
  [{ match: [`${"a".repeat(5000)}!`, "^(a+)+$"] }, false],
  [{ match: ["abab", "^(?=a)(ab)\\1$", "g"] }, true],
  [{ match: ["p{L}", "^\\p{L}$"] }, true],
  [{ match: ["😀", "^.$"] }, false],
  [{ match: ["\u212a", "k", "i"] }, false],
  [{ match: ["ba", "a", "y"] }, false],
  [{ round: [-1.005, 2] }, -1.01],
  [{ round: [null] }, null],
  [{ date_shift: ["2024-03-01T01:30:00+02:00", -1, "years"] }, "2023-02-28T23:30:00.000Z"],
  [{ date_shift: ["9999-12-31", 2, "months"] }, "+010000-02-29T00:00:00.000Z"],
  [{ date_shift: ["2024-01-10", 0.5, "years"] }, "2024-07-10T00:00:00.000Z"],
  [{ contains_any: [["a"], ["b", "a"]] }, true],
  [{ "*": [2, null] }, null],
  [{ var: "cars.length" }, 2],
  [{ replace: { source: "a-b-c", find: "-", replace: "" } }, "ab-c"],
  [{ replace: { source: "a1b2", find_regex: "(\\d)", replace: "<$1>", flags: "g" } }, "a<1>b<2>"],
  [{ round: [5.32914, 2] }, 5.33],
  [{ date_shift: ["2024-01-31", 1, "months"] }, "2024-02-29T00:00:00.000Z"],
  [{ flatten: [[1, [2, [3]]]] }, [1, 2, 3]],
  [
    {
      group: [
        items,
        "k",
        [
          ["k", { var: "key" }],
          ["count", { length: [{ var: "values" }] }],
        ],
      ],
    },
    [
      { k: "b", count: 2 },
      { k: "a", count: 1 },
    ],
  ],
  [{ map: [{ sort_by: [items, "k"] }, { var: "n" }] }, [2, 1, 3]],
  [{ let: [{ x: 2, y: { "*": [{ var: "x" }, 3] } }, { "+": [{ var: "y" }, { var: "rate.value" }] }] }, 806],
  [{ object: [{ mapObject: [object, [{ var: "value" }, { var: "key" }]] }] }, { 1: "a", 2: "b" }],
  [{ merge_objects: [object, null, { eachKey: { b: 3 } }] }, { a: 1, b: 3 }],
  [{ pick_fields: [object, ["a", "z"]] }, { a: 1 }],
  [{ omit_fields: [object, ["a"]] }, { b: 2 }],
  [{ stateful_map: [[1, 2, 3], [total, total], 0] }, [1, 3, 6]],
  [{ keys: object }, ["a", "b"]],
  [{ get: [object, "b"] }, 2],
  [{ every: [[1, 2], { var: "" }] }, true],
])("%j", (condition, value) => {
  // `replace` turns its source into JSON text.
  const asText = { replace: { source: [condition], find: "^", replace: "^" } };
  expect(validateDocument([rule({ "===": [asText, JSON.stringify([value])] })], parsed).validations).toEqual(
    [],
  );
});
