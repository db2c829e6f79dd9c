// Each case runs on json-logic-js too, which must give the same.
import { createRequire } from "node:module";
import original from "json-logic-js";
import { afterEach, describe, expect, test, vi } from "vitest";
import ours, * as named from "wasmlogic/json-logic-js";

const require = createRequire(import.meta.url);

function outcome(run) {
  try {
    return { result: run() };
  } catch (error) {
    return { name: error.name, message: error.name === "Error" ? error.message : undefined };
  }
}

function expectSame(run, [mine, theirs] = [ours, original]) {
  expect(outcome(() => run(mine))).toStrictEqual(outcome(() => run(theirs)));
}

/** Copies of both, whose built-in operations a test may replace. */
function freshPair() {
  return ["wasmlogic/json-logic-js", "json-logic-js"].map((name) => {
    const path = require.resolve(name);
    const cached = require.cache[path];
    delete require.cache[path];
    const fresh = require(name);
    require.cache[path] = cached;
    return fresh;
  });
}

afterEach(() => vi.restoreAllMocks());

test("the default export, the names and require are one module", () => {
  expect(Object.keys(ours)).toEqual(Object.keys(original));
  expect(require("wasmlogic/json-logic-js")).toBe(ours);
  for (const name of Object.keys(original)) expect(named[name]).toBe(ours[name]);
});

describe("looking at a rule", () => {
  const values = [
    ...[null, undefined, 0, 1, "", "a", "@", "number", "array", true, [], [1], ["a", 1], {}, { a: 1, b: 2 }],
    ...[{ var: "a" }, { var: [] }, { var: { var: "x" } }, { "+": [1, 2] }, { "+": 1 }, { missing: ["a"] }],
    { and: [{ var: "a" }, { var: ["b", { var: "c" }] }, { "!": { var: "a" } }, [{ var: "d" }], { var: 1 }] },
  ];

  test.each(["is_logic", "truthy", "get_operator", "get_values", "uses_data"])("%s", (name) => {
    for (const value of values) expectSame((jsonLogic) => jsonLogic[name](value));
  });

  test("rule_like", () => {
    const patterns = [
      ...values,
      "string",
      ["@", "number"],
      { "@": "@" },
      { "+": "array" },
      { var: "string" },
    ];
    for (const pattern of patterns) {
      for (const value of values) expectSame((jsonLogic) => jsonLogic.rule_like(value, pattern));
    }
  });
});

