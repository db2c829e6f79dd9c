// The smaller features that published configs use.

import { describe, expect, test } from "vitest";
import { extract, loadConfig } from "wasmlogic/documents";
import { documentOf, parse, valueOf } from "./support.js";

const constant = (id, value) => ({ id, method: { id: "constant", value } });
const computed = (id, jsonLogic) => ({ id, method: { id: "customComputation", jsonLogic } });
const onePage = documentOf([
  [1, 1, "Total: $88"],
  [1, 2, "Items"],
  [1, 2.3, "Tea"],
  [3, 2.3, "2"],
  [1, 2.6, "Jam"],
  [3, 2.6, "5"],
]);
const columns = [
  { id: "item", minX: 0.5, maxX: 2 },
  { id: "count", minX: 2, maxX: 4, type: "number" },
];
const table = { id: "t", anchor: "Items", method: { id: "textTable", columns } };

test.each([
  [{ type: "table" }, "$88"],
  [{ type: { id: "currency", relaxed: true } }, 88],
  [{ method: { id: "label", position: "right", stop: "gap" } }, "$88"],
  [{ method: { id: "label", position: "right", lineFilters: { type: "regex", pattern: "^[. ]*$" } } }, "$88"],
  [{ anchor: { type: "regex", pattern: "^(?!Total).*" }, method: { id: "passthrough" } }, "Items"],
  [{ method: { id: "textTable", columns: [{ id: "none", minX: 1.1, maxX: 1.1 }] } }, null],
])("%j is accepted", (more, value) => {
  expect(valueOf({ anchor: "Total:", method: { id: "label", position: "right" }, ...more }, onePage)).toBe(
    value,
  );
});

test.each([
  [{}, ["a"]],
  [{ match: "one" }, "a"],
  [{ value: ["x", "y"] }, ["c", "d"]],
  [{ value: ["x", "y"], match: "one" }, null],
  [{ value: null }, ["e"]],
  [{ value: "X" }, []],
])("pickValues with %j gives %j", (options, ids) => {
  const sources = Object.entries({ a: true, b: false, c: "x", d: "y", e: null }).map(([id, value]) =>
    computed(id, value),
  );
  const pick = { id: "picked", method: { id: "pickValues", source_ids: { pattern: "^.$" }, ...options } };
  expect(parse({ fields: [...sources, pick] }, onePage).picked).toEqual(ids);
});

test("a table becomes rows, to which fields can be added", () => {
  const added = [
    computed("twice", { "*": [{ var: "count.value" }, 2] }),
    { id: "shop", method: { id: "copy_to_section", source_id: "shop" } },
    { method: { id: "suppressOutput", source_ids: ["count"] } },
  ];
  const fields = [
    table,
    constant("shop", "North"),
    { id: "rows", method: { id: "table_to_section", source_id: "t" } },
    { id: "more", method: { id: "addComputedFields", source_id: "t", fields: added } },
    { id: "none", method: { id: "addComputedFields", source_id: "absent", fields: added } },
  ];
  const { rows, more, none } = parse({ fields }, onePage);
  expect([rows[1], more[1], none]).toEqual([
    { item: "Jam", count: 5 },
    { item: "Jam", twice: 10, shop: "North" },
    null,
  ]);
});

test("conditional runs one list in its place, and needs a boolean", () => {
  const configOf = (condition) => ({
    fields: [
      constant("kind", "a"),
      {
        method: {
          id: "conditional",
          condition,
          fieldsOnPass: [constant("way", "pass")],
          fieldsOnFail: [constant("way", "fail")],
        },
      },
      constant("way", "fallback"),
    ],
  });
  const wayFor = (condition) => parse(configOf(condition), onePage).way;
  expect(["a", "b"].map((kind) => wayFor({ "==": [{ var: "kind.value" }, kind] }))).toEqual(["pass", "fail"]);
  expect(wayFor(1)).toBe("fallback");
  expect(extract(configOf(1), onePage).errors[0].message).toContain("true or false");
});

describe("sections", () => {
  const document = documentOf([
    [3, 1, "Price"],
    [1, 2, "Item 1"],
    [3, 2, "5"],
    [3, 2.3, "net"],
    [5, 3, "Price"],
    [1, 4, "Item 2"],
    [3, 4, "6"],
    [5, 4, "7"],
  ]);
  const pricesWith = (externalRange, options) => {
    const method = { id: "intersection", verticalAnchor: "Price", ...options };
    const range = { anchor: "Item", stop: { type: "regex", pattern: "net|7" }, externalRange };
    const { items } = parse(
      { sections: [{ id: "items", range, fields: [{ id: "price", anchor: "Item", method }] }] },
      document,
    );
    return items.map(({ price }) => price);
  };
  const wide = { width: 0.5, height: 0.1 };
  const heading = { anchor: "Price", anchorIsAbsolute: true, stop: { type: "first" } };

  test("see the headings of an external range", () => {
    expect(pricesWith(undefined, wide)).toEqual([null, null]);
    expect(pricesWith(heading, wide)).toEqual(["5", "6"]);
    const nearest = { anchor: { type: "equals", text: "Price", reverse: true }, stop: { type: "first" } };
    expect(pricesWith(nearest, wide)).toEqual(["5", "7"]);
  });

  test("give an intersection their own height", () => {
    expect(pricesWith(heading, { width: 0.5, height: "sectionHeight" })).toEqual(["5 net", "6"]);
  });
});

describe("preprocessors", () => {
  const pageOf = (number, body) => [
    [1, 0.5, "Acme"],
    [1, 2, body],
    [1, 10, `Page ${number}`],
  ];
  const document = documentOf(pageOf(9, "one"), pageOf(10, "o\0ce"));
  for (const page of document.pages) page.height = 11;
  const all = { id: "all", anchor: { type: "first" }, method: { id: "documentRange", includeAnchor: true } };
  const configOf = (preprocessor) => ({ preprocessors: [preprocessor], fields: [all] });

  test.each([
    [{ type: "removeHeader" }, "one Page 9 o\0ce Page 10"],
    [{ type: "removeFooter" }, "Acme one Acme o\0ce"],
    [{ type: "removeHeader", startsOnPage: 2 }, "Acme one Page 9 Acme o\0ce Page 10"],
    [{ type: "removeHeader", match: "one" }, "one Page 9 Acme o\0ce Page 10"],
    [{ type: "removeHeader", offsetY: 3 }, "Page 9 Page 10"],
    [{ type: "removeFooter", offsetY: -9.5 }, "Acme Acme"],
    [{ type: "removePage", match: "Acme" }, "Acme o\0ce Page 10"],
    [{ type: "removePage", match: "one", pageOffset: 1 }, "Acme one Page 9"],
    [{ type: "removePage", match: "Acme", matchAll: true }, null],
    [{ type: "ligature", mappings: { "\0": ["ffi"] } }, "Acme one Page 9 Acme office Page 10"],
  ])("%j", (preprocessor, text) => {
    expect(parse(configOf(preprocessor), document).all).toBe(text);
  });

  test("ocr only warns", () => {
    const { parsed_document, warnings } = extract(
      configOf({ type: "ocr", matchAll: true, engine: "any" }),
      onePage,
    );
    expect(parsed_document.all.value).toBe("Total: $88 Items Tea 2 Jam 5");
    expect(warnings.map(({ type }) => type)).toContain("ocr_not_run");
  });

  test("ligature does not guess", () => {
    expect(() => loadConfig(configOf({ type: "ligature", mappings: { "\0": ["ff", "fi"] } }))).toThrow(
      "dictionary",
    );
  });
});
