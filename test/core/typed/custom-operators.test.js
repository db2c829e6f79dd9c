import { describe, expect, test, vi } from "vitest";
import { DataLogic } from "wasmlogic";
import { failureOf } from "./failure-of.js";

const engineWith = (operators, options) => new DataLogic({ operators, ...options });
const throwing = (error) => () => {
  throw error;
};

describe("eager operators", () => {
  test("get their arguments' values", () => {
    const engine = engineWith({ list: (args) => args });
    const args = [1.5, "é", null, true, [1], { var: "a" }];
    expect(engine.evaluate({ list: args }, { a: { b: 2 } })).toEqual([1.5, "é", null, true, [1], { b: 2 }]);
    expect(engine.evaluate({ list: 1 })).toEqual([1]);
    expect(engine.evaluate({ list: [] })).toEqual([]);
  });

  test("are never folded", () => {
    let count = 0;
    const rule = engineWith({ next: () => ++count }).compile({ "+": [{ next: [] }, 10] });
    expect([count, rule.evaluate(), rule.evaluate()]).toEqual([0, 11, 12]);
  });

  test.each([
    ["+", { "+": [1, 2] }],
    ["var", { var: "a" }],
    ["if", { if: [true, 1, 2] }],
    ["<", { "<": [{ var: "a" }, 2] }],
    ["preserve", { preserve: 1 }],
  ])("may replace %s on one engine", (name, logic) => {
    expect(engineWith({ [name]: () => "mine" }).evaluate({ cat: [logic, "!"] }, { a: 1 })).toBe("mine!");
    expect(new DataLogic().evaluate(logic, { a: 1 })).not.toBe("mine");
  });

  test("a rule keeps the operators it was compiled with", () => {
    const engine = engineWith({ version: () => 1 });
    const rule = engine.compile({ version: [] });
    expect(engine.evaluate({ version: [] })).toBe(1);
    expect(engine.registerOperator("version", () => 2)).toBe(engine);
    expect([rule.evaluate(), engine.evaluate({ version: [] })]).toEqual([1, 2]);
  });
});

describe("lazy operators", () => {
  test("run only the arguments they call, on any data", () => {
    const engine = engineWith({ each: { lazy: ([body]) => [body(), body({ n: 2 }), body(null)] } });
    expect(engine.evaluate({ each: [{ var: "n" }, { throw: "unused" }] }, { n: 1 })).toEqual([1, 2, null]);
  });

  test("may catch an argument's error, or let it through", () => {
    const engine = engineWith({
      typeOfError: { lazy: ([body]) => failureOf(body).type },
      pass: { lazy: ([body]) => body() },
    });
    expect(engine.evaluate({ typeOfError: [{ throw: "Late" }] })).toBe("Late");
    const error = failureOf(() => engine.evaluate({ pass: [{ throw: "Late" }] }));
    expect(error).toMatchObject({ type: "Late", pointer: "/pass/0", thrown: { type: "Late" } });
    expect(engine.evaluate({ try: [{ pass: [{ throw: "Late" }] }, { var: "type" }] })).toBe("Late");
  });

  test("cannot use an argument or the context after returning", () => {
    const lazy = vi.fn(() => 1);
    engineWith({ keep: { lazy } }).evaluate({ keep: [2] });
    const [[argument], context] = lazy.mock.calls[0];
    expect(failureOf(argument).message).toContain("while it runs");
    expect(failureOf(() => context.data).message).toContain("while it runs");
  });
});

