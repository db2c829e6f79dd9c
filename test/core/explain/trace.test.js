import { describe, expect, test } from "vitest";
import { CompiledRule, DataLogic, evaluate, evaluate_with_trace } from "wasmlogic";
import { scaled } from "../../support/effort.js";
import { memberTexts } from "../../support/json-text.js";
import { attempt } from "../../support/outcome.js";
import { createRandomRules } from "../../support/random-rules.js";
import { describeShared, loadSharedSuites } from "../../support/shared-data.js";
import { loadSuites } from "../../support/suite-loader.js";
import { typedOutcome } from "../../support/typed-outcome.js";

const now = () => new Date(0);
const traceOf = (rule, data, options) => new DataLogic(options).compile(rule).trace(data);

function expectSameAsText({ rule, data, templating }) {
  const plain = attempt(() => evaluate(rule, data, templating));
  const traced = attempt(() => evaluate_with_trace(rule, data, templating));
  expect(
    attempt(() => new CompiledRule(rule, templating).evaluate_with_trace(data)),
    rule,
  ).toEqual(traced);
  if (traced.error) {
    expect(traced.error, rule).toMatch(/^(Invalid operator|Parse error|Limit exceeded)/);
    expect(traced, rule).toEqual(plain);
    return;
  }
  const { result, error } = memberTexts(traced.result);
  expect([result, error && JSON.parse(error)], rule).toEqual([plain.result ?? "null", plain.error]);
}

function expectSameAsValue(engine, { rule, data }) {
  for (const document of [JSON.parse(data), engine.parseData(data)]) {
    const plain = typedOutcome(() => engine.parseLogic(rule).evaluate(document));
    const traced = typedOutcome(() => engine.parseLogic(rule).trace(document));
    if (traced.errorType) expect(traced, rule).toEqual(plain);
    else {
      const { result, error } = traced.result;
      expect([result, error !== undefined], rule).toEqual([plain.result ?? null, "errorType" in plain]);
    }
  }
}

function testSuites(suites, dialect) {
  test.each(suites)("$file", ({ cases }) => {
    for (const testCase of cases) {
      if (!testCase.rule.includes('"now"')) expectSameAsText(testCase);
      expectSameAsValue(new DataLogic({ dialect, now, templating: testCase.templating }), testCase);
    }
  });
}

describe("the traced result is the plain one", () => {
  for (const name of ["datalogic", "community"])
    describeShared(name, () => testSuites(loadSharedSuites(name), name));
  describe("operators", () => testSuites(loadSuites(new URL("../../operators/", import.meta.url))));

  test.each(["datalogic", "community", "json-logic-js"])(
    "on random rules in %s",
    (dialect) => {
      const random = createRandomRules({ seed: dialect.length });
      const engine = new DataLogic({ dialect, now });
      for (let i = 0; i < scaled(250); i++) {
        const testCase = { rule: JSON.stringify(random.rule()), data: JSON.stringify(random.data()) };
        if (!testCase.rule.includes('"now"')) expectSameAsText(testCase);
        expectSameAsValue(engine, testCase);
      }
    },
    60_000,
  );
});

describe("steps", () => {
  test("come in order of completion, with literals numbered last", () => {
    const context = { x: false };
    const step = (id, node_id, operator, input_values, result) => ({
      id,
      node_id,
      operator,
      input_values,
      output_value: result,
      context,
      result,
      error: null,
    });
    expect(traceOf({ and: [true, { var: "x" }] }, context).steps).toEqual([
      step(0, 2, "literal", [], true),
      step(1, 1, "var", ["x"], false),
      step(2, 0, "and", [true, false], false),
    ]);
  });

  test("include constants, and leave out what a short circuit skips", () => {
    const { steps } = traceOf({ or: [{ "+": [1, 2] }, { var: "x" }] }, {});
    expect(steps.map(({ operator }) => operator)).toEqual(["literal", "literal", "+", "or"]);
  });

  test("count the innermost iteration", () => {
    const { steps } = traceOf({ map: [{ var: "" }, { map: [{ var: "" }, { "!": { var: "" } }] }] }, [
      [5, 6, 7],
      [8],
    ]);
    const places = (name) =>
      steps
        .filter(({ operator }) => operator === name)
        .map((step) => [step.iteration_index, step.iteration_total]);
    expect(places("!")).toEqual([
      [0, 3],
      [1, 3],
      [2, 3],
      [0, 1],
    ]);
    expect(places("map")).toEqual([
      [0, 2],
      [1, 2],
      [undefined, undefined],
    ]);
  });

  test("keep each context of a reduce as it was", () => {
    const { steps } = traceOf(
      { reduce: [{ var: "" }, { merge: [{ var: "accumulator" }, { var: "current" }] }, []] },
      [1, 2],
    );
    expect(
      steps.filter(({ operator }) => operator === "merge").map(({ context, result }) => [context, result]),
    ).toEqual([
      [{ current: 1, accumulator: [] }, [1]],
      [{ current: 2, accumulator: [1] }, [1, 2]],
    ]);
  });

  test("carry an error up to the root, or to the try that catches it", () => {
    const error = 'Thrown: {"type":"Late"}';
    const failing = { "!": { throw: "Late" } };
    expect(traceOf(failing, null)).toMatchObject({ result: null, error });
    const caught = traceOf({ try: [failing, { var: "type" }] }, null);
    expect(caught).not.toHaveProperty("error");
    expect(caught.steps.map((step) => step.error)).toEqual([null, error, error, null, null]);
  });
});

describe("custom operators", () => {
  test("run once and show their arguments", () => {
    let calls = 0;
    const { steps } = traceOf({ scale: [2, 3] }, null, { operators: { scale: ([a, b]) => a * b * ++calls } });
    expect(steps.at(-1)).toMatchObject({ operator: "scale", input_values: [2, 3], result: 6 });
    expect(calls).toBe(1);
  });

  test("show each run of a lazy operand", () => {
    const operators = { both: { lazy: ([operand]) => [operand({ n: 1 }), operand({ n: 2 })] } };
    const { steps } = traceOf({ both: [{ var: "n" }] }, null, { operators });
    expect(steps.map(({ context, result }) => [context, result])).toEqual([
      [{ n: 1 }, 1],
      [{ n: 2 }, 2],
      [null, [1, 2]],
    ]);
  });

  test("may trace another rule meanwhile", () => {
    const rule = { "+": [1, { inner: [] }, 3] };
    const inner = () => traceOf({ "*": [2, { var: "" }] }, 4).result;
    expect(traceOf(rule, null, { operators: { inner } })).toEqual(
      traceOf(rule, null, { operators: { inner: () => 8 } }),
    );
  });
});

test("a trace too large for the memory limit gets that limit's error", () => {
  const rule = new DataLogic({ limits: { memoryBytes: 100_000 } }).compile({
    cat: Array(100).fill({ var: "n" }),
  });
  const data = { n: 1, padding: "x".repeat(10_000) };
  expect(rule.evaluate(data)).toHaveLength(100);
  expect(() => rule.trace(data)).toThrow(/memoryBytes/);
  expect(rule.trace({ n: 1 }).steps).toHaveLength(101);
});
