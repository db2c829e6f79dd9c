// The operators that came after the first release must work in every dialect, and leave stored templates alone.
import { describe, expect, test } from "vitest";
import { CompiledRule, DataLogic, evaluate } from "wasmlogic";
import { describeShared, readSharedJson } from "../support/shared-data.js";

const now = () => new Date("2026-06-15T12:00:00Z");
const data = { n: 2.5, text: "ab", list: [1, 1, 2], object: { a: 1 }, unread: 0 };
const [n, text, list, object] = Object.keys(data).map((path) => ({ var: path }));

/** For each operator, its operands and its result. */
const CALLS = {
  round: [[n], 3],
  matches: [[text, "^a"], true],
  contains_all: [[list, [2, 3]], false],
  contains_any: [[list, [2, 3]], true],
  contains_none: [[list, [2, 3]], false],
  today: [[], "2026-06-15"],
  date_add: [["2026-06-15", { length: list }, "days"], "2026-06-18"],
  distinct: [[list], [1, 2]],
  group_by: [[list, 0], [{ key: 0, items: [1, 1, 2] }]],
  keys: [[object], ["a"]],
  values: [[object], [1]],
  entries: [[object], [{ key: "a", value: 1 }]],
};

describe.each(Object.entries(CALLS))("%s", (name, [operands, result]) => {
  const rule = { [name]: operands };

  test.each(["datalogic", "community", "json-logic-js", "json-logic-engine", "flagd"])(
    "runs, is traced and is explained in %s",
    (dialect) => {
      const compiled = new DataLogic({ dialect, now }).compile(rule);
      expect(compiled.evaluate(data)).toEqual(result);
      expect(JSON.parse(compiled.evaluateText(JSON.stringify(data)))).toEqual(result);
      expect(compiled.trace(data).steps.at(-1)).toMatchObject({ operator: name, result });
      expect(compiled.explain(data).result).toEqual(result);
    },
  );

  test("is an output key in a template, unless all operators are asked for", () => {
    const template = { [name]: { var: "n" } };
    expect(evaluate(JSON.stringify(template), JSON.stringify(data), true)).toBe(`{"${name}":2.5}`);
    expect(new DataLogic({ templating: true }).evaluate(template, data)).toEqual({ [name]: 2.5 });
    expect(new DataLogic({ templating: true, templateOperators: "all", now }).evaluate(rule, data)).toEqual(
      result,
    );
  });

  test("gives way to a custom operator", () => {
    expect(new DataLogic({ operators: { [name]: () => "custom" } }).evaluate(rule, data)).toBe("custom");
  });
});

describe("the config of datalogic 5", () => {
  const evaluateWith = (config) => new CompiledRule('{"+":[1,2]}', false, config).evaluate("null");

  test.each([undefined, null, {}, "{}", "", { preset: undefined }])("%j asks for nothing", (config) => {
    expect(evaluateWith(config)).toBe("3");
  });

  test.each([
    [{ preset: "strict", division_by_zero: "return_null" }, "preset, division_by_zero"],
    ['{"preset":"strict"}', "preset"],
    ["strict", '"strict"'],
    [new Map([["preset", "strict"]]), ""],
  ])("%j is refused", (config, named) => {
    expect(() => evaluateWith(config)).toThrow(
      `Invalid arguments: CompiledRule takes no config, got ${named}`,
    );
  });
});

describeShared("the cases that follow datalogic 5", () => {
  for (const { description, rule, data, result, error, ...options } of readSharedJson(
    "logic/additions.json",
  )) {
    test(description, () => {
      const run = () => new DataLogic({ ...options, templateOperators: "all" }).evaluate(rule, data);
      if (error) expect(run).toThrow(/^Invalid (arguments|operator)/);
      else expect(run()).toEqual(result);
    });
  }
});
