// Which conditions an explanation names, and in what words.

import { describe, expect, test } from "vitest";
import { DataLogic } from "wasmlogic";

const read = (path) => ({ var: path });
const [a, b, c] = ["a", "b", "c"].map(read);
const isAdult = { ">=": [read("age"), 18] };
const isPositive = { ">": [read(""), 0] };
const people = read("people");
const family = {
  people: [
    { age: 30, rank: 1 },
    { age: 12, rank: 3 },
    { age: 15, rank: 2 },
  ],
};
const minor = (index, age) => `/all/1 age >= 18 is false: people.${index}.age is ${age}`;
const choice = {
  switch: [
    a,
    [
      ["x", b],
      ["y", c],
    ],
    "neither",
  ],
};

// A name, a rule, data, and each reason as its pointer and its sentence.
const CASES = [
  ["a comparison", isAdult, { age: 17 }, ["age >= 18 is false: age is 17"]],
  ["an absent field", isAdult, {}, ["age >= 18 is false: age is absent"]],
  ["a null field", isAdult, { age: null }, ["age >= 18 is false: age is null"]],
  ["a default", { var: ["age", 3] }, {}, ['var("age", 3) is 3: age is absent']],
  ["an unused default", { var: ["a", b] }, { a: 1 }, [expect.stringContaining("a is 1")]],
  [
    "a sum",
    { ">": [{ "+": [a, b] }, 10] },
    { a: 1, b: 2 },
    ["a + b > 10 is false: a is 1, b is 2, so a + b is 3"],
  ],
  ["the empty key", { val: [""] }, { "": 1 }, ['"" is 1']],
  [
    "a key with a dot",
    { and: [{ val: ["a.b"] }, read("a.b")] },
    { "a.b": 1, a: { b: 2 } },
    ["/and/0 a.b is 1", "/and/1 a.b is 2"],
  ],
  ["a false and", { and: [a, b, c] }, { a: 0, b: 1, c: 0 }, ["/and/0 a is 0", "/and/2 c is 0"]],
  ["a true and", { and: [a, b] }, { a: 1, b: 2 }, ["/and/0 a is 1", "/and/1 b is 2"]],
  ["a false or", { or: [a, b] }, { a: 0 }, ["/or/0 a is 0", "/or/1 b is absent"]],
  ["a true or", { or: [a, b, c] }, { a: 0, b: 1, c: 1 }, ["/or/1 b is 1"]],
  [
    "nested junctions",
    { and: [a, { or: [b, c] }] },
    { a: 0, b: 0, c: 0 },
    ["/and/0 a is 0", "/and/1/or/0 b is 0", "/and/1/or/1 c is 0"],
  ],
  ["a negated or", { "!": { or: [a, b] } }, { a: 0, b: 1 }, ["/!/or/1 b is 1"]],
  ["a negated and", { "!": [{ and: [a, b] }] }, { a: 1, b: 1 }, ["/!/0/and/0 a is 1", "/!/0/and/1 b is 1"]],
  ["if", { if: [a, 1, b, c, 2] }, { a: 0, b: 1, c: 5 }, ["/if/0 a is 0", "/if/2 b is 1", "/if/3 c is 5"]],
  ["?:", { "?:": [a, b, "no"] }, { a: 0 }, ["/?:/0 a is 0", '/?:/2 the rule gives "no"']],
  ["switch", choice, { a: "y", c: 2 }, ['/switch/0 a is "y"', "/switch/1/1/1 c is 2"]],
  ["a default case", choice, { a: "z" }, ['/switch/0 a is "z"', '/switch/2 the rule gives "neither"']],
  ["a false all", { all: [people, isAdult] }, family, [minor(1, 12), minor(2, 15)]],
  [
    "a true all",
    { all: [a, isPositive] },
    { a: [1, 2] },
    ["/all/1 this > 0 is true: a.0 is 1", "/all/1 this > 0 is true: a.1 is 2"],
  ],
  ["a true some", { some: [a, isPositive] }, { a: [0, 1, 2] }, ["/some/1 this > 0 is true: a.1 is 1"]],
  ["a false some", { some: [a, read("")] }, { a: [0, false] }, ["/some/1 a.0 is 0", "/some/1 a.1 is false"]],
  ["a false none", { none: [a, read("")] }, { a: [1, 0, 2] }, ["/none/1 a.0 is 1", "/none/1 a.2 is 2"]],
  ["a true none", { none: [a, read("")] }, { a: [0] }, ["/none/1 a.0 is 0"]],
  ["an empty list", { some: [a, isPositive] }, { a: [] }, ["some(a, this > 0) is false: a is []"]],
  [
    "nested lists",
    { all: [a, { all: [b, c] }] },
    { a: [{ b: [{ c: 1 }] }, { b: [{ c: 1 }, { c: 0 }] }] },
    ["/all/1/all/1 a.1.b.1.c is 0"],
  ],
  [
    "a filtered list",
    { all: [{ filter: [people, { ">": [read("rank"), 2] }] }, isAdult] },
    family,
    [expect.stringContaining("/all/0 filter(people, rank > 2) is"), minor(1, 12)],
  ],
  [
    "a sorted list",
    { all: [{ sort: [people, true, read("rank")] }, isAdult] },
    family,
    [expect.stringContaining("/all/0 sort("), minor(2, 15), minor(1, 12)],
  ],
  [
    "merged lists",
    { all: [{ merge: [a, b] }, read("")] },
    { a: [1, 0], b: [0] },
    ["/all/0 merge(a, b) is [1,0,0]: a is [1,0], b is [0]", "/all/1 a.1 is 0", "/all/1 b.0 is 0"],
  ],
];

