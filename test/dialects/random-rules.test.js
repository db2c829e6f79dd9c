import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { scaled } from "../support/effort.js";
import { ALL_OPERATORS, createRandomRules } from "../support/random-rules.js";
import { outcomesByRoute, typedOutcome } from "../support/typed-outcome.js";

const now = () => new Date("2031-03-09T00:00:00Z");

test("a seed always gives the same rules and data, and another seed gives others", () => {
  const sample = (seed) => {
    const random = createRandomRules({ seed });
    return Array.from({ length: 20 }, () => [random.rule(), random.data()]);
  };
  expect(sample(1)).toEqual(sample(1));
  expect(sample(1)).not.toEqual(sample(2));
});

test.each(ALL_OPERATORS.filter((name) => name !== "throw"))("most noiseless uses of %s succeed", (name) => {
  const engine = new DataLogic({ now });
  const random = createRandomRules({ seed: 1, operators: [name], depth: 1, noise: 0 });
  const outcomes = Array.from({ length: 100 }, () =>
    typedOutcome(() => engine.evaluate(random.rule(), random.data())),
  );
  expect(outcomes.filter((outcome) => "result" in outcome).length).toBeGreaterThan(60);
});

test.each(["datalogic", "community", "json-logic-js", "json-logic-engine", "flagd"])(
  "objects, Data and text agree in %s",
  (dialect) => {
    const engine = new DataLogic({ dialect, now });
    const random = createRandomRules({ seed: 5, depth: 4 });
    for (let i = 0; i < scaled(750); i++) {
      const rule = JSON.stringify(random.rule());
      const data = JSON.stringify(random.data());
      const { text, ...others } = outcomesByRoute(engine, rule, data);
      expect(others, `${rule} on ${data}`).toEqual({ object: text, data: text });
    }
  },
);
