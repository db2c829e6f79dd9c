import { describe, expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { workloads } from "../../../bench/workloads/index.js";
import { scaled } from "../../support/effort.js";
import { createRandomRules } from "../../support/random-rules.js";
import { describeShared, loadSharedSuites } from "../../support/shared-data.js";

const x = { var: "x" };
const check = (rule, options) => new DataLogic(options).check(rule);
const problem = (severity, pointer, words) => ({
  severity,
  pointer,
  message: expect.stringContaining(words),
});

describe("each kind of problem", () => {
  test.each([
    [{ vra: "x" }, "error", 'did you mean "var"?'],
    [{ AND: [x, x] }, "error", 'did you mean "and"?'],
    [{ "&&": [x, x] }, "error", 'did you mean "and"?'],
    [{ a: 1, b: 2 }, "error", 'has "a" and "b"'],
    [{ "==": [x] }, "error", "2 arguments"],
    [{ map: [x] }, "error", "2 arguments"],
    [{ and: x }, "error", "array"],
    [{ "!": [x, x] }, "warning", "uses only 1 argument, got 2"],
    [{ substr: [x] }, "warning", "needs at least 2 arguments, got 1"],
    [{ datetime: "2024-13-01" }, "error", "2024-13-01"],
    [{ timestamp: "soon" }, "error", "soon"],
    [{ date_diff: [x, "never", "days"] }, "error", "never"],
    [{ date_diff: [x, x, "fortnights"] }, "error", "fortnights"],
    [{ format_date: [x, "MMMMM"] }, "error", "MMMMM"],
    [{ parse_date: [x, "MMMMM"] }, "error", "MMMMM"],
    [{ sem_ver: [x, "=", "one"] }, "error", '"one"'],
    [{ sem_ver: [x, "=>", "1.0.0"] }, "error", '"=>"'],
    [{ "===": ["age", 18] }, "warning", '"age" === 18 is always false'],
    [{ "!": { "<": [2, 1] } }, "warning", "always true"],
  ])("%j", (rule, severity, words) => {
    expect(check(rule)).toEqual([problem(severity, "", words)]);
    expect(check({ if: [x, [1, rule], 2] })).toEqual([problem(severity, "/if/1/1", words)]);
  });

  test("several come in rule order, with escaped pointers", () => {
    expect(
      check({ or: [{ "/": [{ nope: { vra: 1 } }, x] }, true, { "<": [x] }] }).map(({ pointer }) => pointer),
    ).toEqual(["/or/0/~1/0", "/or/0/~1/0/nope", "/or/1", "/or/2"]);
  });

  test("a name far from every operator gets no suggestion", () => {
    expect(check({ frobnicate: 1 })[0].message).toBe('unknown operator "frobnicate"');
  });

  const user = { type: "user" };
  test.each([
    [{ "?:": [x, user, 1] }, "/?:/1"],
    [{ switch: [{ type: x }, [[{ type: x }, user]]] }, "/switch/1/0/1"],
    [{ match: [x, [[1, 2]], user] }, "/match/2"],
    [{ merge: [x, [user]] }, "/merge/1/0"],
    [{ try: [x, user] }, "/try/1"],
    [{ "??": [x, user] }, "/??/1"],
    [{ or: [x, user] }, "/or/1"],
    [{ map: [x, user] }, "/map/1"],
  ])("a one-key object that %j would give as output", (rule, pointer) => {
    expect(check(rule, { templating: true })).toEqual([problem("warning", pointer, 'one key "type"')]);
  });

  test("a one-key template object that runs as an operator", () => {
    expect(check({ id: x, meta: { type: "user" } }, { templating: true })).toEqual([
      problem("warning", "/meta", 'one key "type"'),
    ]);
  });
});

describe("the engine's settings", () => {
  test("custom operators are known, suggested and never called", () => {
    let calls = 0;
    const operators = { double: () => ++calls, datetime: () => ++calls };
    expect(check({ if: [{ double: 1 }, { datetime: ["soon", 2] }, 0] }, { operators })).toEqual([]);
    expect(check({ doubel: 1 }, { operators })).toEqual([problem("error", "", '"double"?')]);
    expect(calls).toBe(0);
  });

  test("the dialect decides what exists and what fails", () => {
    const dialect = "json-logic-js";
    expect(check({ log: x })).toEqual([problem("error", "", "unknown operator")]);
    expect(check({ log: x }, { dialect })).toEqual([]);
    expect(check({ "==": [x] }, { dialect })).toEqual([problem("warning", "", "2 arguments")]);
    expect(check({ vra: "x" }, { dialect })).toEqual([problem("error", "", '"var"?')]);
  });

  test("a strict engine does not take paths for absent", () => {
    expect(check({ "+": [x, { val: "y" }] }, { strict: true })).toEqual([]);
  });
});

describe("it never throws", () => {
  const cycle = {};
  cycle["!"] = cycle;
  const deep = Array.from({ length: 100_000 }).reduce((inner) => ({ "!": [inner] }), x);
  const throwing = (thrown) => ({
    get var() {
      throw thrown;
    },
  });
  test.each(
    Object.entries({
      cycle,
      deep,
      undefined,
      function: () => 1,
      "a getter's error": throwing(new Error("No")),
      "a getter's null": throwing(null),
      "a getter's string": throwing("No"),
    }),
  )("on %s", (_, rule) => {
    expect(check(rule)).toEqual([
      { severity: "error", pointer: expect.any(String), message: expect.any(String) },
    ]);
  });

  test("on a huge rule", () => {
    const rule = { and: Array(20_000).fill({ vra: "x" }) };
    expect(check(rule)).toHaveLength(20_000);
    expect(check(rule, { limits: { inputBytes: 1000 } })).toEqual([problem("error", "", "inputBytes")]);
  }, 60_000);

  test("and on random rules each pointer leads to a part of the rule", () => {
    const random = createRandomRules({ seed: 5, noise: 0.4 });
    const follow = (part, key) => part[key.replaceAll("~1", "/")];
    for (let i = 0; i < scaled(250); i++) {
      const rule = random.rule();
      for (const { pointer, message } of check(rule)) {
        expect(pointer.split("/").slice(1).reduce(follow, rule), JSON.stringify(rule)).toBeDefined();
        expect(message, JSON.stringify(rule)).not.toMatch(/undefined|is not a function/);
      }
    }
  });
});

describe("correct rules", () => {
  test.each(workloads)("the $name workload has no problem", ({ rule }) => {
    expect(check(rule)).toEqual([]);
    expect(check({ id: x, outcome: rule }, { templating: true })).toEqual([]);
  });

  test.each([
    { or: [x, "default"] },
    { if: [x, true, false] },
    { "+": [1, 2] },
    { throw: "No" },
    { "<": [{ now: [] }, { datetime: "2031-01-01" }] },
  ])("%j has no problem", (rule) => {
    expect(check(rule)).toEqual([]);
  });
});

for (const dialect of ["datalogic", "community"]) {
  describeShared(`in the ${dialect} suites`, () => {
    test("a rule that succeeds has errors only where it is not reached, is caught or gives null", () => {
      const cases = loadSharedSuites(dialect).flatMap((suite) => suite.cases);
      const wronglyBlamed = cases.filter(({ rule, data, result, templating }) => {
        if (result === undefined) return false;
        const engine = new DataLogic({ dialect, templating });
        const errors = engine.check(JSON.parse(rule)).filter(({ severity }) => severity === "error");
        if (errors.length === 0) return false;
        const { steps } = engine.parseLogic(rule).trace(JSON.parse(data));
        return !steps.some((step) => step.error || (step.operator === "sem_ver" && step.result === null));
      });
      expect(wronglyBlamed.map(({ rule }) => rule)).toEqual([]);
    });
  });
}
