// Work that many hits or sections have in common is done once, and gives what each would by itself.

import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { extract, validateDocument } from "wasmlogic/documents";
import { scaled } from "../support/effort.js";
import { documentOf, parse, valueOf } from "./support.js";

const columnOf = (texts) => documentOf(texts.map((text, i) => [1, i / 4, text]));

test("each of many hits reads on as if it were the only one", () => {
  const other = fc.constantFrom("$5", "$7,5", "-12", "Jan 5,", "2021", "2021-03-04", "word", "\ufffc");
  const texts = fc.array(fc.oneof(fc.constantFrom("Hit", "Hit Jan 5,"), other), {
    minLength: 50,
    maxLength: 60,
  });
  const type = fc.constantFrom(
    ...["string", "number", "currency", "date"],
    { id: "any", types: ["date", "number"] },
    { id: "custom", pattern: "^\\S+ \\S+", matchMultipleLines: true },
  );
  const tiebreaker = fc.constantFrom(undefined, "last", "second", ">", "join");
  const method = fc.oneof(
    fc.record({ id: fc.constant("documentRange"), tiebreaker, includeAnchor: fc.boolean() }),
    fc.constant({ id: "regex", pattern: "\\$\\d" }),
  );
  const property = fc.property(texts, type, method, fc.boolean(), (drawn, type, method, isReadable) => {
    const texts = drawn.filter((text) => !isReadable || text !== "\ufffc");
    const field = { anchor: "Hit", type, method, match: "allWithNull" };
    const alone = texts.flatMap((text, i) => {
      const only = {
        ...field,
        anchor: { match: "Hit", end: { type: "repeat", times: 2, match: { type: "first" } } },
      };
      return text.startsWith("Hit") ? valueOf(only, columnOf(texts.slice(i))) : [];
    });
    expect(valueOf(field, columnOf(texts))).toEqual(alone);
  });
  fc.assert(property, { seed: 4, numRuns: scaled(15) });
});

test.each([
  { type: "currency", method: { id: "documentRange" } },
  { type: "currency", method: { id: "regex", pattern: "\\$\\d" } },
])("%j tries patterns in proportion to the lines", (field) => {
  const triesFor = (count) => {
    const document = columnOf([...Array(count).fill("Hit"), "$5"]);
    const exec = vi.spyOn(RegExp.prototype, "exec");
    const values = valueOf({ anchor: "Hit", match: "all", ...field }, document);
    const tries = exec.mock.calls.length;
    exec.mockRestore();
    expect(values).toEqual(Array(count).fill(5));
    return tries;
  };
  expect(triesFor(400) / triesFor(100)).toBeLessThan(5);
});

const sum = { "+": { map: [{ var: "../rows" }, { var: "amount.value" }] } };

test.each([
  { "==": [{ "/": [sum, { var: "amount.value" }] }, 200] },
  { if: [{ var: "../rows" }, { var: "amount.value" }, false] },
  { and: [{ var: "../rows" }, { var: "amount.value" }] },
  { "==": [{ get: [{ var: "../rows" }, { cat: [{ var: "amount.value" }, ".amount.value"] }] }, 2] },
])("a group that each section reads through ../ is read once: %j", (condition) => {
  let reads = 0;
  const row = {
    get amount() {
      reads++;
      return { type: "number", value: 2 };
    },
  };
  const rows = Array(200).fill(row);
  const validation = { description: "Share", severity: "error", scope: ["rows"], condition };
  expect(validateDocument([validation], { rows }).validations).toEqual([]);
  expect(reads).toBeLessThan(10 * rows.length);
});

test("what is shared is not carried to another parent, and log still speaks for each section", () => {
  const amount = { id: "amount", type: "number", anchor: "Row", method: { id: "passthrough" } };
  const computed = (id, jsonLogic) => ({ id, method: { id: "customComputation", jsonLogic } });
  const shares = [
    amount,
    computed("share", { "/": [{ var: "amount.value" }, sum] }),
    computed("logged", { log: ["sum", sum] }),
    computed("own", {
      reduce: [{ var: "../rows" }, { "+": [{ var: "accumulator" }, 1] }, { var: "amount.value" }],
    }),
  ];
  const inner = [
    { id: "rows", range: { anchor: "Row" }, fields: [amount] },
    { id: "shares", range: { anchor: "Row" }, fields: shares },
  ];
  const config = { sections: [{ id: "groups", range: { anchor: "Group" }, sections: inner }] };
  const document = columnOf(["Group", "Row 1", "Row 3", "Group", "Row 5"]);
  expect(parse(config, document).groups.flatMap((group) => group.shares)).toMatchObject([
    { share: 0.25, own: 3 },
    { share: 0.75, own: 5 },
    { share: 1, own: 6 },
  ]);
  expect(extract(config, document).errors.map(({ result }) => result)).toEqual([4, 4, 5]);
});
