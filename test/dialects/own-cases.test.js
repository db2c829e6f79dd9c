// Cases that need no shared data. Those on which the dialects differ are in docs/dialects.md.
import jsonLogic from "json-logic-js";
import { describe, expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { expectTypedCase } from "../support/typed-outcome.js";

function expectResult(dialect, rule, data, result) {
  const texts = { rule: JSON.stringify(rule), data: JSON.stringify(data), result: JSON.stringify(result) };
  expectTypedCase(new DataLogic({ dialect }), texts);
}

describe.each(["datalogic", "community", "json-logic-js", "json-logic-engine", "flagd"])(
  "in %s",
  (dialect) => {
    test.each([
      ["inherited properties are absent", [{ var: "constructor" }, { var: "__proto__" }], {}, [null, null]],
      ["a falsy value beats the default", { var: ["n", 9] }, { n: 0 }, 0],
      ["scopes reach outwards", { map: [[1], { val: [[2], "n"] }] }, { n: 4 }, [4]],
      ["try sees a thrown type", { try: [{ throw: "Late" }, { var: "type" }] }, null, "Late"],
      ["dates move by durations", { "+": [{ datetime: "2031-03-09" }, "1d"] }, null, "2031-03-10T00:00:00Z"],
    ])("%s", (_, rule, data, result) => expectResult(dialect, rule, data, result));
  },
);

test.each(["datalogic", "community"])("?: with a spare operand gives its third whole in %s", (dialect) => {
  expectResult(dialect, { "?:": [{ var: "no" }, 1, { var: "items" }, 2] }, { items: [5, 6] }, [5, 6]);
});

test.each([
  ["a string is indexed by UTF-16 unit", { var: "s.1" }, { s: "🚲" }, "\udeb2"],
  ["half of a pair is found in the pair", { in: ["\ud83d", "🚲"] }, null, true],
  ["two halves join", { "===": [{ cat: ["\ud83d", "\udeb2"] }, "🚲"] }, null, true],
  ["strings order by UTF-16 unit", { "<": ["🚲", "\uffff"] }, null, true],
  ["an array equals itself", { "===": [{ var: "a" }, { var: "a" }] }, { a: [1] }, true],
  ["an array converts through its text", { "==": [[[1], 2], "1,2"] }, null, true],
  ["- reads hexadecimal and + does not", [{ "-": ["0x10", 0] }, { "+": ["0x10"] }], null, [16, 0]],
  ["infinity lives on inside the rule", { cat: [{ "/": [1, 0] }] }, null, "Infinity"],
  ["* leaves a lone operand as it is", { "*": ["2"] }, null, "2"],
  ["?: chains like if", { "?:": [false, 1, true, 2] }, null, 2],
])("as in json-logic-js, %s", (_, rule, data, result) => {
  expect(jsonLogic.apply(rule, data)).toEqual(result);
  expectResult("json-logic-js", rule, data, result);
});
