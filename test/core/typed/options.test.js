import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { failureOf } from "./failure-of.js";

const engine = new DataLogic();

test.each([
  [null, "the options must be an object, got null"],
  [{ stict: true }, 'unknown option "stict"'],
  [{ strict: "yes" }, "the option strict must be of type boolean, got a string"],
  [{ dialect: "toString" }, 'unknown dialect "toString"'],
  [{ limits: null }, "the option limits must be of type object, got null"],
  [{ limits: { step: 1 } }, 'unknown limit "step"'],
  [{ limits: { steps: 0 } }, "the limit steps must be a number from 1 up, got 0"],
  [{ limits: { steps: NaN } }, "got NaN"],
  [{ operators: { double: 2 } }, "the operator double must be a function or { lazy: function }"],
])("the options %j are refused", (options, problem) => {
  const { type, message } = failureOf(() => new DataLogic(options));
  expect(type).toBe("Invalid Arguments");
  expect(message).toContain(problem);
});

test.each([
  ["the rule must be a string of JSON", () => engine.parseLogic({})],
  ["the data must be a string of JSON", () => engine.evaluateStr("1", {})],
  ["the data must be a string or a Uint8Array", () => engine.parseData({})],
  ["the rules must be an array", () => engine.compileSet({})],
  ["the lines must be a Uint8Array", () => engine.compile(1).evaluateLines("1")],
  ["name must be a string", () => engine.registerOperator(1, () => 1)],
])("%s", (problem, call) => expect(failureOf(call).message).toContain(problem));

test("an undefined option is the default, and a limit may be infinite", () => {
  const limits = { steps: Infinity, memoryBytes: Infinity, inputBytes: Infinity, dataDepth: undefined };
  expect(new DataLogic({ dialect: undefined, limits }).evaluateStr('{"var":"a"}', '{"a":[1]}')).toEqual([1]);
});

test("templating builds objects, and leaves out undefined members", () => {
  const template = { total: { "+": [1, { var: "" }] }, note: null, skipped: undefined };
  expect(new DataLogic({ templating: true }).evaluate(template, 2)).toStrictEqual({ total: 3, note: null });
});

test("now is the engine's clock", () => {
  const now = () => new Date("2024-02-29T12:00:00Z");
  expect(new DataLogic({ now }).evaluate({ now: [] })).toBe("2024-02-29T12:00:00Z");
});
