// Work and memory are counted, not timed: each case must fit a budget in proportion to its data.

import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";

const SIZE = 50_000;
const limits = { steps: SIZE * 400, memoryBytes: SIZE * 500 };
const numbers = Array.from({ length: SIZE }, (_, index) => (index * 7919) % SIZE);
const keys = numbers.map((number) => `k${number}`);
const data = {
  numbers,
  keys,
  odd: numbers.filter((n) => n % 2),
  byKey: Object.fromEntries(keys.map((key) => [key, 1])),
  text: keys.join(","),
};

const item = { var: "" };
const [accumulator, current] = [{ var: "accumulator" }, { var: "current" }];
const outer = (...path) => ({ val: [[2], ...path] });
const count = (list, test) => ({ length: { filter: [{ var: list }, test] } });
const folded = (list, step, initial) => ({ length: { reduce: [{ var: list }, step, initial] } });

const CASES = {
  "a computed key": [count("keys", outer("byKey", item)), SIZE],
  "a computed index": [count("numbers", outer("keys", item)), SIZE],
  "in a large list": [count("keys", { in: [item, outer("keys")] }), SIZE],
  "in two large lists": [
    count("numbers", { and: [{ in: [item, outer("numbers")] }, { in: [item, outer("odd")] }] }),
    SIZE / 2,
  ],
  "the length of a large list": [count("numbers", { length: outer("keys") }), SIZE],
  "the truth of a large object": [count("numbers", outer("byKey")), SIZE],
  "sorting numbers": [{ length: { sort: [{ var: "numbers" }] } }, SIZE],
  "sorting by a key": [{ length: { sort: [{ var: "keys" }, false, item] } }, SIZE],
  "iterating an object": [{ length: { map: [{ var: "byKey" }, item] } }, SIZE],
  splitting: [{ length: { split: [{ var: "text" }, ","] } }, SIZE],
  "appending with merge": [folded("numbers", { merge: [accumulator, [current]] }, []), SIZE],
  "prepending with merge": [folded("numbers", { merge: [current, accumulator] }, []), SIZE],
  "appending with cat": [folded("keys", { cat: [accumulator, current, ","] }, ""), data.text.length + 1],
  "keeping distinct items": [
    folded(
      "keys",
      { if: [{ in: [current, accumulator] }, accumulator, { merge: [accumulator, current] }] },
      [],
    ),
    SIZE,
  ],
};

test.each(
  ["datalogic", "json-logic-js"].flatMap((dialect) => Object.keys(CASES).map((name) => [name, dialect])),
)("%s is linear in %s", (name, dialect) => {
  const [rule, expected] = CASES[name];
  const isEmpty = dialect === "json-logic-js" && name === "iterating an object";
  expect(new DataLogic({ dialect, limits }).evaluate(rule, data)).toBe(isEmpty ? 0 : expected);
});

test("of very many duplicate keys the last wins", () => {
  const text = `{${numbers.map((number, index) => `"k${number % 20}":${index}`)}}`;
  expect(new DataLogic({ limits }).evaluateStr('{"var":""}', text)).toEqual(JSON.parse(text));
});
