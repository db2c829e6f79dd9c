// An effect that runs a rule must run again when, and only when, something that the rule read has changed.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { effect, reactive } from "@vue/reactivity";
import { autorun, configure, observable } from "mobx";
import { original, ours, requireOurs } from "./support.js";

configure({ enforceActions: "never" });

const { DataLogic } = requireOurs("wasmlogic");
const live = (dialect) => (rule, data) => new DataLogic({ dialect, objects: "live" }).evaluate(rule, data);

const LIBRARIES = { Vue: [reactive, effect], MobX: [observable, autorun] };
const ENGINES = {
  "json-logic-js itself": original.apply,
  "wasmlogic/json-logic-js": ours.apply,
  "the default dialect": live(),
  "the json-logic-engine dialect": live("json-logic-engine"),
};

const hasTag = { in: ["new", { var: "tags" }] };
const hasLarge = { some: [{ var: "rows" }, { ">": [{ var: "n" }, 5] }] };

/** A rule, a change, and what the effect sees. */
const CASES = {
  "a key that was missed is added": [{ var: "coupon" }, (data) => (data.coupon = "A"), [null, "A"]],
  "a nested one is added": [{ var: "user.plan" }, (data) => (data.user.plan = "pro"), [null, "pro"]],
  "a missing field is filled": [{ missing: ["email"] }, (data) => (data.email = "a"), [["email"], []]],
  "a key is deleted": [{ var: "user.name" }, (data) => delete data.user.name, ["Ada", null]],
  "a searched list grows": [hasTag, (data) => data.tags.push("new"), [false, true]],
  "an item changes": [hasLarge, (data) => (data.rows[1].n = 9), [false, true]],
  "a getter's source changes": [{ var: "count" }, (data) => data.rows.pop(), [2, 1]],
  "an unread key changes": [{ var: "user.name" }, (data) => (data.user.age = 37), ["Ada"]],
  "a branch that was not taken changes": [
    { and: [hasTag, hasLarge] },
    (data) => (data.rows[0].n = 9),
    [false],
  ],
};

const createData = () => ({
  user: { name: "Ada", age: 36 },
  tags: ["old"],
  rows: [{ n: 1 }, { n: 2 }],
  get count() {
    return this.rows.length;
  },
});

for (const [library, [observe, watch]] of Object.entries(LIBRARIES)) {
  for (const [engine, apply] of Object.entries(ENGINES)) {
    describe(`${library} and ${engine}`, () => {
      for (const [name, [rule, change, expected]] of Object.entries(CASES)) {
        test(name, () => {
          const data = observe(createData());
          const seen = [];
          watch(() => void seen.push(apply(rule, data)));
          change(data);
          assert.deepEqual(seen, expected);
        });
      }
    });
  }
}
