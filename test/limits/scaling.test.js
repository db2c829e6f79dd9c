// Work and memory are counted, not timed: each case must fit a budget in proportion to its data.

import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { scalingCases } from "../support/scaling.js";

const SIZE = 50_000;
const limits = { steps: SIZE * 400, memoryBytes: SIZE * 500 };
const { data, cases: CASES } = scalingCases(SIZE);

test.each(
  ["datalogic", "json-logic-js"].flatMap((dialect) => Object.keys(CASES).map((name) => [name, dialect])),
)("%s is linear in %s", (name, dialect) => {
  const [rule, expected] = CASES[name];
  const isEmpty = dialect === "json-logic-js" && name === "iterating an object";
  expect(new DataLogic({ dialect, limits }).evaluate(rule, data)).toBe(isEmpty ? 0 : expected);
});

test("of very many duplicate keys the last wins", () => {
  const text = `{${data.numbers.map((number, index) => `"k${number % 20}":${index}`)}}`;
  expect(new DataLogic({ limits }).evaluateStr('{"var":""}', text)).toEqual(JSON.parse(text));
});
