// The optimised compile against the rule as written, which a trace runs: with no folding, no pruning of the data,
// no specialised operators and no decision graph.

import assert from "node:assert/strict";
import { DataLogic, LogicError } from "wasmlogic";
import { createRandom } from "../../bench/workloads/support/random.js";
import { createRandomRules } from "../support/random-rules.js";

/** Trees of conditions that repeat their tests, as decision tables do. */
function createTables({ pick, list, chance, integer }) {
  const field = () => ({
    var: chance(0.9) ? pick(["n", "m", "text", "flag", "a", "absent"]) : ["absent", pick([1, "a"])],
  });
  const constant = () => pick([0, 1, 2, "a", "1", ""]);
  function condition(tests, depth) {
    if (depth === 0 || chance(0.3)) return chance(0.8) ? pick(tests) : field();
    const inner = () => condition(tests, depth - 1);
    return pick([
      () => ({ [pick(["and", "or"])]: list(1, 4, inner) }),
      () => ({ [pick(["!", "!!"])]: [inner()] }),
      () => ({ [pick(["if", "?:"])]: list(0, 7, inner) }),
      () => ({
        switch: [field(), list(0, 5, () => [constant(), chance(0.5) ? inner() : integer(0, 9)]), inner()],
      }),
    ])();
  }
  const test = () => ({ [pick(["==", "!=", "===", "<", ">="])]: [field(), constant()] });
  return () => condition(list(1, 4, test), 3);
}

function outcomeOf(action) {
  try {
    const result = action();
    if (result instanceof LogicError) throw result;
    return { result };
  } catch (error) {
    if (!(error instanceof LogicError)) throw error;
    return { error: error.message };
  }
}

export function createOptimiserFuzzer(seed) {
  const random = createRandom(seed);
  const table = createTables(random);
  const makers = [0, 0.1, 0.5].map((noise, i) => createRandomRules({ seed: seed + i, depth: 4 - i, noise }));
  const fixed = { now: () => new Date(0), operators: { log: ([value]) => value } };
  const engines = ["datalogic", "community", "json-logic-js"]
    .flatMap((dialect) => [{}, { strict: true }, { templating: true }].map((more) => ({ dialect, ...more })))
    .map((options) => ({ options, engine: new DataLogic({ ...options, ...fixed }) }));

  return function fuzzOnce() {
    const { options, engine } = random.pick(engines);
    const maker = random.pick(makers);
    const source = random.chance(0.3) ? table() : maker.rule();
    const { result: rule } = outcomeOf(() => engine.compile(source));
    if (!rule) return;
    const set = engine.compileSet([{ var: "inner.n" }, source]);
    for (const data of random.list(3, 3, maker.data)) {
      const { result, error } = rule.trace(data);
      const routes = {
        objects: () => rule.evaluate(data),
        text: () => JSON.parse(rule.evaluateText(JSON.stringify(data))),
        set: () => set.evaluate(data)[1],
      };
      for (const [route, run] of Object.entries(routes)) {
        const outcome = outcomeOf(run);
        // A trace has the mirrored message, to which the typed one may add.
        const agrees = error
          ? outcome.error?.startsWith(error)
          : JSON.stringify(outcome) === JSON.stringify({ result });
        if (!agrees)
          assert.fail(
            JSON.stringify({ route, options, source, data, outcome, asWritten: { result, error } }),
          );
      }
    }
    rule.free();
    set.free();
  };
}