describe.each(["datalogic", "community", "json-logic-js"])("%s", (dialect) => {
  const engine = new DataLogic({ dialect });

  describe.each([
    ["an object", (data) => data],
    ["a Data", (data) => engine.parseData(JSON.stringify(data))],
  ])("on %s", (_, prepare) => {
    const explain = (rule, data) => engine.compile(rule).explain(prepare(data));

    test.each(CASES)("%s", (_name, rule, data, expected) => {
      const { result, reasons, text } = explain(rule, data);
      expect(reasons.map((reason) => `${reason.pointer} ${reason.text}`.trim())).toEqual(expected);
      expect(result).toEqual(engine.evaluate(rule, data));
      expect(text).toBe(reasons.map((reason) => reason.text).join("\n"));
    });

    test("names only the variable at fault", () => {
      const first = { "==": [read("VariableA"), true] };
      const rule = { and: [first, { ">=": [read("VariableC"), 17179869184] }] };
      const text = "VariableA == true is false: VariableA is false";
      expect(explain(rule, { VariableA: false, VariableC: 17179869184 })).toEqual({
        result: false,
        reasons: [{ pointer: "/and/0", rule: first, result: false, values: { VariableA: false }, text }],
        variables: ["VariableA"],
        text,
      });
    });

    test("tells absent from null", () => {
      const [reason] = explain({ "===": [a, b] }, { a: null }).reasons;
      expect([reason.values, reason.absent]).toEqual([{ a: null, b: null }, ["b"]]);
    });

    test.each([
      [11, "and 1 more item of a, 11 in all"],
      [200_000, "and 199,990 more items of a, 200,000 in all"],
    ])("lists ten of %i items and counts the rest", (length, text) => {
      const { reasons, variables } = explain({ all: [a, isPositive] }, { a: Array(length).fill(0) });
      expect(variables).toEqual(Array.from({ length: 10 }, (_item, i) => `a.${i}`));
      expect(reasons.slice(10)).toMatchObject([{ omitted: length - 10, text }]);
    });

    test("finds the last of 200,000 items", () => {
      const data = { a: [...Array(199_999).fill(1), 0] };
      expect(explain({ all: [a, isPositive] }, data).variables).toEqual(["a.199999"]);
    });

    test("keeps __proto__ as an ordinary key", () => {
      const data = JSON.parse('{"__proto__": {"admin": true}}');
      const { values } = explain({ "!": read("__proto__") }, data).reasons[0];
      expect(Object.entries(values)).toEqual([["__proto__", { admin: true }]]);
      expect(Object.getPrototypeOf(values)).toBe(Object.prototype);
    });
  });
});

test.each(["all", "some", "none"])("json-logic-js explains %s without a condition as a whole", (name) => {
  const rule = new DataLogic({ dialect: "json-logic-js" }).compile({ [name]: [a] });
  const data = { a: [1, 2] };
  expect(rule.explain(data).reasons).toMatchObject([
    { pointer: "", result: rule.evaluate(data), values: data },
  ]);
});
