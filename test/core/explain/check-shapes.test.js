// `check` against a schema or an example of the data.

import { describe, expect, test } from "vitest";
import { DataLogic, parseExpression } from "wasmlogic";

const engine = new DataLogic();
const check = (text, options, own = engine) =>
  own.check(parseExpression(text), options).map(({ severity, message }) => `${severity}: ${message}`);
const objectOf = (properties, more) => ({ type: "object", properties, ...more });
const number = { type: "number" };

const schema = {
  ...objectOf({
    age: { type: "integer" },
    name: { type: "string" },
    born: { type: ["string", "null"] },
    limit: number,
    status: { enum: ["active", "closed"] },
    tags: { type: "array", items: { type: "string", enum: ["new", "sale"] } },
    items: { type: "array", items: { $ref: "#/$defs/an~1item" } },
    meta: { type: "object" },
    address: objectOf({ city: { type: "string" } }, { additionalProperties: false }),
  }),
  required: ["age", "tags"],
  $defs: { "an/item": objectOf({ price: number, parts: { items: { $ref: "#/$defs/an~1item" } } }) },
};
const example = {
  age: 30,
  name: "Kim",
  born: new Date(0),
  limit: 3,
  status: "active",
  tags: ["new"],
  items: [{ price: 1 }, { parts: [{ price: 2 }] }],
  meta: {},
  address: { city: "Oslo" },
};

describe.each([
  ["schema", { schema }],
  ["example", { example }],
  ["example", { example: engine.parseData(JSON.stringify(example)) }],
])("against a %s", (source, options) => {
  test.each([
    ["agee > 1", `warning: the path "agee" is not in the ${source}: did you mean "age"?`],
    ["adress.city", 'did you mean "address.city"?'],
    ['val("address", "ctiy")', 'did you mean "address.city"?'],
    ['missing("age", "nmae")', 'did you mean "name"?'],
    ['exists("Name")', 'did you mean "name"?'],
    ["items.0.prce", 'did you mean "items.0.price"?'],
    ["address.floor", 'since "address" has only "city"'],
    ["age.years", 'since "age" is a number'],
    ["tags.length", '"tags" is an array: use the operator length'],
    [
      "some(items, price > limit)",
      'the path "limit" is not on the item: {"val":[[2],"limit"]} reads it outside',
    ],
    ["some(items, all(parts, address.city))", '{"val":[[4],"address","city"]}'],
    ['some(items, val([2], "limt"))', 'did you mean "limit"?'],
    ["map(sort(filter(items, price), true, price), prise)", 'did you mean "price"?'],
    ["map(merge(items, items), prise)", 'did you mean "price"?'],
    ["reduce(items, accumulator + current.prise, 0)", 'did you mean "current.price"?'],
    ["reduce(items, accumulator + price, 0)", ': "current.price" reads it on the item'],
    ["tags + 1", "tags is an array, but + needs a number"],
    ["name > 18", "> cannot use name"],
    ["name * 2", "but * needs a number"],
    ["some(age, this)", "age is a number, but some needs an array"],
    ["upper(age)", "age is a number, but upper needs a string"],
    ['"x" in age', "age is a number, but in needs an array or a string"],
    ['age == "old"', '== cannot use age (a number) with "old"'],
    ["address != null", "address is an object, which != cannot compare with null: use !=="],
    ["some(items, items.price)", 'did you mean "price"?'],
    ['var("$.items[0].price")', 'did you mean "items.0.price"?'],
    ['age === "18"', 'age never equals "18": it is a number'],
  ])("%s: %s", (text, words) => {
    expect(check(text, options)).toEqual([expect.stringContaining(words)]);
  });

  test.each([
    'age + 1 > limit and status == "active" and "new" in tags and age == "18" and status != null',
    'born < now() and born + "1d" > "2020-01-01" and date_diff(now(), born, "days") > 1',
    'some(items, price > val([2], "limit") and val([1], "index") and all(parts, price))',
    'meta.any.thing and val("meta", name) and val("address.city") and var(name) and this',
    "cat(age, tags) and length(name) + length(tags) and max(map(items, price)) and substr(age, 1)",
    "try(name, type)",
    "address !== null and sort(items, false, price)",
  ])("%s has no problem", (text) => {
    expect(check(text, options)).toEqual([]);
  });

  test("the dialect and lazy operators are followed", () => {
    const own = new DataLogic({
      dialect: "json-logic-js",
      operators: { each: { lazy: () => 1 }, twice: () => 1 },
    });
    expect(check("tags.length + name.length + each(items, price)", options, own)).toEqual([]);
    expect(check("twice(agee)", options, own)).toHaveLength(1);
  });
});

