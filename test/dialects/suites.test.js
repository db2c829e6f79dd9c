import { describe, expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { describeShared, loadSharedSuites } from "../support/shared-data.js";
import { expectTypedCase } from "../support/typed-outcome.js";

const CASE_COUNTS = { community: 1138, datalogic: 1565 };

for (const [dialect, count] of Object.entries(CASE_COUNTS)) {
  describeShared(`the ${dialect} suites through the typed API`, () => {
    const suites = loadSharedSuites(dialect);

    test(`hold ${count} cases`, () => {
      expect(suites.flatMap(({ cases }) => cases)).toHaveLength(count);
    });

    for (const { file, cases } of suites) {
      describe(file, () => {
        for (const testCase of cases) {
          const { name, templating } = testCase;
          test(name, () => expectTypedCase(new DataLogic({ dialect, templating }), testCase));
        }
      });
    }
  });
}
