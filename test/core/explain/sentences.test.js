// What the sentences of an explanation show, and what they keep back.

import { describe, expect, test } from "vitest";
import { DataLogic, parseExpression } from "wasmlogic";

const operators = {
  plusDays: ([date, days]) => new Date(Date.parse(date) + days * 864e5).toISOString().slice(0, 10),
  before: ([a, b]) => a < b,
};
const user = { age: 3, pin: "0000" };
const long = "x".repeat(100);
const shared = `…${"x".repeat(20)}`;

const CASES = {
  "a presence test": [
    [
      "if user then user.age > 18 else true",
      { user },
      "user is present",
      "user.age > 18 is false: user.age is 3",
    ],
    ["not lines.1", { lines: [user, user] }, "lines.1 is present"],
    ["a and (if a then lines else false)", { a: 1, lines: [user] }, "a is 1", "lines is present"],
    ["user === null", { user }, "user === null is false: user is present"],
    ['exists("user", "pin")', { user }, 'exists("user", "pin") is true: user.pin is present'],
    ['missing("user", "id")', { user }, 'missing("user", "id") is ["id"]: user is present, id is absent'],
    ["not lines", { lines: [] }, "lines is []"],
  ],
  "a record": [
    [
      "length(users) > 1",
      { users: [user] },
      "length(users) > 1 is false: users is a list of 1 item, so length(users) is 1",
    ],
    ["a === b", { a: { n: 1 }, b: [] }, 'a === b is false: a is {"n":1}, b is []'],
    ["a", { a: { n: 1 } }, 'a is {"n":1}'],
  ],
  "a computed operand": [
    [
      "before(clock, plusDays(issued, 180))",
      { clock: "2022-01-01", issued: "2021-01-01" },
      'before(clock, plusDays(issued, 180)) is false: clock is "2022-01-01", issued is "2021-01-01", so plusDays(issued, 180) is "2021-06-30"',
    ],
    [
      'starts_with(trim(plusDays(a, 1)), "19")',
      { a: "2021-01-01" },
      'starts_with(trim(plusDays(a, 1)), "19") is false: a is "2021-01-01", so plusDays(a, 1) is "2021-01-02" and trim(plusDays(a, 1)) is "2021-01-02"',
    ],
    ["a > 60 * 60", { a: 1 }, "a > 60 * 60 is false: a is 1, 60 * 60 is 3600"],
    [
      "a + 1 > b + 2 * 2",
      { a: 1, b: 1 },
      "a + 1 > b + 2 * 2 is false: a is 1, b is 1, so a + 1 is 2 and b + 2 * 2 is 5",
    ],
    [
      "now() < a",
      { a: "1969-01-01" },
      'now() < a is false: a is "1969-01-01", now() is "1970-01-01T00:00:00Z"',
    ],
  ],
  "a condition that gave no verdict": [
    [
      "a and before(b, 1) and c",
      {},
      "a is absent",
      "before(b, 1) was not tried: it would call a custom operator",
      "c is absent",
    ],
    [
      "a and length(b) > 1",
      { b: 5 },
      "a is absent",
      "length(b) > 1 could not be tried: it fails on this data",
    ],
    [
      "all(a, before(this, 1))",
      { a: [1, 2, 3] },
      "before(this, 1) is false: a.0 is 1",
      "before(this, 1) was not tried on 2 more items of a: it would call a custom operator",
    ],
    [
      "all(a, length(this))",
      { a: ["", 5] },
      'length(this) is 0: a.0 is ""',
      "length(this) could not be tried on 1 more item of a",
    ],
  ],
  "a repeat": [["a and (b or a) and a", {}, "a is absent", "b is absent"]],
  "two long texts": [
    [
      "a == b",
      { a: `${long}1`, b: `${long}2` },
      `a == b is false: a is "${shared}1", b is "${shared}2"; the texts first differ at character 101`,
    ],
    [
      `a == "${long}!"`,
      { a: long },
      `a == "${long}!" is false: a is "${shared}"; the texts first differ at character 101, where the rule has "${shared}!"`,
    ],
  ],
  "a path that the item lacks": [
    [
      "some(a, n > limit)",
      { a: [{ n: 0 }], limit: 3 },
      'n > limit is false: a.0.n is 0, a.0.limit is absent; limit is absent on the item but present outside the iterator, as val([2], "limit")',
    ],
    [
      "some(a, some([1], b.c))",
      { a: [{}], b: { c: 1 } },
      "a is [{}]",
      'b.c is absent; b.c is absent on the item but present outside the iterator, as val([4], "b", "c")',
    ],
    ['some(["x"], n > 1)', {}, "n > 1 is false: n is absent"],
    ["some(a, limit)", { a: [{}] }, "a.0.limit is absent"],
  ],
};

