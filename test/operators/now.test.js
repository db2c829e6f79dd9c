// `now` has no fixed result, so these cases cannot be data.
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { CompiledRule, evaluate } from "wasmlogic";

const instant = (result) => Date.parse(JSON.parse(result));

test("now is the current time", () => {
  const startOfSecond = Math.floor(Date.now() / 1000) * 1000;
  const now = instant(evaluate('{"now":[]}', "null"));
  expect(now).toBeGreaterThanOrEqual(startOfSecond);
  expect(now).toBeLessThanOrEqual(Date.now());
});

test("now is read once per evaluation", () => {
  const items = JSON.stringify(Array(20_000).fill(0));
  const times = JSON.parse(evaluate('{"map":[{"var":""},{"now":[]}]}', items));
  expect(new Set(times).size).toBe(1);
});

test("now is not folded into a compiled rule", async () => {
  const rule = new CompiledRule('{"cat":[{"now":[]}]}');
  const first = instant(rule.evaluate("null"));
  await sleep(1050);
  expect(instant(rule.evaluate("null"))).toBeGreaterThan(first);
});
