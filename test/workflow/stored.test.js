// A stored workflow keeps its meaning when the engine gains operators.

import { expect, test } from "vitest";
import { WasmEngine } from "wasmlogic/workflow";
import { dataAfter, mapping, task } from "./support.js";

const RECENT_NAMES = `round matches contains_all contains_any contains_none let local today date_add
  group_by distinct keys values entries $ref secret`.split(/\s+/);
const context = { data: { n: 1.5 } };
const n = { var: "data.n" };

test.each(RECENT_NAMES)("a lone key %s is written, under strict too", async (name) => {
  const tasks = [
    mapping("m", { "data.a": { [name]: n }, "data.b": { map: [[1], { [name]: [{ var: "" }, 0] }] } }),
  ];
  const expected = { n: 1.5, a: { [name]: 1.5 }, b: [{ [name]: [1, 0] }] };
  expect(await dataAfter(tasks, { context, strict: true })).toEqual(expected);
  const { data } = JSON.parse(await new WasmEngine(JSON.stringify([{ id: "w", tasks }])).process("")).context;
  expect(data).toEqual({ a: { [name]: null }, b: expected.b });
});

test("templateOperators makes such a key an operator", async () => {
  const tasks = [mapping("m", { "data.a": { let: [{ x: n }, { local: "x" }] } })];
  expect((await dataAfter(tasks, { context, templateOperators: "all" })).a).toBe(1.5);
});

test("a key keeps its $ unless templateKeyEscape says otherwise", async () => {
  const tasks = [mapping("m", { "data.a": { $value: n, $$ref: { $cat: 1 } } })];
  expect((await dataAfter(tasks, { context })).a).toEqual({ $value: 1.5, $$ref: { $cat: 1 } });
  expect((await dataAfter(tasks, { context, templateKeyEscape: "$" })).a).toEqual({
    value: 1.5,
    $ref: { cat: 1 },
  });
});

test("the engine that a custom function gets writes those keys too", async () => {
  const f = ({ context }, { input }, logic) => void (context.data.a = logic.evaluate(input, context));
  expect((await dataAfter([task("t", "f", { values: n })], { context, functions: { f } })).a).toEqual({
    values: 1.5,
  });
});

test("match tests a pattern if its second operand is text, and otherwise picks a case", async () => {
  const code = { var: "data.code" };
  const pairs = {
    "data.literal": { match: [code, "^00[1-9]$"] },
    "data.computed": { match: [code, { cat: ["^", "1"] }] },
    "data.absent": { match: [{ var: "data.none" }, "a"] },
    "data.cases": { match: [code, [["001", "one"]], "other"] },
  };
  const tasks = [mapping("m", pairs, { condition: { match: [code, "\\d"] } })];
  expect(await dataAfter(tasks, { context: { data: { code: "001" } }, strict: true })).toEqual({
    code: "001",
    literal: true,
    computed: false,
    absent: false,
    cases: "one",
  });
  await expect(async () =>
    dataAfter([mapping("m", { "data.a": { match: [code, "("] } })], { strict: true }),
  ).rejects.toThrow("/0/tasks/0/function/input/mappings/0/logic");
});
