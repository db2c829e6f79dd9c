// The flagd dialect against @openfeature/flagd-core, which shows a rule's result only as a variant's name.
import { FlagdCore } from "@openfeature/flagd-core";
import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { expectAgreement } from "./agreement.js";
import { createFlagdRules } from "./flagd-rules.js";

const dialect = "flagd";
const SILENT = { error() {}, warn() {}, info() {}, debug() {} };
const $flagd = { flagKey: "flag" };

/** `{ variant }`, which is null for the default, or undefined if the rule fails. */
function packageOutcome(targeting, context, $evaluators = {}) {
  const core = new FlagdCore(undefined, SILENT);
  const flag = { state: "ENABLED", defaultVariant: "default", variants: { default: "" }, targeting };
  core.setConfigurations(JSON.stringify({ flags: { flag }, $evaluators }));
  const { reason, errorMessage } = core.resolveStringEvaluation("flag", "", context);
  const variant = reason === "DEFAULT" ? null : /^Variant '(.*)' not found/.exec(errorMessage)?.[1];
  return variant === undefined ? undefined : { variant };
}

const observe = ({ result }) =>
  result === undefined ? undefined : { variant: result === null ? null : String(result) };

test.each([
  { seed: 1, noise: 0 },
  { seed: 2, noise: 0.2 },
])("agrees with the package on seed $seed, noise $noise", { timeout: 0 }, (run) => {
  const { rule, data } = createFlagdRules(run);
  const expected = (rule, data) => packageOutcome(JSON.parse(rule), JSON.parse(data));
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