test.each([
  [
    'status == "actve"',
    'status never equals "actve", since it is "active" or "closed": did you mean "active"?',
  ],
  ['"open" !== status', 'status never equals "open", since it is "active" or "closed"'],
  ['status in ["active", "open"]', 'status never equals "open", since it is "active" or "closed"'],
  ['switch(status, [["active", 1], [2, 2]])', 'status never equals 2, since it is "active" or "closed"'],
  ['"old" in tags', 'an item of tags never equals "old", since it is "new" or "sale"'],
  ['some(tags, this == "old")', 'this never equals "old", since it is "new" or "sale"'],
])("an enum: %s", (text, message) => {
  expect(check(text, { schema })).toEqual([`warning: ${message}`]);
  expect(check(text, { example }).join()).not.toContain("since it is");
});

test("it is an error only where the schema rules out all else", () => {
  const severityOf = (text, options = { schema }) => check(text, options)[0].split(":")[0];
  expect(["address.ctiy", "tags + 1"].map((text) => severityOf(text))).toEqual(["error", "error"]);
  for (const text of ["agee", 'var("address.ctiy", 1)', "items + 1"])
    expect(severityOf(text)).toBe("warning");
  expect(severityOf("tags + 1", { example })).toBe("warning");
});

const [hasA, hasB] = [objectOf({ a: number }), objectOf({ b: number })];
const doubling = Object.fromEntries(
  Array.from({ length: 60 }, (_, i) => [i, { anyOf: [1, 2].map(() => ({ $ref: `#/$defs/${i + 1}` })) }]),
);

test.each([
  ["allOf", { allOf: [hasA, hasB] }, 1],
  ["anyOf", { anyOf: [hasA, hasB, { type: "null" }] }, 1],
  ["oneOf beside properties", { ...hasA, oneOf: [hasB, { required: ["a"] }] }, 1],
  ["$ref beside properties", { ...hasA, $ref: "#/definitions/b", definitions: { b: hasB } }, 1],
  ["then", { ...hasA, if: hasA, then: hasB }, 1],
  ["if", { ...hasA, if: hasB }, 1],
  ["a $ref in then", { ...hasA, if: hasA, then: { $ref: "#/$defs/b" }, $defs: { b: hasB } }, 1],
  ["then inside else", { ...hasA, if: hasA, else: { if: hasA, then: { allOf: [hasB] } } }, 1],
  ["dependencies", { ...hasA, dependencies: { a: hasB, b: ["a"] } }, 1],
  ["a then that is the schema itself", { allOf: [hasA, hasB], then: { $ref: "#" } }, 1],
  ["additionalProperties: true", { ...hasA, additionalProperties: true }, 0],
  ["additionalProperties with a schema", { ...hasA, additionalProperties: number }, 0],
  ["patternProperties", { ...hasA, patternProperties: { "^[bc]": number }, additionalProperties: false }, 0],
  ["an open alternative", { anyOf: [hasA, { type: "object" }] }, 0],
  ["a $ref to elsewhere", { allOf: [hasA, { $ref: "other.json" }] }, 0],
  ["a $ref to nothing", { allOf: [hasA, { $ref: "#/$defs/%E0%A4%A" }] }, 0],
  ["a $ref to itself", { $ref: "#" }, 0],
  ["2^60 alternatives", { $ref: "#/$defs/0", $defs: doubling }, 0],
  ["true", true, 0],
  ["nonsense", { type: 5, properties: [], anyOf: 1, items: "x", enum: {} }, 0],
])("a schema with %s", (_, own, count) => {
  expect(check("a + b + c", { schema: own })).toEqual(Array(count).fill(expect.stringContaining('"c"')));
});

