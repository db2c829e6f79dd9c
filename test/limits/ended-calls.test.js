// A timeout of node:vm ends a call as a Worker's CPU limit does: anywhere, and without running `finally`.

import { setImmediate as nextTask } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { DataLogic, evaluate, initSync } from "wasmlogic";

function endEarly(work, timeout = 1) {
  expect(() => runInNewContext("for (;;) work()", { work }, { timeout })).toThrow("timed out");
}

function spin() {
  for (;;);
}

const engine = new DataLogic({ operators: { spin, call: (_, { data }) => inner.evaluate(data) } });
const inner = engine.compile({ spin: [] });
const adult = engine.compile({ if: [{ ">=": [{ var: "age" }, 18] }, { cat: ["dear ", { var: "name" }] }] });
const ann = engine.parseData('{"age":30,"name":"Ann"}');
const items = Array.from({ length: 2000 }, (_, id) => ({ id, name: `item ${id} é` }));
const itemsText = JSON.stringify({ items });
const names = { sort: [{ map: [{ var: "items" }, { cat: [{ var: "name" }, "!"] }] }] };

function expectRightAnswers() {
  expect(adult.evaluate(ann)).toBe("dear Ann");
  expect(adult.evaluate({ age: 40, name: "Bo" })).toBe("dear Bo");
  expect(evaluate('{"var":"items.1999.name"}', itemsText)).toBe('"item 1999 é"');
  expect(engine.evaluate({ matches: ["item 12", "^item \\d+$"] })).toBe(true);
}

function expectFreeingToWork() {
  const before = engine.memoryUsage();
  const data = engine.parseData(itemsText);
  expect(engine.memoryUsage()).toBeGreaterThan(before + itemsText.length);
  data.free();
  expect(engine.memoryUsage()).toBeLessThan(before + itemsText.length);
}

let count = 0;
const PLACES = {
  "an operator": () => inner.evaluate(),
  "a call from an operator": () => engine.evaluate({ call: [] }),
  "a getter": () => adult.evaluate(Object.defineProperty({}, "age", { get: spin, enumerable: true })),
  "an evaluation of text": () => evaluate(JSON.stringify(names), itemsText),
  "an evaluation of objects": () => engine.evaluate(names, { items }),
  "a search": () => engine.evaluate({ matches: [{ var: "" }, `e.{${count++ % 20}}x`] }, itemsText),
  "compiling and freeing": () => evaluate(`{"+":[${count++},{"var":"a"}]}`, '{"a":1}'),
  "parsing and freeing": () => engine.parseData(itemsText).free(),
  "an explanation": () => engine.compile(names).explain({ items }),
};

test.each(Object.keys(PLACES))("the engine is whole after calls are ended in %s", async (place) => {
  for (let round = 0; round < 8; round++) {
    endEarly(PLACES[place], 1 + round);
    if (round % 2) expectRightAnswers();
    await nextTask();
    expectRightAnswers();
    expectFreeingToWork();
  }
});

// The moment between the module's keeping a thing and the end of that call is short, so it takes many tries.
test("calls give right answers at once after one is ended just as it kept its data", async () => {
  for (let round = 0; round < 200; round++) {
    endEarly(() => engine.parseData("[1]").free());
    expectRightAnswers();
    await nextTask();
  }
});

test("more ended calls than ruleDepth allows do not add up", async () => {
  const shallow = new DataLogic({ limits: { ruleDepth: 4 }, operators: { spin, one: () => 1 } });
  for (let round = 0; round < 8; round++) {
    endEarly(() => shallow.evaluate({ spin: [] }), 5);
    await nextTask();
  }
  expect(shallow.evaluate({ one: [] })).toBe(1);
});

test("an evaluation fails when a call that its operator made is ended", async () => {
  const sandbox = new DataLogic({ operators: { run: () => endEarly(() => inner.evaluate(), 50) } });
  expect(() => sandbox.evaluate({ try: [{ run: [] }, "caught"] })).toThrow(
    "the host ended a call that the operator run made",
  );
  expectRightAnswers();
  await nextTask();
  expectFreeingToWork();
});

test("calls that end by themselves keep the instance", async () => {
  const { memory } = initSync();
  const nested = new DataLogic({ operators: { greet: () => adult.evaluate(ann) } });
  expect(nested.evaluate({ greet: [] })).toBe("dear Ann");
  expect(() => nested.evaluate({ throw: "no" })).toThrow("no");
  await nextTask();
  expect(initSync().memory).toBe(memory);
});
