// Runs every row of every `| Rule | Data | Result |` table in docs/. An empty Data cell is null, and a table
// under a heading that starts with "Template" runs in template mode.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expectCase } from "../support/outcome.js";

const DOCS = new URL("../../docs/", import.meta.url);
const HEADER = /^\|\s*Rule\s*\|\s*Data\s*\|\s*Result\s*\|$/;
const DIVIDER = /^[|:\s-]+$/;

function cells(row) {
  return row
    .split(/(?<!\\)\|/)
    .slice(1, -1)
    .map((cell) => cell.trim().replace(/^`|`$/g, "").replaceAll("\\|", "|"));
}

function* examples(page) {
  let templating = false;
  let inTable = false;
  for (const [index, line] of readFileSync(new URL(page, DOCS), "utf8").split(/\r?\n/).entries()) {
    if (line.startsWith("#")) templating = /^#+ Template/.test(line);
    if (!line.startsWith("|")) inTable = false;
    else if (HEADER.test(line)) inTable = true;
    else if (inTable && !DIVIDER.test(line)) {
      const [rule, data, result] = cells(line);
      const errorType = /^error: (.+)/.exec(result)?.[1];
      const name = `${page}:${index + 1} ${rule}`;
      yield { name, rule, data: data || "null", templating, ...(errorType ? { errorType } : { result }) };
    }
  }
}

const rows = readdirSync(DOCS, { recursive: true })
  .filter((page) => page.endsWith(".md"))
  .flatMap((page) => [...examples(page)]);

test("the examples of the operator reference are found", () => {
  expect(rows.filter(({ name }) => name.startsWith("operators.md:")).length).toBeGreaterThan(50);
});

test("every operator has a row in the reference, and an entry in the Logic type", () => {
  const read = (path) => readFileSync(new URL(path, DOCS), "utf8");
  const table = read("../assembly/compile/operator-table.ts");
  const names = [...table.matchAll(/define(?:Comparison)?\("([^"]+)"/g)].map(([, name]) => name);
  const documented = read("operators.md")
    .match(/(?<=^\| )(`[^`]+` )+/gm)
    .join("")
    .split(/[` ]+/);
  const typed = read("../src/core/typed/logic.ts").match(/[^\s"]+(?="?\?: Logic;)/g);
  expect(names.length).toBeGreaterThan(70);
  expect(names.filter((name) => !documented.includes(name) || !typed.includes(name))).toEqual([]);
});

for (const row of rows) test(row.name, () => expectCase(row));
