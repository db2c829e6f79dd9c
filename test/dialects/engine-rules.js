// Seeded random rules for json-logic-engine: those of the common generator, reworded into what it has of its own.
import { createRandom } from "../../bench/workloads/support/random.js";
import { createRandomRules, JSON_LOGIC_JS_OPERATORS } from "../support/random-rules.js";

const OPERATORS = [
  ...JSON_LOGIC_JS_OPERATORS.filter((name) => name !== "log"),
  ..."val exists preserve ?? try throw length".split(" "),
];
const ESCAPED_PATHS = ["a\\.b", "a\\/b", "a\\\\b", "a\\b", "a/b", ".", "..", ".n", "inner.a\\.b"];
const ODD_MEMBERS = { "a.b": 1, "a/b": 2, "a\\b": 3, "": { "": 4, n: 5 } };

export function createEngineRules(options) {
  const common = createRandomRules({ ...options, operators: OPERATORS });
  const { chance, pick, integer } = createRandom(options.seed + 1000);
  const climb = (path) => "../".repeat(integer(1, 4)) + path;

  function rewordPath(path) {
    return pick([
      () => climb(path),
      () => `../../${path}`,
      () => `../${pick(["index", "iterator", "iterator.length", "length", "0"])}`,
      () => pick(ESCAPED_PATHS),
      () => ({
        cat: pick([
          [climb(""), path],
          [path.slice(0, 6), path.slice(6)],
        ]),
      }),
    ])();
  }

  function wrap(rule) {
    return pick([
      () => ({ pipe: [rule, reword(common.rule())] }),
      () => ({ pipe: [{ var: "inner" }, rule, { var: pick(["", "0", "n"]) }] }),
      () => ({ eachKey: { n: rule, 1: { var: "m" } } }),
      () => ({ get: [rule, pick(["n", "0", "length", "0.n", ""]), ...(chance(0.5) ? [7] : [])] }),
      () => ({ keys: chance(0.5) ? rule : [rule] }),
    ])();
  }

  function reword(rule) {
    if (Array.isArray(rule)) return rule.map(reword);
    if (typeof rule !== "object" || rule === null || "preserve" in rule) return rule;
    let [[name, operands]] = Object.entries(rule);
    if (name === "var" && typeof operands === "string" && chance(0.25)) return { var: rewordPath(operands) };
    if (chance(0.3)) name = { "!": "not", all: "every" }[name] ?? name;
    const reworded = { [name]: reword(operands) };
    return chance(0.1) ? wrap(reworded) : reworded;
  }

  function data() {
    const record = common.data();
    return record?.constructor === Object && chance(0.5) ? { ...record, ...ODD_MEMBERS } : record;
  }

  return { rule: () => reword(common.rule()), data };
}
