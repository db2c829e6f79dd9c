// `let`, definitions and the iterators that group, in every tool that reads a rule.

import { describe, expect, test } from "vitest";
import { DataLogic, parseExpression } from "wasmlogic";

const definitions = {
  adult: parseExpression("age >= 18"),
  eligible: parseExpression('$ref("adult") and verified'),
  pets: parseExpression("home.pets"),
  broken: parseExpression("[length(5), age / 0]"),
};
const engine = new DataLogic({ definitions });
const compile = (text) => engine.compile(parseExpression(text));
const lines = (text, data) => compile(text).explain(data).text.split("\n");
const messages = (text, options) =>
  engine.check(parseExpression(text), options).map(({ message }) => message);

test.each([
  "let total = price * n, tax = total / 5; total + tax",
  'let a = var("a"); a.b + var("a.b") + b',
  "(let a = 1; a) + a",
  'let({"my name": a}, local("my name") + (let b = 1; local("b")))',
  '$ref("eligible") or $ref("adult")',
  'round(a, 2, "even") > length(distinct(group_by(b, c), key)) and matches(d, "^\\\\d+$")',
])("%s is written as it was read", (text) => {
  expect(String(compile(text))).toBe(text);
});

describe("explain", () => {
  test("shows a name's value, and what that was made of", () => {
    const { text, variables } = compile("let total = price * n, other = x; total > 10").explain({
      price: 2,
      n: 3,
    });
    expect(text).toBe("total > 10 is false: price is 2, n is 3, so total is 6");
    expect(variables).toEqual(["price", "n"]);
  });

  test("opens a named condition, also past a short circuit", () => {
    expect(lines("let old = age > 65 or retired; member and old", { age: 3 })).toEqual([
      "member is absent",
      "age > 65 is false: age is 3",
      "retired is absent",
    ]);
  });

  test("follows a name that each item binds anew", () => {
    expect(
      lines("let home = a; all(home.list, let twice = this * 2; this > 0 and twice > 9)", {
        a: { list: [0, 7, 1] },
      }),
    ).toEqual([
      "this > 0 is false: a.list.0 is 0",
      "twice > 9 is false: a.list.0 is 0, so twice is 0",
      "twice > 9 is false: a.list.2 is 1, so twice is 2",
    ]);
  });

  test("names the definition, and points at its use", () => {
    const { reasons } = compile('open and $ref("eligible")').explain({ open: true, age: 3 });
    expect(reasons).toMatchObject([
      {
        pointer: "/and/1",
        rule: definitions.adult,
        text: 'age >= 18 is false: age is 3 (in the definition "adult")',
      },
      { pointer: "/and/1", text: 'verified is absent (in the definition "eligible")' },
    ]);
    expect(lines('all($ref("pets"), tame)', { home: { pets: [{}] } })).toEqual([
      "home.pets.0.tame is absent",
    ]);
  });

  test("places the items that a key rule read", () => {
    const data = {
      a: [
        { k: 1, n: 1 },
        { k: 1, n: 0 },
        { k: 2, n: 0 },
      ],
    };
    expect(compile("length(group_by(a, k)) > 5").explain(data).variables).toEqual([
      "a",
      "a.0.k",
      "a.1.k",
      "a.2.k",
    ]);
    expect(lines("all(distinct(a, k), n)", data).at(-1)).toBe("a.2.n is 0");
  });
});

describe("check", () => {
  const example = { age: 1, verified: true, pets: [{ kind: "cat" }] };
  test.each([
    ["let first = pets.0; first.knid", 'did you mean "first.kind"?'],
    ["let all = pets; some(all, knid)", 'did you mean "kind"?'],
    ["map(group_by(pets, knid), key)", 'did you mean "kind"?'],
    ["map(group_by(pets, kind), itmes)", 'did you mean "items"?'],
    ["map(group_by(pets, kind), map(items, knid))", 'did you mean "kind"?'],
    ["distinct(pets, age)", '{"val":[[2],"age"]}'],
    ['some(pets, $ref("adult"))', 'reads it outside the iterator (in the definition "adult")'],
    ["keys(pets)", "pets is an array, but keys needs an object"],
    ['local("nobody")', "nobody"],
    ['$ref("nothing")', "nothing"],
  ])("%s: %s", (text, words) => {
    expect(messages(text, { example })).toEqual([expect.stringContaining(words)]);
  });

  test("a fault in a definition is at its use", () => {
    expect(engine.check([1, { $ref: "broken" }])).toMatchObject([
      {
        pointer: "/1",
        message: 'length needs an array or a string, got the number 5 (in the definition "broken")',
      },
      { pointer: "/1", message: '/ cannot divide by zero (in the definition "broken")' },
    ]);
  });

  test("a lone key that could be an operator is no problem where the template says which is meant", () => {
    const count = (rule, options) => new DataLogic({ templating: true, ...options }).check(rule).length;
    expect(count({ $ref: "a" })).toBe(1);
    expect(count({ $ref: "a" }, { templateKeyEscape: "$" })).toBe(0);
    expect(count({ values: { var: "a" } }, { templateOperators: "all" })).toBe(0);
  });
});

test("variables and trace", () => {
  const rule = compile('let home = a; some(home.list, n) and group_by(b, k) and $ref("adult")');
  expect(rule.variables).toEqual(expect.arrayContaining(["a", "b", "b.*.k", "age"]));
  const operators = rule.trace({ a: { list: [{ n: 1 }] }, b: [{}] }).steps.map(({ operator }) => operator);
  expect(operators).toEqual(expect.arrayContaining(["let", "local", "group_by", "$ref"]));
});
