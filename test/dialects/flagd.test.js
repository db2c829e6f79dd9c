// The flagd dialect against @openfeature/flagd-core, which shows a rule's result only as a variant's name.
import { FlagdCore } from "@openfeature/flagd-core";
import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { expectAgreement } from "./agreement.js";
import { createFlagdRules } from "./flagd-rules.js";

const dialect = "flagd";
const SILENT = { error() {}, warn() {}, info() {}, debug() {} };
const $flagd = { flagKey: "flag" };

const FAILS = "fails";

/** `{ variant }`, which is null for the default. */
function packageOutcome(targeting, context, $evaluators = {}, options = {}) {
  const core = new FlagdCore(undefined, SILENT, options);
  const flag = { state: "ENABLED", defaultVariant: "default", variants: { default: "" }, targeting };
  core.setConfigurations(JSON.stringify({ flags: { flag }, $evaluators }));
  const { reason, errorMessage } = core.resolveStringEvaluation("flag", "", context);
  const variant = reason === "DEFAULT" ? null : /^Variant '(.*)' not found/.exec(errorMessage)?.[1];
  return variant === undefined ? FAILS : { variant };
}

/** Where the compiled rule fails, the interpreted one decides. */
function expected(rule, data) {
  const outcomeWith = (options) => packageOutcome(JSON.parse(rule), JSON.parse(data), {}, options);
  const compiled = outcomeWith({});
  return compiled === FAILS ? outcomeWith({ disableDynamicCodeGeneration: true }) : compiled;
}

const observe = ({ result }) =>
  result === undefined ? FAILS : { variant: result === null ? null : String(result) };

test.each([
  { seed: 1, noise: 0 },
  { seed: 2, noise: 0.2 },
])("agrees with the package on seed $seed, noise $noise", { timeout: 0 }, (run) => {
  const { rule, data } = createFlagdRules(run);
  expectAgreement({ dialect, random: { rule, data: () => ({ ...data(), $flagd }) }, expected, observe });
});

test("$evaluators are definitions", () => {
  const definitions = { staff: { ends_with: [{ var: "email" }, "@example.test"] } };
  const rule = { if: [{ $ref: "staff" }, "on", "off"] };
  const engine = new DataLogic({ dialect, definitions });
  for (const context of [{ email: "ada@example.test" }, { email: "bob@other.test" }, {}]) {
    expect({ variant: engine.evaluate(rule, context) }).toEqual(packageOutcome(rule, context, definitions));
  }
});

test("a key is hashed as UTF-8, as in the default dialect and unlike in the package", () => {
  const rule = { fractional: [{ var: "name" }, ..."abcdefgh"].map((item) => (item.var ? item : [item])) };
  const contexts = ["Zoë", "Øystein", "José", "美咲", "Łukasz"].map((name) => ({ name }));
  const variants = (engine) => contexts.map((context) => engine.evaluate(rule, context));
  expect(variants(new DataLogic({ dialect }))).toEqual(variants(new DataLogic()));
  expect(variants(new DataLogic({ dialect }))).not.toEqual(
    contexts.map((context) => packageOutcome(rule, context).variant),
  );
});

test.each([
  { cat: ["key", { var: "email" }] },
  { cat: [{ var: "name" }, null] },
  { cat: ["key", null] },
  { cat: { var: "parts" } },
  { fractional: [{ cat: ["f", { var: "email" }] }, ..."abcdefgh"].map((item) => (item.cat ? item : [item])) },
  { all: [{ var: "groups" }, { var: "" }] },
  { all: [{ var: "none" }, { var: "" }] },
  { all: [null, { var: "" }] },
  { "!": { var: "scores" } },
])("%j gives what the package's compiled rule does", (rule) => {
  const context = { name: "ada", parts: ["a", null], none: [], scores: [0] };
  const result = new DataLogic({ dialect }).evaluate(rule, context);
  expect(observe({ result })).toEqual(packageOutcome(rule, context));
});
