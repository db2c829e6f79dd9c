import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { DataLogic, evaluate } from "wasmlogic";
import { COSTLY, HOSTILE, PATHS, refusalOf } from "../support/hostile.js";

// Lower limits reach the same code sooner. The mirrored functions have only the defaults.
const engine = new DataLogic({ limits: { steps: 10_000_000, memoryBytes: 20_000_000 } });
const SLOW = ["many keys of many items", "oversized data"];

function expectRefusal(hostile, path) {
  const limit = hostile.limit.includes("memoryBytes")
    ? `${hostile.limit}|steps`
    : `${hostile.limit}|memoryBytes`;
  expect(refusalOf(hostile, path, engine)).toMatch(
    new RegExp(`^Limit exceeded: (${path === "text" ? hostile.limit : limit})`),
  );
  expect(evaluate('{"+":[{"var":"a"},1]}', '{"a":1}')).toBe("2");
}

describe.each(Object.keys(HOSTILE))("%s is refused, and the next call works", (name) => {
  // json-logic-js compares arrays by identity, so it has its own case below.
  const paths = SLOW.includes(name)
    ? ["text", "objects"]
    : Object.keys(PATHS).filter((path) => path !== "json-logic-js");
  test.each(paths)("%s", (path) => expectRefusal(HOSTILE[name](), path));
});

test("json-logic-js refuses to join a shared tree", () =>
  expectRefusal(HOSTILE["shared tree, joined"](), "json-logic-js"));

test.each(Object.keys(COSTLY))("%s spend the budget", (name) => expectRefusal(COSTLY[name](), "objects"));

test("a costly constant in a branch that is not taken costs nothing", () => {
  const { rule } = HOSTILE["doubling array"]();
  expect(engine.evaluate({ if: [{ var: "a" }, rule, "fine"] }, {})).toBe("fine");
});

test("a value whose branches are shared is refused by its size as JSON, or in memory", () => {
  let tree = [];
  for (let i = 0; i < 60; i++) tree = [tree, tree];
  const small = new DataLogic({ limits: { inputBytes: 1_000_000 } });
  expect(() => small.evaluate({ var: "" }, tree)).toThrow("Limit exceeded: inputBytes");
  expect(() => engine.evaluate({ var: "" }, tree)).toThrow("Limit exceeded: memoryBytes");
});

test("the strings handed to a custom operator are paid for", () => {
  const counting = new DataLogic({
    limits: { steps: 1_000_000 },
    operators: { size: ([text]) => text.length },
  });
  const rule = { map: [{ var: "items" }, { size: { val: [[2], "text"] } }] };
  const data = { items: Array(100).fill(0), text: "x".repeat(100_000) };
  expect(() => counting.evaluate(rule, data)).toThrow("Limit exceeded: steps");
});

test("input of exactly inputBytes is taken, and one byte more is not", () => {
  const rule = new DataLogic({ limits: { inputBytes: 300 } }).compile({ length: { var: "" } });
  expect(rule.evaluateText(`"${"é".repeat(149)}"`)).toBe("149");
  expect(() => rule.evaluateText(`"${"é".repeat(149)}x"`)).toThrow("Limit exceeded: inputBytes");
});

test.each([[[]], [["--no-liftoff"]]])("rules 250 operators deep run under node %j", (flags) => {
  const program = `
    import { DataLogic } from "wasmlogic";
    const engine = new DataLogic({ operators: { same: { lazy: ([value]) => value() } } });
    const wrappers = [
      (rule) => ({ "+": [rule, 0] }), (rule) => ({ and: [1, rule] }), (rule) => ({ try: [{ throw: "x" }, { "??": rule }] }),
      (rule) => ({ reduce: [[1], rule, 0] }), (rule) => ({ switch: [1, [[1, rule]]] }), (rule) => ({ same: rule }),
    ];
    console.log(wrappers.map((wrap, i) => {
      let source = { length: { cat: [{ var: ["absent", "x"] }] } };
      for (let depth = 0; depth < (i === 2 ? 124 : 247); depth++) source = wrap(source);
      const rule = engine.compile(source);
      return [rule.evaluate(), rule.trace().result, rule.explain().result, rule.variables.length < 2, \`\${rule}\`.length > 250].join();
    }).join(" "));`;
  const output = execFileSync(process.execPath, [...flags, "--input-type=module", "--eval", program], {
    encoding: "utf8",
  });
  expect(output.trim().split(" ")).toEqual(Array(6).fill("1,1,1,true,true"));
});
