// Runs the case files in this folder. Results are compared as text, so key order and number spelling count.
import { describe, test } from "vitest";
import { expectCase } from "../support/outcome.js";
import { loadSuites } from "../support/suite-loader.js";

for (const { file, cases } of loadSuites(new URL("./", import.meta.url))) {
  describe(file, () => {
    for (const testCase of cases) test(testCase.name, () => expectCase(testCase));
  });
}