describe.each(["datalogic", "json-logic-js"])("%s", (dialect) => {
  const engine = new DataLogic({ dialect, operators, now: () => new Date(0) });
  describe.each(Object.entries(CASES))("%s", (_, cases) => {
    test.each(cases)("%s", (text, data, ...lines) => {
      const rule = engine.compile(parseExpression(text));
      for (const given of [data, engine.parseData(JSON.stringify(data))])
        expect(rule.explain(given).reasons.map((reason) => reason.text)).toEqual(lines);
    });
  });
});

const engine = new DataLogic({ operators });

test("a reason keeps the record that its sentence leaves out", () => {
  expect(engine.compile({ "!": { var: "user" } }).explain({ user }).reasons[0].values).toEqual({ user });
});

test("conditions that were not tried are marked, and past ten are counted", () => {
  const untried = Array.from({ length: 15 }, (_, i) => ({ before: [{ var: "b" }, i] }));
  const { reasons, variables } = engine.compile({ and: [{ var: "a" }, ...untried] }).explain({});
  expect(variables).toEqual(["a"]);
  expect(reasons[1]).toMatchObject({
    pointer: "/and/1",
    rule: untried[0],
    result: null,
    values: {},
    untried: true,
  });
  expect(reasons.slice(11)).toMatchObject([
    { untried: true, text: "and 5 more conditions that could not be tried" },
  ]);
});

test("a sentence has every digit of a long integer", () => {
  const rule = engine.parseLogic('{"in":[{"+":[{"var":"id"},2]},{"var":"ids"}]}');
  expect(rule.explain(engine.parseData('{"id":9007199254740993,"ids":[18446744073709551615]}')).text).toBe(
    "id + 2 in ids is false: id is 9007199254740993, ids is [18446744073709551615], so id + 2 is 9007199254740995",
  );
});

test("a trace has every digit too, with the option bigints", () => {
  const exact = new DataLogic({ bigints: true });
  const { result, steps } = exact.compile({ "+": [{ var: "id" }, 2] }).trace({ id: 2n ** 53n + 1n });
  expect([result, steps[0].context]).toEqual([2n ** 53n + 3n, { id: 2n ** 53n + 1n }]);
});

test.each(["datalogic", "json-logic-js", "flagd"])("an inherited getter is named as one in %s", (dialect) => {
  class User {
    get blocked() {
      return true;
    }
  }
  const rule = new DataLogic({ dialect }).compile(parseExpression("not user.blocked and not user.banned"));
  expect(rule.explain({ user: new User() }).text.split("\n")).toEqual([
    'user.blocked is absent (an inherited getter, which only the option objects: "live" reads)',
    "user.banned is absent",
  ]);
});

test("the stages of a pipe are placed in the data", () => {
  const rule = new DataLogic({ dialect: "flagd" }).compile(parseExpression("pipe(user, age > 18)"));
  expect(rule.explain({ user }).text).toBe(
    "pipe(user, age > 18) is false: user is an object with 2 keys, user.age is 3",
  );
});

test("live values are described, even one that contains itself", () => {
  const data = { loop: { n: 1 }, set: new Set([1]), hook: () => "secret", day: new Date(0) };
  data.loop.self = data.loop;
  const live = new DataLogic({ objects: "live", dialect: "json-logic-js" });
  const rule = live.compile(parseExpression("not set or loop == 1 or set == 1 or hook == 1 or day > 1"));
  expect(rule.explain(data).text.split("\n")).toEqual([
    "set is present",
    "loop == 1 is false: loop is an object with 2 keys",
    "set == 1 is false: set is an object",
    "hook == 1 is false: hook is a function",
    'day > 1 is false: day is "1970-01-01T00:00:00.000Z"',
  ]);
});
