// Holds a dialect to a package's answers, by each way that data can enter the engine.
import { isDeepStrictEqual } from "node:util";
import { expect } from "vitest";
import { DataLogic } from "wasmlogic";
import { scaled } from "../support/effort.js";
import { outcomesByRoute, typedOutcome } from "../support/typed-outcome.js";

const CASES = scaled(250);

/**
 * @param {object} options
 * @param {string} options.dialect
 * @param {{ rule(): unknown, data(): unknown }} options.random
 * @param {(rule: string, data: string) => unknown} options.expected undefined where nothing is promised
 * @param {(outcome: object) => unknown} options.observe what the package shows of an outcome
 */
export function expectAgreement({ dialect, random, expected, observe }) {
  const engine = new DataLogic({ dialect });
  const live = new DataLogic({ dialect, objects: "live" });
  const differences = [];
  let compared = 0;
  for (let i = 0; i < CASES; i++) {
    const rule = JSON.stringify(random.rule());
    const data = JSON.stringify(random.data());
    const { text, ...others } = outcomesByRoute(engine, rule, data);
    const asJson = (value) => JSON.parse(JSON.stringify(value));
    others.live = typedOutcome(() => asJson(live.evaluate(JSON.parse(rule), JSON.parse(data))));
    const wanted = expected(rule, data);
    if (wanted !== undefined) compared++;
    const isRight = wanted === undefined || isDeepStrictEqual(observe(text), wanted);
    if (isRight && Object.values(others).every((outcome) => isDeepStrictEqual(outcome, text))) continue;
    differences.push(`${rule} gives ${JSON.stringify({ wanted, text, ...others })} on ${data}`);
  }
  const shortest = differences.sort((a, b) => a.length - b.length).slice(0, 10);
  expect(shortest, `${differences.length} differences`).toEqual([]);
  expect(compared).toBeGreaterThan(CASES * 0.8);
}
