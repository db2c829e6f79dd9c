import { describe, expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { failureOf } from "./failure-of.js";

const data = { user: { name: "Ada", phone: null }, items: [{ price: 1 }, {}] };

describe.each(["datalogic", "community", "json-logic-js"])("strict in the %s dialect", (dialect) => {
  const engine = new DataLogic({ strict: true, dialect });

  test.each([
    [{ "<": [{ var: "user.age" }, 18] }, "user.age", "/</0"],
    [{ "==": [{ var: "country" }, "US"] }, "country", "/==/0"],
    [{ in: [{ var: "country" }, ["US"]] }, "country", "/in/0"],
    [{ var: "user.phone.area" }, "user.phone.area", ""],
    [{ var: "items.2" }, "items.2", ""],
    [{ var: { cat: ["user.", { var: "user.name" }] } }, "user.Ada", ""],
    [{ map: [{ var: "items" }, { var: "price" }] }, "price", "/map/1"],
    [{ val: ["user", "age"] }, "user.age", ""],
    [{ "??": [{ var: "a" }, { var: "last" }] }, "last", "/??/1"],
  ])("%j names the absent path", (logic, path, pointer) => {
    const rule = engine.compile(logic);
    for (const run of [() => rule.evaluate(data), () => rule.evaluateText(JSON.stringify(data))]) {
      expect(failureOf(run)).toMatchObject({
        type: "Missing Variable",
        pointer,
        message: expect.stringContaining(path),
      });
    }
  });

  test.each([
    [{ var: "user.phone" }, null],
    [{ var: ["user.age", 7] }, 7],
    [{ var: ["user.age", null] }, null],
    [{ missing: ["user.age", "user.name"] }, ["user.age"]],
    [{ missing_some: [1, ["a", "b"]] }, ["a", "b"]],
    [{ exists: ["user", "age"] }, false],
    [{ "??": [{ var: "a" }, { val: "b" }, 3] }, 3],
    [{ or: [true, { var: "a" }] }, true],
    [{ try: [{ var: "a" }, { var: "type" }] }, "Missing Variable"],
  ])("%j still works", (logic, expected) => expect(engine.evaluate(logic, data)).toEqual(expected));
});

test("without strict, an absent field counts as zero", () => {
  expect(new DataLogic().evaluate({ "<": [{ var: "age" }, 18] }, {})).toBe(true);
});
