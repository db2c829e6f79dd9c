// Runs each row of the table of differences in docs/dialects.md, in every dialect and in json-logic-js itself.
import { readFileSync } from "node:fs";
import jsonLogic from "json-logic-js";
import { describe, expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { expectTypedCase } from "../support/typed-outcome.js";

const page = readFileSync(new URL("../../docs/dialects.md", import.meta.url), "utf8");
const section = page.split(/^## /m).find((text) => text.startsWith("Differences"));
const cellsOf = (line) =>
  line
    .split("|")
    .slice(1, -1)
    .map((cell) => cell.trim().replaceAll("`", ""));
const [header, , ...rows] = section.match(/^\|.*/gm).map(cellsOf);
const dialects = header.slice(3);

test("the table is found", () => {
  expect(dialects).toEqual(["datalogic", "community", "json-logic-js"]);
  expect(rows.length).toBeGreaterThan(20);
});

for (const [topic, rule, dataCell, ...answers] of rows) {
  const data = dataCell || "null";

  describe(topic, () => {
    for (const [column, dialect] of dialects.entries()) {
      const errorType = /^error: (.+)/.exec(answers[column])?.[1];
      const expected = errorType ? { errorType } : { result: answers[column] };
      test(dialect, () => expectTypedCase(new DataLogic({ dialect }), { rule, data, ...expected }));
    }

    test("the json-logic-js package", () => {
      const result = jsonLogic.apply(JSON.parse(rule), JSON.parse(data));
      expect(JSON.stringify(result ?? null)).toBe(answers.at(-1));
    });
  });
}
