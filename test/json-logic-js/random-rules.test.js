import { inspect, isDeepStrictEqual } from "node:util";
import original from "json-logic-js";
import { expect, test } from "vitest";
import ours from "wasmlogic/json-logic-js";
import { createRandom } from "../../bench/workloads/support/random.js";
import { scaled } from "../support/effort.js";
import { createRandomRules, JSON_LOGIC_JS_OPERATORS } from "../support/random-rules.js";

const RULES = scaled(750);
const operators = JSON_LOGIC_JS_OPERATORS.filter((name) => name !== "log");

const NOT_JSON = [
  ...[undefined, NaN, Infinity, -Infinity, -0, new Date(0), new Date("2031-03-09"), new Date(NaN)],
  ...[/a/, new Set([1]), () => 1, Object(2), Object("ab"), new Uint8Array([1, 2])],
  ...[{ valueOf: () => 3, toString: () => "three" }, "long ".repeat(30), 2 ** 60],
];

/** The same members, as getters of a prototype. */
function withGetters(object) {
  const getters = Object.entries(object).map(([key, value]) => [key, { get: () => value }]);
  return Object.create(Object.create(Object.prototype, Object.fromEntries(getters)));
}

function enliven(value, random, isRule) {
  const inner = (member) => enliven(member, random, isRule);
  if (Array.isArray(value)) return value.map(inner);
  if (typeof value !== "object" || value === null) return random.chance(0.15) ? random.pick(NOT_JSON) : value;
  const object = Object.fromEntries(Object.entries(value).map(([key, member]) => [key, inner(member)]));
  // json-logic-js takes this for an operand that was not written.
  if (isRule && Array.isArray(object.reduce) && object.reduce.length > 2) object.reduce[2] ??= null;
  if (isRule || random.chance(0.6)) return object;
  return random.chance(0.5) ? withGetters(object) : new Proxy({}, { get: (_, key) => object[key] });
}

/** json-logic-js runs an object from the data as a rule when it is a path of `missing`, which we never do. */
const RAN_THE_DATA = "ran the data";

function outcome({ apply }, rule, data) {
  try {
    return { result: apply(rule, data) };
  } catch (error) {
    return error.message.startsWith("Unrecognized") ? RAN_THE_DATA : "throws";
  }
}

test.each([
  ["JSON", (value) => value],
  ["live values", enliven],
])("random rules give what json-logic-js gives, on %s", (_, dress) => {
  const source = createRandomRules({ seed: 11, operators });
  const random = createRandom(12);
  const differences = [];
  for (let i = 0; i < RULES; i++) {
    const rule = dress(source.rule(), random, true);
    const data = dress(source.data(), random, false);
    const [got, expected] = [ours, original].map((each) => outcome(each, rule, data));
    if (expected !== RAN_THE_DATA && !isDeepStrictEqual(got, expected))
      differences.push({ rule, got, expected, data });
  }
  const shown = differences.map((each) => inspect(each, { depth: 8, breakLength: Infinity, compact: true }));
  expect(shown.sort((a, b) => a.indexOf("got:") - b.indexOf("got:")).slice(0, 25)).toEqual([]);
});
