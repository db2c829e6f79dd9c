// The module's real memory, which never shrinks. So each test here also meets the heap that those before it left.

import { expect, test } from "vitest";
import { DataLogic, initSync } from "wasmlogic";
import { body, CEILING_CASES, keys, MIB, repeated, WORKER_LIMITS } from "./ceiling-cases.js";

const engine = new DataLogic({ limits: WORKER_LIMITS });
const moduleBytes = () => initSync().memory.buffer.byteLength;

test.each(Object.keys(CEILING_CASES))("%s works in under 64 MiB", (name) => {
  const [got, expected] = CEILING_CASES[name](engine);
  expect(got).toEqual(expected);
  expect(moduleBytes()).toBeLessThan(64 * MIB);
});

test("what cannot fit together is refused, and the next call works", () => {
  const rule = engine.parseLogic(`{"and":[${repeated("1")},{"merge":[{"var":""},{"var":""}]}]}`);
  const inner = engine.parseLogic(`{"and":[${repeated("2")}]}`);
  const both = new DataLogic({
    limits: WORKER_LIMITS,
    operators: { run: ([i]) => [rule, inner][i].evaluate() },
  });
  expect(() => both.evaluate([{ run: 0 }, { run: 1 }])).toThrow(
    `Limit exceeded: memoryBytes: the engine cannot get more memory, of the ${63 * MIB} bytes`,
  );
  expect([rule.evaluate([3]), inner.evaluate()]).toEqual([[3, 3], 2]);
  expect(moduleBytes()).toBeLessThan(64 * MIB);
});

test("a rule and its data stay in place while a call from an operator evicts the rest", () => {
  const others = Array.from({ length: 12 }, (_, id) => engine.parseData(body(id)));
  const operators = { other: ([id]) => engine.evaluate({ var: "id" }, others[id]) };
  const rule = new DataLogic({ limits: WORKER_LIMITS, operators }).compile([
    { other: { var: "id" } },
    { var: "rows.9.s" },
  ]);
  others.forEach((data, id) => expect(rule.evaluate(others[11 - id])).toEqual([11 - id, "ab"]));
  expect(moduleBytes()).toBeLessThan(64 * MIB);
});

test.each(["{}", "[]"])("items %s that are read whole to save room take no more steps", (member) => {
  const count = 10_000;
  const exact = new DataLogic({ limits: { ...WORKER_LIMITS, steps: count * keys.length * 2.1 } });
  const rule = exact.compile({ some: [{ var: "" }, { or: keys }] });
  expect(rule.evaluateText(`[${repeated(member, count)}]`)).toBe("false");
});

test("an engine with low limits reads the large Data of one with high limits, and leaves it in place", () => {
  const large = new DataLogic().parseData(`[${repeated("[[[[]]]]", 800_000)}]`);
  const held = engine.memoryUsage();
  expect(held).toBeGreaterThan(64 * MIB);
  expect(engine.evaluate({ length: { merge: [{ slice: [{ var: "" }, 0, 500_000] }, 1] } }, large)).toBe(
    500_001,
  );
  expect(engine.parseLogic(`{"and":[${repeated("1")}]}`).evaluate()).toBe(1);
  expect(engine.memoryUsage()).toBeGreaterThan(64 * MIB);
});
