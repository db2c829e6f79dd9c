// An explanation is sound if the verdict survives any change to the variables that it does not name.

import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { DataLogic, LogicError } from "wasmlogic";
import { createEngineRules } from "../../dialects/engine-rules.js";
import { scaled } from "../../support/effort.js";
import { ALL_OPERATORS, createRandomRules } from "../../support/random-rules.js";

const RULE_COUNT = scaled(250);
const CHANGES_PER_RULE = 6;
const OPERATOR_SETS = {
  conditions: "var val and or ! if switch < == in + all some none filter sort merge map".split(" "),
  "all operators": ALL_OPERATORS,
};

const isContainer = (value) => typeof value === "object" && value !== null;

function unlessItFails(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof LogicError) return undefined;
    throw error;
  }
}

/** The index `01` is the index `1`. */
const keysOf = (path) => (path === "" ? [] : path.split(".").map((key) => key.replace(/^0+(?=\d+$)/, "")));

function valueAt(data, path) {
  const child = (value, key) => (Object.hasOwn(Object(value), key) ? value[key] : undefined);
  return keysOf(path).reduce(child, data);
}

/** `data` with the values of `other` wherever no path leads. A list that a path enters keeps its length. */
function changedOutside(paths, data, other) {
  if (paths.length === 0) return other;
  if (!isContainer(data) || paths.some((keys) => keys.length === 0)) return data;
  const changed = (key, replacement) => {
    const inner = paths.filter((keys) => keys[0] === key).map((keys) => keys.slice(1));
    return changedOutside(inner, data[key], replacement);
  };
  if (Array.isArray(data)) return data.map((_, i) => changed(`${i}`, other?.[i] ?? i));
  const keys = new Set([...Object.keys(data), ...Object.keys(isContainer(other) ? other : {})]);
  const entries = [...keys].map((key) => [key, changed(key, other?.[key])]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** A reason's path is not escaped, so it cannot be followed if a key is empty or has a dot. */
const hasOddKeys = (data) => Object.hasOwn(Object(data), "a.b");

function* explainedCases(engine, random) {
  for (let i = 0; i < RULE_COUNT; i++) {
    const [logic, data] = [random.rule(), random.data()];
    if (hasOddKeys(data)) continue;
    const rule = unlessItFails(() => engine.compile(logic));
    const result = rule && unlessItFails(() => rule.evaluate(data));
    if (result !== undefined) yield { logic, data, rule, result, explanation: rule.explain(data) };
  }
}

function shortest(faults) {
  const texts = faults.map((fault) => JSON.stringify(fault));
  return texts.sort((a, b) => a.length - b.length).slice(0, 3);
}

describe.each(["datalogic", "community", "json-logic-js", "flagd"])("%s", { timeout: 600_000 }, (dialect) => {
  const engine = new DataLogic({ dialect, now: () => new Date(0) });
  const truthiness = engine.compile({ "!!": [{ var: "value" }] });
  const verdictOf = (value) => truthiness.evaluate({ value });

  // That dialect's rules have operators of their own.
  const [create, sets] =
    dialect === "flagd" ? [createEngineRules, { "its own": [] }] : [createRandomRules, OPERATOR_SETS];

  describe.each(Object.entries(sets))("%s", (_, operators) => {
    test("changing variables that no reason names never changes the verdict", () => {
      const random = create({ seed: 51, operators, depth: 4 });
      const faults = [];
      let changes = 0;
      for (const { logic, data, rule, result, explanation } of explainedCases(engine, random)) {
        if (explanation.reasons.some((reason) => reason.omitted)) continue;
        const paths = explanation.variables.map(keysOf);
        for (let i = 0; i < CHANGES_PER_RULE; i++) {
          const changed = changedOutside(paths, data, random.data());
          const after = unlessItFails(() => rule.evaluate(changed));
          if (after === undefined || hasOddKeys(changed) || isDeepStrictEqual(changed, data)) continue;
          changes++;
          if (verdictOf(after) !== verdictOf(result))
            faults.push({ logic, text: explanation.text, data, changed });
        }
      }
      expect(shortest(faults)).toEqual([]);
      expect(changes).toBeGreaterThan(RULE_COUNT / 2);
    });

    test("the result is evaluate's, and each value is at its path in the data", () => {
      const random = create({ seed: 52, operators, depth: 4 });
      const faults = [];
      let valueCount = 0;
      for (const { logic, data, result, explanation } of explainedCases(engine, random)) {
        if (!isDeepStrictEqual(explanation.result, result)) faults.push({ logic, data, result });
        for (const { rule, values, absent = [] } of explanation.reasons) {
          for (const [path, value] of Object.entries(values)) {
            valueCount++;
            // The dialects differ on a length, a character and the index `01`. The empty key is written as the root is.
            const isAmbiguous =
              /(^|\.)(length|01)$|^$/.test(path) ||
              typeof valueAt(data, path.replace(/\.?[^.]*$/, "")) === "string";
            // To `exists`, everything inside a list is absent.
            const isHiddenFromExists = /\.\d/.test(path) && JSON.stringify(rule).includes('"exists"');
            if (absent.includes(path) && (isAmbiguous || isHiddenFromExists)) continue;
            if (!isDeepStrictEqual(valueAt(data, path), absent.includes(path) ? undefined : value))
              faults.push({ logic, path, value, data });
          }
        }
      }
      expect(shortest(faults)).toEqual([]);
      expect(valueCount).toBeGreaterThan(RULE_COUNT / 4);
    });
  });
});
