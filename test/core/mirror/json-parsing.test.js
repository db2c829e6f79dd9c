import { describe, expect, test } from "vitest";
import { run } from "../../support/outcome.js";
import { describeShared, readSharedJson } from "../../support/shared-data.js";

// Bad JSON must be refused however little of it the rule needs.
const READERS = [
  { reads: "nothing", rule: "true", pick: () => true },
  { reads: "one field", rule: '{"var":"a"}', pick: (value) => value?.a ?? null },
  { reads: "everything", rule: '{"var":""}', pick: (value) => value },
];
const REFUSED = { error: expect.stringMatching(/^Parse error: .+ in the data at line \d+ column \d+$/s) };

describeShared("JSONTestSuite", () => {
  const texts = readSharedJson("logic/json-parsing.json");

  test("holds 269 texts", () => {
    expect(texts).toHaveLength(269);
  });

  for (const { reads, rule, pick } of READERS) {
    describe(`as data for a rule that reads ${reads}`, () => {
      for (const { name, text, valid } of texts) {
        test(name, () => {
          const expected = valid ? { result: JSON.stringify(pick(JSON.parse(text))) } : REFUSED;
          expect(run({ rule, data: text })).toEqual(expected);
        });
      }
    });
  }

  describe("as a member that follows the one field read", () => {
    for (const { name, text, valid } of texts) {
      test(name, () => {
        const outcome = run({ rule: '{"var":"read"}', data: `{"read":1,"unread":[0,${text}]}` });
        expect(outcome).toEqual(valid ? { result: "1" } : REFUSED);
      });
    }
  });
});
