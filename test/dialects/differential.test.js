// The json-logic-js dialect against the package itself.
import { isDeepStrictEqual } from "node:util";
import jsonLogic from "json-logic-js";
import { expect, onTestFinished, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { scaled } from "../support/effort.js";
import { createRandomRules, JSON_LOGIC_JS_OPERATORS } from "../support/random-rules.js";
import { outcomesByRoute } from "../support/typed-outcome.js";

const CASES = scaled(625);
const RUNS = [
  { seed: 1, depth: 1, noise: 0.7 },
  { seed: 2, depth: 2, noise: 0.5 },
  { seed: 3, depth: 3, noise: 0.3 },
  { seed: 4, depth: 5, noise: 0.1 },
];

/** What the package returns, as JSON. Where it throws, the dialect promises nothing. */
function packageOutcome(rule, data) {
  try {
    return {
      result: JSON.parse(JSON.stringify(jsonLogic.apply(JSON.parse(rule), JSON.parse(data)) ?? null)),
    };
  } catch {
    return undefined;
  }
}

// A spy would keep every logged value.
function silenceLog() {
  const { log } = console;
  console.log = () => {};
  onTestFinished(() => void (console.log = log));
}

test.each(RUNS)(
  "agrees with json-logic-js on seed $seed, depth $depth, noise $noise",
  { timeout: 0 },
  (run) => {
    silenceLog();
    const engine = new DataLogic({ dialect: "json-logic-js" });
    const random = createRandomRules({ ...run, operators: JSON_LOGIC_JS_OPERATORS });
    const differences = [];
    let compared = 0;
    for (let i = 0; i < CASES; i++) {
      const rule = JSON.stringify(random.rule());
      const data = JSON.stringify(random.data());
      const expected = packageOutcome(rule, data);
      if (!expected) continue;
      compared++;
      const outcomes = outcomesByRoute(engine, rule, data);
      if (Object.values(outcomes).every((outcome) => isDeepStrictEqual(outcome, expected))) continue;
      differences.push(`${rule} gives ${JSON.stringify({ expected, ...outcomes })} on ${data}`);
    }
    const shortest = differences.sort((a, b) => a.length - b.length).slice(0, 10);
    expect(shortest, `${differences.length} differences`).toEqual([]);
    expect(compared).toBeGreaterThan(CASES * 0.9);
  },
);