test("the enums of alternatives are joined, and == converts", () => {
  const own = { oneOf: ["x", 1].map((value) => objectOf({ kind: { const: value } })) };
  expect(check('kind == "x" or kind == "1"', { schema: own })).toEqual([]);
  expect(check('kind === "1"', { schema: own })).toEqual([
    'warning: kind never equals "1", since it is "x" or 1',
  ]);
});

test("an example says nothing of a null, an empty list, or an optional key that the rule allows for", () => {
  const options = { example: { user: null, rows: [], count: "12" } };
  expect(
    check('user.name and some(rows, id) and count > 1 and missing("email") and (nick ?? 1)', options),
  ).toEqual([]);
});

test("inherited names are no keys", () => {
  expect(check("constructor or __proto__", { schema })).toHaveLength(2);
  expect(check("__proto__.a", { example: JSON.parse('{"__proto__":{"a":1}}') })).toEqual([]);
});

test.each([
  [{ shema: {} }, 'unknown option "shema"'],
  [{ schema: "order.json" }, "must be a JSON Schema, got a string"],
  [{ schema, example }, "not both"],
  [null, "the options must be an object"],
])("the options %j are a problem", (options, words) => {
  expect(check("a", options)).toEqual([expect.stringContaining(words)]);
});

test("check can be the callback of map", () => {
  expect([{ var: "a" }].map(engine.check, engine)).toEqual([[]]);
});

test("the paths of json-logic-engine climb and have escapes", () => {
  const example = { "a.b": 1, limit: 3, rows: [{ n: 1 }] };
  const messages = (rule) =>
    new DataLogic({ dialect: "json-logic-engine" }).check(rule, { example }).map(({ message }) => message);
  const onRows = (path) => ({ some: [{ var: "rows" }, { var: path }] });
  expect(messages([{ var: "a\\.b" }, onRows("../../limit"), onRows("../index")])).toEqual([]);
  expect(messages([onRows("../../limti"), { pipe: [{ var: "rows.0" }, { var: "m" }] }])).toEqual([
    expect.stringContaining('did you mean "limit"?'),
    expect.stringContaining('the path "m" is not in the example'),
  ]);
});

test("a branch of a schema may add keys at any depth", () => {
  const around = (inner) => objectOf({ one: inner, many: { items: inner } });
  const own = { ...around(hasA), if: {}, then: around(hasB) };
  expect(check("one.b and some(many, b) and one.c", { schema: own })).toEqual([
    expect.stringContaining('"one.c"'),
  ]);
});

test.each([
  ["at > now() and date_add(at, 1, 'days')", new Date(0), { objects: "live" }],
  ["max(at, 0) - at > 5", new Date(0), { objects: "live", dialect: "json-logic-js" }],
  ["at > now()", { datetime: "2020-01-01T00:00:00Z" }, {}],
])("a time in an example suits %s", (text, at, options) => {
  expect(check(text, { example: { at } }, new DataLogic(options))).toEqual([]);
});

test("where == fails on nothing, it may still never hold", () => {
  const options = { example: { on: true, n: 1, user: { id: 1 } } };
  const own = new DataLogic({ dialect: "json-logic-js" });
  expect(check('[on == "true", n == "many", on == "1", n == "2.5", user != null]', options, own)).toEqual([
    'warning: on never equals "true": it is a boolean',
    'warning: n never equals "many": it is a number',
  ]);
});

test("what a dialect takes when it is zero or empty is no error", () => {
  const own = new DataLogic({ dialect: "json-logic-engine" });
  expect(
    check("map(age, 1) and filter(name, this)", { schema: { ...schema, required: ["age", "name"] } }, own),
  ).toEqual(Array(2).fill(expect.stringMatching(/^warning/)));
});

test("a key with a dot is read by val", () => {
  expect(check("a.b", { example: { "a.b": 1 } })[0]).toContain('did you mean {"val":["a.b"]}?');
});
