import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { certificates, operators, rules } from "./certificate-rules.js";

const engine = new DataLogic({ dialect: "json-logic-js", operators });
const refusals = rules
  .map((logic) => engine.compile(logic))
  .flatMap((rule) => certificates.map((data) => ({ rule, data, ...rule.explain(data) })))
  .filter(({ result }) => !result);

test("no explanation of a refused certificate prints a record", () => {
  expect(refusals.length).toBeGreaterThan(60);
  expect(refusals.map(({ text }) => text).filter((text) => text.includes('{"'))).toEqual([]);
});

test("each shows the dates that its deciding conditions computed", () => {
  const datesOf = ({ rule, data }) =>
    rule
      .trace(data)
      .steps.filter(({ operator }) => operator === "plusTime")
      .filter(({ input_values: [, amount] }) => amount !== 0)
      .map(({ result }) => result.slice(0, 10));
  const dated = refusals.filter((refusal) => datesOf(refusal).length > 0);
  // A condition that held inside a false `and` decided nothing, so the last date that was computed is the one.
  expect(dated.length).toBeGreaterThan(15);
  expect(dated.filter((refusal) => !refusal.text.includes(datesOf(refusal).at(-1)))).toEqual([]);
});

test("check finds nothing wrong with the rules", () => {
  expect(rules.flatMap((logic) => engine.check(logic))).toEqual([]);
});
