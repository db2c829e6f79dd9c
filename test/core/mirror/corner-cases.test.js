import { expect, test } from "vitest";
import { run } from "../../support/outcome.js";
import { describeShared, readSharedJson } from "../../support/shared-data.js";

describeShared("corner cases in the datalogic dialect", () => {
  for (const corner of readSharedJson("logic/corner-cases.json")) {
    const expected = corner.expect.datalogic;
    if (!expected) continue;

    test(corner.id, () => {
      const outcome = run({ rule: corner.rule_text, data: corner.data_text, templating: corner.templating });
      if (expected.error) expect(outcome.error).toMatch(/^(Invalid operator|Invalid arguments|Thrown): /);
      else expect(outcome).toEqual({ result: expected.result_text ?? JSON.stringify(expected.result) });
    });
  }
});
