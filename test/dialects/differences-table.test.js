// Runs each row of the tables of differences in docs/dialects.md, in the dialects and in the packages themselves.
import { readFileSync } from "node:fs";
import { LogicEngine } from "json-logic-engine";
import jsonLogic from "json-logic-js";
import { describe, expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { expectTypedCase } from "../support/typed-outcome.js";

const page = readFileSync(new URL("../../docs/dialects.md", import.meta.url), "utf8");
const cellsOf = (line) =>
  line
    .split("|")
    .slice(1, -1)
    .map((cell) => cell.trim().replaceAll("`", ""));
const tableFrom = (start) => page.slice(page.indexOf(start)).split("\n\n")[0].split("\n").map(cellsOf);
const [header, , ...rows] = tableFrom("| Topic | Rule |");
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

test.each(tableFrom("| Where | Rule |").slice(2))("json-logic-engine: %s", (_, rule, data, ...answers) => {
  const engines = [new LogicEngine(), new DataLogic({ dialect: "json-logic-engine" })];
  const outcomes = engines.map((engine) => {
    try {
      return JSON.stringify(
        (engine.run ?? engine.evaluate).call(engine, JSON.parse(rule), JSON.parse(data || "null")),
      );
    } catch {
      return "fails";
    }
  });
  expect(outcomes).toEqual(answers);
});
