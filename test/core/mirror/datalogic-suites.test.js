import { describe, expect, test } from "vitest";
import { parseExact } from "../../support/json-text.js";
import { expectCase } from "../../support/outcome.js";
import { describeShared, loadSharedSuites } from "../../support/shared-data.js";

describeShared("the datalogic suites", () => {
  const suites = loadSharedSuites("datalogic");

  test("hold 1,565 cases", () => {
    expect(suites.flatMap(({ cases }) => cases)).toHaveLength(1565);
  });

  for (const { file, cases } of suites) {
    describe(file, () => {
      // By value, since the suites spell numbers and order keys as they please.
      for (const testCase of cases) test(testCase.name, () => expectCase(testCase, parseExact));
    });
  }
});
