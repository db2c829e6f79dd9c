// @formio/core adds most of lodash as operations, so functions, dates and moments pass between them.
import assert from "node:assert/strict";
import { describe, it, test } from "node:test";
import { assertSameAnswers, original, ours, requireWith } from "./support.js";

const NAME = "@formio/core";
const UNREPEATABLE = ["_random", "_uniqueId", "_sample", "_sampleSize", "_shuffle"];
const copies = [ours, original].map((jsonLogic) => requireWith(jsonLogic, NAME));

describe("form.io's own tests of its operators", () => {
  Object.assign(globalThis, { describe, it });
  requireWith(ours, NAME, "lib/utils/jsonlogic/__tests__/operators.test.js");
});

test("each operation gives the same on each pair of operands", ({ mock }) => {
  mock.timers.enable({ apis: ["Date"], now: Date.parse("2031-03-09T12:00:00Z") });
  const names = [];
  requireWith({ add_operation: (name) => names.push(name) }, NAME);
  assert.ok(names.length > 100);

  const data = { rows: [{ n: 2 }, { n: 8 }], row: { n: 1, a: [3] }, at: new Date(0), text: "2031-01-31" };
  const operands = [
    2,
    [3, 1, 3],
    "n",
    { _property: "n" },
    ...["absent", ...Object.keys(data)].map((path) => ({ var: path })),
  ];
  const calls = names
    .filter((name) => !UNREPEATABLE.includes(name))
    .flatMap((name) => operands.flatMap((a) => operands.map((b) => ({ [name]: [a, b] }))));
  // Two functions are never equal, so what one gives is compared.
  const shown = (value) => {
    if (Array.isArray(value)) return value.map(shown);
    return typeof value === "function" ? { called: shown(value(data.row)) } : value;
  };
  const appliers = copies.map(
    ({ jsonLogic }) =>
      (rule) =>
        shown(jsonLogic.apply(rule, data)),
  );
  assertSameAnswers(
    appliers,
    calls.map((rule) => [rule]),
  );
});

test("a submission is calculated, hidden and validated alike", () => {
  const field = (key, more) => ({ type: "number", input: true, key, ...more });
  const isRecent = { ">": [{ getDate: { var: "data.at" } }, { getDate: "2030-01-01" }] };
  const components = [
    field("total", { calculateValue: { _sumBy: [{ var: "data.rows" }, { _property: "n" }] } }),
    field("note", { conditional: { json: { ">": [{ var: "data.total" }, 5] } } }),
    field("age", { validate: { json: { if: [isRecent, true, "Too old"] } } }),
  ];
  const outcomes = (data) =>
    copies.map(({ processSync, ProcessorMap }) => {
      const processors = ["calculate", "conditions", "validate"].map((name) => ProcessorMap[name]);
      const context = { components: structuredClone(components), data: { ...data }, scope: {}, processors };
      const { errors, conditionals } = processSync({ ...context, form: { components }, config: {} });
      return [context.data.total, conditionals?.[0].conditionallyHidden, errors?.length ?? 0];
    });
  assert.deepEqual(
    outcomes({ rows: [{ n: 2 }, { n: 8 }], at: "2031-01-01", age: 1 }),
    Array(2).fill([10, false, 0]),
  );
  assert.deepEqual(outcomes({ rows: [{ n: 2 }], at: "2029-01-01", age: 1 }), Array(2).fill([2, true, 1]));
});