describe("operations", () => {
  const pair = freshPair();
  for (const { add_operation } of pair) {
    add_operation("plus", (a, b) => a + b);
    add_operation("Math", Math);
    add_operation("flat.name", () => "flat");
    add_operation("deep", { er: { self: selfAndArguments }, five: 5 });
    add_operation("self", selfAndArguments);
    add_operation("date", (text) => new Date(text));
    add_operation("year", (date) => date.getUTCFullYear());
    add_operation("pick", (key) => (item) => item[key]);
    add_operation("mapWith", (list, pick) => list.map(pick));
    add_operation("like", (text, pattern) => pattern.test(text));
    add_operation("push", (list, item) => list.push(item));
  }

  function selfAndArguments(...args) {
    return [this, args];
  }

  test.each([
    [{ plus: [1, 2] }],
    [{ "Math.abs": -1 }],
    [{ "flat.name": [] }],
    [{ "deep.er.self": [1] }, { a: 1 }],
    [{ self: [[1], { var: "absent" }, undefined, NaN] }, "text"],
    [{ self: { two: 1, keys: 2 } }, null],
    [{ map: [[1, null], { self: [] }] }],
    [{ reduce: [[1], { self: [] }, 0] }],
    [{ year: { date: "2020-05-05" } }],
    [{ "<": [{ var: "at" }, { date: "2020-05-05" }] }, { at: 1e12 }],
    [{ mapWith: [{ var: "" }, { pick: "n" }] }, [{ n: 1 }, { n: 8 }]],
    [{ like: ["bob", /^a/] }],
    [{ like: ["bob", /^b/] }],
    [{ if: [true, 1, { unknown: [] }] }],
    ...["unknown", "round", "val", "toString", "", ".a", "deep", "Math.none", "none.abs", "deep.five"].map(
      (name) => [{ [name]: [1] }],
    ),
    [{ outer: { inner: [] } }],
  ])("%j", (rule, data) => expectSame(({ apply }) => apply(rule, data), pair));

  test("what one changes in the data, the rule then reads", () => {
    const rule = [
      { var: "list.length" },
      { push: [{ var: "list" }, 7] },
      { var: "list.length" },
      { var: "list.1" },
    ];
    expectSame(({ apply }) => apply(rule, { list: [6] }), pair);
  });

  test.each([new RangeError("own"), "text", undefined, Object.create(null), { type: "Limit Exceeded" }])(
    "what one throws, or a getter, arrives unchanged: %o",
    (thrown) => {
      const fail = () => {
        throw thrown;
      };
      const caught = (rule, data) => {
        try {
          return ours.apply(rule, data);
        } catch (error) {
          return [error];
        }
      };
      ours.add_operation("fail", fail);
      ours.add_operation("nest", () => ours.apply({ fail: [] }));
      expect(caught({ map: [[1], { fail: [] }] })[0]).toBe(thrown);
      expect(caught({ nest: [] })[0]).toBe(thrown);
      expect(caught({ var: "a" }, Object.defineProperty({}, "a", { get: fail }))[0]).toBe(thrown);
    },
  );

  test.each(["+", "if", "var", "missing", "map", "mine"])("replacing and removing %s", (name) => {
    const fresh = freshPair();
    const rules = [{ [name]: [[1], 2] }, { missing: ["a", "b"] }, { missing_some: [2, ["a", "b"]] }];
    const expectAllSame = () =>
      rules.forEach((rule) => expectSame(({ apply }) => apply(rule, { a: 1 }), fresh));
    expectAllSame();
    for (const code of [(first) => (first === "a" ? null : ["mine"]), () => ""]) {
      for (const each of fresh) each.add_operation(name, code);
      expectAllSame();
    }
    for (const each of fresh) each.rm_operation(name);
    expectAllSame();
  });
});

test("results are the very objects of the data and the rule", () => {
  const [item, literal] = [{ n: 1 }, { two: 1, keys: 2 }];
  expect(ours.apply({ filter: [{ var: "" }, true] }, [item])[0]).toBe(item);
  expect(ours.apply({ if: [true, literal] })).toBe(literal);
});

test("what the language lends to every object is not readable", () => {
  for (const path of [
    "constructor",
    "__proto__",
    "toString",
    "list.map",
    "text.at",
    "run.prototype.constructor.call",
  ]) {
    expect(ours.apply({ var: path }, { list: [], text: "", run: class {} }), path).toBeNull();
  }
  expect(ours.apply({ var: "constructor" }, { constructor: "own" })).toBe("own");
});

test("apply can be spied on, but a function that the engine would not call cannot be replaced", () => {
  vi.spyOn(ours, "apply").mockReturnValue("mocked");
  expect(ours.apply(1)).toBe("mocked");
  expect(() => (ours.truthy = Boolean)).toThrow("truthy cannot be replaced");
});

test("long bigints are compared and printed with every digit", () => {
  const id = 1234567890123456789n;
  const data = { id, same: id, next: id + 1n, text: String(id), nextText: String(id + 1n) };
  for (const other of Object.keys(data))
    for (const name of ["==", "===", "!=", "<", ">=", "cat"])
      expectSame((jsonLogic) => jsonLogic.apply({ [name]: [{ var: "id" }, { var: other }] }, data));
  expectSame((jsonLogic) => jsonLogic.apply({ in: [{ var: "id" }, [{ var: "next" }]] }, data));
});
