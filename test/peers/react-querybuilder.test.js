// Random queries, exported by @react-querybuilder/core and run with the operations that it asks for.
import { test } from "node:test";
import { defaultOperators, formatQuery, jsonLogicAdditionalOperators } from "@react-querybuilder/core";
import { createRandom } from "../../bench/workloads/support/random.js";
import { assertMixedVerdicts, assertSameAnswers, original, ours } from "./support.js";

const { chance, pick, integer, list } = createRandom(1);

const VALUES = {
  name: () => pick(["Ada", "Adam", "Zoë", "da", ""]),
  "address.city": () => pick(["Oslo", "Ada", "Rome"]),
  age: () => pick([0, 17, 18, 40, "18"]),
  member: () => chance(0.5),
  born: () => pick(["1990-05-17", "2001-01-01", "2001-01-01T00:00:00Z"]),
};
const MATCH_MODES = ["all", "some", "none", "atLeast", "atMost", "exactly"];

function condition(fields) {
  const field = pick(fields);
  const operator = pick(defaultOperators).name;
  const isField = chance(0.1);
  const one = isField ? () => pick(fields) : VALUES[field];
  const value = /^(not)?(in|between)$/i.test(operator) ? [one(), one()] : one();
  return { field, operator, value, valueSource: isField ? "field" : "value" };
}

function group(depth, fields = Object.keys(VALUES)) {
  const rule = () => {
    if (depth === 0 || chance(0.6)) return condition(fields);
    if (chance(0.5)) return group(depth - 1);
    const match = { mode: pick(MATCH_MODES), threshold: pick([1, 2, 0.5]) };
    return { field: "friends", operator: "=", match, value: group(0, ["name", "age"]) };
  };
  return { combinator: pick(["and", "or"]), not: chance(0.2), rules: list(1, 3, rule) };
}

function person(hasFriends) {
  const usually = (value) => (chance(0.9) ? value : pick([null, undefined]));
  return {
    name: usually(VALUES.name()),
    address: usually({ city: VALUES["address.city"]() }),
    age: usually(VALUES.age()),
    member: usually(VALUES.member()),
    born: usually(chance(0.5) ? VALUES.born() : new Date(VALUES.born())),
    friends: hasFriends ? usually(list(0, 3, () => person(false))) : undefined,
  };
}

test("exports of @react-querybuilder/core give the same answers", () => {
  for (const [name, operation] of Object.entries(jsonLogicAdditionalOperators)) {
    for (const jsonLogic of [ours, original]) jsonLogic.add_operation(name, operation);
  }
  const cases = Array.from({ length: 1000 }, () => {
    const rule = formatQuery(group(integer(0, 2)), { format: "jsonlogic", parseNumbers: chance(0.5) });
    return list(5, 5, () => [rule, person(true)]);
  });
  assertMixedVerdicts(assertSameAnswers([ours.apply, original.apply], cases.flat()));
});
