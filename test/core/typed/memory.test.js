import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { failureOf } from "./failure-of.js";

const MIB = 2 ** 20;
const engine = new DataLogic();

describe.each([
  ["a rule", () => engine.compile(1), (rule) => rule.evaluate()],
  ["a rule on text", () => engine.compile(1), (rule) => rule.evaluateText("1")],
  ["a rule on lines", () => engine.compile(1), (rule) => rule.evaluateLines(new Uint8Array())],
  ["a set", () => engine.compileSet([1]), (set) => set.evaluate()],
  ["data", () => engine.parseData("1"), (data) => engine.evaluate({ var: "" }, data)],
  ["an engine", () => new DataLogic(), (freed) => freed.evaluate(1)],
])("%s", (_, make, use) => {
  test.each(["free", Symbol.dispose])("is unusable after %s, which may be repeated", (release) => {
    const handle = make();
    use(handle);
    handle[release]();
    const successor = engine.compile(2);
    handle[release]();
    expect(failureOf(() => use(handle))).toMatchObject({
      type: "Freed",
      message: expect.stringContaining("after free()"),
    });
    expect(successor.evaluate()).toBe(2);
  });
});

test("rules and data outlive their engine", () => {
  const owner = new DataLogic({ operators: { double: ([n]) => n * 2 } });
  const [rule, data] = [owner.compile({ double: { var: "" } }), owner.parseData("4")];
  owner.free();
  expect(rule.evaluate(data)).toBe(8);
});

test("a rule and its data may be freed while they run", () => {
  const drop = () => {
    rule.free();
    data.free();
    return engine.evaluate({ var: "a" }, engine.parseData('{"a":"other"}'));
  };
  const rule = new DataLogic({ operators: { drop } }).compile([{ drop: [] }, { var: "a" }]);
  const data = engine.parseData('{"a":"first"}');
  expect(rule.evaluate(data)).toEqual(["other", "first"]);
  expect(failureOf(() => rule.evaluate()).type).toBe("Freed");
});

test("free gives the memory back at once", () => {
  const before = engine.memoryUsage();
  const data = engine.parseData(JSON.stringify("x".repeat(MIB)));
  expect(new DataLogic().memoryUsage()).toBeGreaterThan(before + MIB);
  data.free();
  expect(engine.memoryUsage()).toBeLessThan(before + MIB / 4);
});

test.each([
  [10_000, "engines", (i) => new DataLogic({ operators: { own: () => i } }).evaluate({ own: [] })],
  [200_000, "rules", (i) => engine.compile({ "+": [{ var: "n" }, i] }).evaluate({ n: 0 })],
  [20_000, "documents", (i) => engine.evaluate({ var: 0 }, engine.parseData(`[${i},"${"x".repeat(999)}"]`))],
])("dropping %i %s in one task keeps memory flat, and kept handles usable", (count, _, makeAndUse) => {
  const [rule, data] = [engine.compile({ var: "a.b" }), engine.parseData('{"a":{"b":1}}')];
  expect(rule.evaluate({ a: { b: 2 } })).toBe(2);
  const before = engine.memoryUsage();
  let total = 0;
  for (let i = 0; i < count; i++) total += makeAndUse(i);
  expect(total).toBe((count * (count - 1)) / 2);
  expect(engine.memoryUsage() - before).toBeLessThan(6 * MIB);
  expect([rule.evaluate(data), rule.evaluate({ a: { b: 2 } })]).toEqual([1, 2]);
});

test("the garbage collector reclaims a dropped handle", () => {
  const program = `
    import { setImmediate } from "node:timers/promises";
    import { DataLogic } from "wasmlogic";
    const engine = new DataLogic();
    (() => void engine.parseData(JSON.stringify("x".repeat(${MIB}))))();
    const held = engine.memoryUsage();
    for (let i = 0; i < 100 && engine.memoryUsage() === held; i++) await setImmediate().then(() => gc());
    console.log(held - engine.memoryUsage());`;
  const released = execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "--eval", program]);
  expect(parseInt(released)).toBeGreaterThan(MIB);
});
