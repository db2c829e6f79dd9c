import { expect, test } from "vitest";
import { DataLogic, parseExpression } from "wasmlogic";
import { BLANK } from "../../playground/src/state.ts";
import { reportOnRule } from "../../playground/src/worker/rule.ts";
import { translate } from "../../playground/src/worker/translation.ts";
import { scaled } from "../support/effort.js";
import { createRandomRules } from "../support/random-rules.js";

const asText = (rule) => translate({ ...BLANK, rule });
const asJson = (rule) => translate({ ...BLANK, rule, notation: "text" });

test("a long rule is broken into lines at its loosest joints", () => {
  const text = `age >= 18
and (country in ["US", "CA"] or hasWorkPermit)
and all(
  filter(loans, kind != "mortgage, or the like"),
  daysLate < 30
)`;
  expect(asText(asJson(text))).toBe(text);
  expect(asJson("age >= 18 and country in ['US', 'CA'] and verified")).toBe(`{ "and": [
  { ">=": [{ "var": "age" }, 18] },
  { "in": [{ "var": "country" }, ["US", "CA"]] },
  { "var": "verified" }
] }`);
});

test("the line breaks change no rule", () => {
  const random = createRandomRules({ seed: 7, depth: 4, noise: 0.3 });
  for (let i = 0; i < scaled(50); i++) {
    const rule = random.rule();
    const expected = JSON.stringify(parseExpression(String(new DataLogic().compile(rule))));
    expect(JSON.stringify(JSON.parse(asJson(asText(JSON.stringify(rule)))))).toBe(expected);
  }
});

test("a misspelt operator is translated too", () => {
  expect(asText('{"==": [{"vra": "plan"}, "pro"]}')).toBe('vra("plan") == "pro"');
});

test("a 64-bit integer keeps every digit, everywhere on the page", () => {
  const rule = "id == 653247040368672768";
  expect(asText(asJson(rule))).toBe(rule);
  const report = reportOnRule({ ...BLANK, rule, notation: "text", data: '{"id": 653247040368672769}' });
  expect(report.reasons[0].text).toBe(`${rule} is false: id is 653247040368672769`);
  expect(report.steps[0]).toMatchObject({
    value: { text: "653247040368672769" },
    context: '{"id":653247040368672769}',
  });
});
