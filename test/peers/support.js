import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { inspect, isDeepStrictEqual } from "node:util";

const require = createRequire(import.meta.url);

/** This folder is a package of its own, so the project's name resolves only from the root. */
export const requireOurs = createRequire(new URL("../../package.json", import.meta.url));
export const ours = requireOurs("wasmlogic/json-logic-js");
export const original = require("json-logic-js");

/** A new copy of a package, which gets `jsonLogic` where it asks for json-logic-js, as by a bundler's alias. */
export function requireWith(jsonLogic, name, file) {
  const folder = fileURLToPath(new URL(`node_modules/${name}/`, import.meta.url));
  for (const path of Object.keys(require.cache)) if (path.startsWith(folder)) delete require.cache[path];
  require.cache[require.resolve("json-logic-js")].exports = jsonLogic;
  return require(file ? folder + file : name);
}

function outcomeOf(run) {
  try {
    return { result: run() };
  } catch (error) {
    return { error: String(error) };
  }
}

/** Asserts that both give the same for each `[rule, data]`, and returns what they give. */
export function assertSameAnswers([applyOurs, applyOriginal], cases) {
  const differences = [];
  const outcomes = cases.map(([rule, data]) => {
    const [got, expected] = [applyOurs, applyOriginal].map((apply) => outcomeOf(() => apply(rule, data)));
    if (!isDeepStrictEqual(got, expected))
      differences.push(inspect({ rule, got, expected, data }, { depth: 12, breakLength: Infinity }));
    return expected;
  });
  const shortest = differences.sort((a, b) => a.length - b.length).slice(0, 5);
  assert.equal(
    differences.length,
    0,
    `${differences.length} of ${cases.length} differ:\n${shortest.join("\n")}`,
  );
  return outcomes;
}

/** Agreement proves little if nearly every rule fails, or gives the same. */
export function assertMixedVerdicts(outcomes) {
  for (const verdict of [true, false]) {
    const share = outcomes.filter(({ result }) => result === verdict).length / outcomes.length;
    assert.ok(share > 0.2, `${share} of the answers are ${verdict}`);
  }
}
