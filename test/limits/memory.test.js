import { expect, test } from "vitest";
import { DataLogic, evaluate, initSync } from "wasmlogic";

const CALLS = Number(process.env.MIXED_CALLS ?? 300_000);

test(`memory is flat over ${CALLS} mixed calls, failing ones too`, { timeout: CALLS }, () => {
  const engine = new DataLogic({
    limits: { steps: 2000 },
    operators: { again: ([n]) => engine.evaluate({ "/": [1, { var: "" }] }, n) },
  });
  const rule = engine.compile({ map: [{ var: "a" }, { cat: ["n", { again: { var: "" } }] }] });
  const long = { a: Array(100).fill(1) };
  const calls = [
    (n) => evaluate('{"+":[{"var":"a"},1]}', `{"a":${n}}`),
    (n) => evaluate(`{"<":[{"var":"a"},${n}]}`, '{"a":1}'),
    (n) => evaluate('{"var":"a"}', `{"a":[${n},`),
    (n) => evaluate(`{"nope${n}":1}`, "1"),
    (n) => rule.evaluate({ a: [n % 3] }),
    (n) => rule.evaluate(engine.parseData(`{"a":[${n}]}`)),
    (n) => (n % 50 === 6 ? rule.evaluate(long) : rule.evaluateText('{"a":[]}')),
    (n) =>
      n % 20 === 7 ? [rule.trace({ a: [n] }), rule.explain({ a: [n] })] : engine.compile({ var: `k${n}` }),
    (n) => rule.evaluateLines(Buffer.from(n % 10 ? '{"a":[]}' : "{\n[]")),
  ];
  let failures = 0;
  function run(count) {
    for (let n = 0; n < count; n++) {
      try {
        calls[n % calls.length](n);
      } catch (error) {
        if (!/^(Parse error|Invalid operator|Limit exceeded|Operator error)/.test(error.message ?? error))
          throw error;
        failures++;
      }
    }
    return initSync().memory.buffer.byteLength;
  }
  const warm = run(100_000);
  expect(run(CALLS)).toBeLessThanOrEqual(warm * 1.25);
  expect(failures).toBeGreaterThan(CALLS / 5);
});
