import assert from "node:assert/strict";
import { test } from "node:test";
import { checkCore, EXPECTED_OF_CORE } from "./checks/core.js";
import { outputOf } from "./support/command.js";
import { ENTRY_POINTS } from "./support/entry-points.js";
import { folder, snippet, tool } from "./support/project.js";

// Jest does not load ES modules by default, so the check is written into the test.
const testOf = (entry) => `
  test("${entry}", async () => {
    const library = require("${entry}");
    ${entry === "wasmlogic/web" ? "await library.init();" : ""}
    expect((${checkCore})(library)).toEqual(${JSON.stringify(EXPECTED_OF_CORE)});
  });`;

const testFiles = {
  "documented.test.js": snippet("jest"),
  "json-logic-js.test.js": `
    test("wasmlogic/json-logic-js", () => {
      const jsonLogic = require("wasmlogic/json-logic-js");
      expect(jsonLogic.apply({ merge: [{ var: "a" }, 2] }, { a: [1] })).toStrictEqual([1, 2]);
    });`,
  ...Object.fromEntries(ENTRY_POINTS.map((entry, index) => [`entry-${index}.test.js`, testOf(entry)])),
};

for (const environment of ["node", "jsdom"]) {
  test(`Jest's ${environment} environment needs no configuration`, () => {
    const root = folder(`jest-${environment}`, { "package.json": "{}", ...testFiles });
    const report = JSON.parse(
      outputOf(tool("jest"), [`--env=${environment}`, "--json", "--runInBand"], root),
    );
    assert.equal(report.numPassedTests, Object.keys(testFiles).length);
  });
}
