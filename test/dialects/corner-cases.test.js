import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { describeShared, readSharedJson } from "../support/shared-data.js";
import { expectTypedCase } from "../support/typed-outcome.js";

describeShared("corner cases", () => {
  for (const corner of readSharedJson("logic/corner-cases.json")) {
    const { id, rule_text: rule, data_text: data, templating } = corner;

    for (const [dialect, expected] of Object.entries(corner.expect)) {
      test(`${id} in ${dialect}`, () => {
        const engine = new DataLogic({ dialect, templating });
        if (expected.error) {
          expectTypedCase(engine, { rule, data, errorType: expect.any(String) });
        } else if (expected.result_text === undefined) {
          expectTypedCase(engine, { rule, data, result: JSON.stringify(expected.result) });
        } else {
          expect(engine.parseLogic(rule).evaluateText(data)).toBe(expected.result_text);
        }
      });
    }
  }
});
