import { expect, test } from "vitest";
import { DataLogic, LogicError } from "wasmlogic";

test("a function in a template is refused, not dropped", () => {
  const engine = new DataLogic({ templating: true });
  expect(() => engine.compile({ a: () => 1, b: 1 })).toThrow("the rule at /a is a function");
});

test("a clock that throws fails only the rules that read it", () => {
  const cause = new Error("no clock");
  const now = () => {
    throw cause;
  };
  const [failed, other] = new DataLogic({ now }).compileSet([{ now: [] }, { var: "a" }]).evaluate({ a: 1 });
  expect(failed).toBeInstanceOf(LogicError);
  expect([failed.cause, other]).toEqual([cause, 1]);
});