describe("context.data", () => {
  const engine = engineWith({ here: (_, { data }) => data, pass: { lazy: ([body]) => body({ given: 1 }) } });
  const data = { items: [{ a: 1, b: 2 }], other: "é" };
  const text = JSON.stringify(data);
  const logic = [
    { here: [] },
    { map: [{ var: "items" }, [{ var: "a" }, { here: [] }]] },
    { pass: { here: [] } },
  ];
  const rule = engine.compile(logic);

  test.each(
    Object.entries({
      "an object": () => rule.evaluate(data),
      text: () => JSON.parse(rule.evaluateText(text)),
      Data: () => rule.evaluate(engine.parseData(text)),
      lines: () => JSON.parse(Buffer.from(rule.evaluateLines(Buffer.from(text)))),
      "a set": () => engine.compileSet(logic).evaluate(data),
    }),
  )("is the whole current data, from %s", (_, run) => {
    expect(run()).toEqual([data, [[1, data.items[0]]], { given: 1 }]);
  });

  test("is a copy", () => {
    const input = { n: 1 };
    const bump = (_, context) => ++context.data.n;
    expect(engineWith({ bump }).evaluate([{ bump: [] }, { var: "n" }], input)).toEqual([2, 1]);
    expect(input).toEqual({ n: 1 });
  });
});

describe("calling the engine again", () => {
  test("keeps the outer values while memory grows", () => {
    const engine = engineWith({
      grow: () => engine.evaluate({ length: { var: "" } }, "x".repeat(30_000_000)),
    });
    const rule = engine.compile({ cat: [{ upper: { var: "a" } }, { grow: [] }, { var: "a" }] });
    expect(rule.evaluateText('{"a":"é"}')).toBe('"É30000000é"');
    expect(rule.evaluate({ a: "é" })).toBe("É30000000é");
  });

  test("a result's getter may do it too", () => {
    const engine = engineWith({ make: () => ["a", { toJSON: () => engine.evaluate({ var: "" }, ["b"]) }] });
    expect(engine.evaluate({ make: [] })).toEqual(["a", ["b"]]);
  });

  test("recursion works, and ends at ruleDepth", () => {
    const engine = engineWith({ again: ([n]) => factorial.evaluate(n) });
    const n = { var: "" };
    const factorial = engine.compile({ if: [n, { "*": [n, { again: { "-": [n, 1] } }] }, 1] });
    expect(failureOf(() => factorial.evaluate(-1)).message).toContain("Limit exceeded: ruleDepth");
    expect(factorial.evaluate(5)).toBe(120);
  });
});

describe("errors", () => {
  test.each([
    [new RangeError("too far"), "Operator Error", "too far"],
    ["Declined", "Declined", "Declined"],
    [{ type: "Declined", message: "no funds" }, "Declined", "no funds"],
  ])("throwing %s is caught by try, or becomes the cause", (cause, type, message) => {
    const engine = engineWith({ fail: throwing(cause) });
    expect(engine.evaluate({ try: [{ fail: [] }, { var: "" }] })).toEqual({ type, message });
    const error = failureOf(() => engine.evaluate({ "!": [{ fail: [] }] }));
    expect(error).toMatchObject({ type, operator: "fail", pointer: "/!/0" });
    expect(error.cause).toBe(cause);
  });

  test.each([undefined, null, 0, Symbol("s"), Object.create(null), { message: Symbol("s") }])(
    "throwing oddity %# is reported",
    (cause) => {
      const error = failureOf(() => engineWith({ fail: throwing(cause) }).evaluate({ fail: [] }));
      expect(error).toMatchObject({ type: "Operator Error", operator: "fail" });
      expect(error.cause).toBe(cause);
    },
  );

  test.each([async () => 1, () => Promise.reject(new Error("late"))])("a promise is refused (%#)", (load) => {
    expect(failureOf(() => engineWith({ load }).evaluate({ load: [] })).message).toContain(
      "load returned a promise",
    );
  });

  test("a result without a JSON form is refused", () => {
    const { message } = failureOf(() => engineWith({ make: () => new Map() }).evaluate({ make: [] }));
    expect(message).toContain("the result of make is a Map");
  });

  test("neither try nor an operator can catch a limit", () => {
    const swallow = { lazy: ([body]) => failureOf(body).type };
    const engine = engineWith({ swallow }, { limits: { steps: 1000 } });
    const rule = engine.compile({ try: [{ swallow: { map: [{ var: "" }, { "+": [{ var: "" }, 1] }] } }, 0] });
    expect(failureOf(() => rule.evaluate(Array(5000).fill(1))).message).toContain("Limit exceeded: steps");
    expect(engine.evaluate({ swallow: { throw: "Plain" } })).toBe("Plain");
  });
});
