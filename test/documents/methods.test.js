import { describe, expect, test } from "vitest";
import { documentOf, parse, valueOf } from "./support.js";

const form = documentOf(
  [
    [1, 1, "Policy: AB-12"],
    [3, 1, "Holder"],
    [3.55, 1, "Acme Ltd"],
    [1, 1.5, "Address"],
    [1, 1.7, "1 Main St"],
    [1, 1.9, "Springfield"],
    [1, 2.5, "Notes"],
    [3, 3, "Limit"],
    [5, 3, "Premium"],
    [1, 3.2, "Fire"],
    [3, 3.2, "$500"],
    [5, 3.2, "$10"],
    [1, 3.4, "Flood"],
    [3, 3.4, "$900"],
    [5, 3.4, "$25"],
  ],
  [
    [1, 1, "Policy: CD-34"],
    [1, 1.5, "Policy: CD-34"],
    [1, 2, "Policy:"],
  ],
);
const label = (position, more) => ({ id: "label", position, ...more });

test.each([
  ["Holder", { id: "passthrough" }, "Holder"],
  ["Policy", label("right"), ": AB-12"],
  ["Holder", label("right"), "Acme Ltd"],
  ["Acme", label("left"), "Holder"],
  ["Fire", label("right"), null],
  ["Address", label("below"), "1 Main St"],
  ["Address", label("below", { stop: "gap" }), "1 Main St Springfield"],
  ["Address", label("below", { stop: "Fire", includeAnchor: true }), "Address 1 Main St Springfield Notes"],
  ["Springfield", label("above"), "1 Main St"],
  ["Fire", { id: "row" }, "$500 $10"],
  ["$25", { id: "row", position: "left", includeAnchor: true }, "Flood $900 $25"],
  ["Premium", { id: "column" }, "$10 $25"],
  [
    "Address",
    { id: "region", start: "left", offsetX: 0, offsetY: 0.1, width: 2, height: 0.5 },
    "1 Main St Springfield",
  ],
  ["Flood", { id: "intersection", verticalAnchor: "Limit" }, "$900"],
  ["Limit", { id: "intersection", horizontalAnchor: "Fire" }, "$500"],
  ["Address", { id: "documentRange", stop: "Notes" }, "1 Main St Springfield"],
  ["$900", { id: "documentRange", numLines: 3, includeAnchor: true }, "$900 $25 Policy: CD-34"],
  ["Notes", { id: "regex", pattern: "\\$(9\\d+)" }, "900"],
  ["Notes", { id: "regex", pattern: "\\$(9\\d+)", stop: "Flood" }, null],
  ["Fire", { id: "row", xRangeFilter: { start: "left", offsetX: 3, width: 2 } }, "$10"],
  ["Fire", { id: "row", lineFilters: "500" }, "$10"],
  ["Holder", { id: "row", wordFilters: ["LTD"] }, "Acme"],
  ["Main", { id: "passthrough", typeFilters: ["number"], whitespaceFilter: "all" }, "MainSt"],
])("from %j, %j", (anchor, method, value) => {
  expect(valueOf({ anchor, method }, form)).toBe(value);
});

test.each([
  [{ type: "equals", text: "fire" }, "Fire"],
  [{ type: "equals", text: "fire", isCaseSensitive: true }, null],
  [{ type: "endsWith", text: "feld", editDistance: 1 }, "Springfield"],
  [{ type: "regex", pattern: "^F.{4}$" }, "Flood"],
  [["Notes", { type: "first" }], "Limit"],
  [["Flood", { type: "startsWith", text: "$", reverse: true }], "$10"],
  [[{ type: "repeat", times: 3, match: "$" }], "$900"],
  [{ type: "all", matches: ["$", { type: "not", match: "00" }] }, "$10"],
  [{ type: "any", matches: ["Flood", "Notes"] }, "Notes"],
  [{ type: "includes", text: "$", xRangeFilter: { minX: 4, maxX: 6 } }, "$10"],
  [{ type: "includes", text: "$", minimumHeight: 0.2 }, null],
  [{ start: "Flood", match: "$" }, "$900"],
  [{ end: "Flood", match: "Flood" }, null],
  [{ end: "Flood", match: "Flood", includeEnd: true }, "Flood"],
  [{ start: "absent", match: "Flood" }, null],
])("the anchor %j", (anchor, value) => {
  expect(valueOf({ anchor, method: { id: "passthrough" } }, form)).toBe(value);
});

test.each([
  ["first", "AB-12"],
  ["last", "CD-34"],
  ["all", ["AB-12", "CD-34", "CD-34"]],
  ["allWithNull", ["AB-12", "CD-34", "CD-34", null]],
  ["mostFrequent", "CD-34"],
])("match: %s", (match, value) => {
  expect(valueOf({ anchor: "Policy:", method: label("right"), match }, form)).toEqual(value);
});

test.each([
  [label("right"), [[1.35, 1, "exactly 0.2 away"]], "exactly 0.2 away"],
  [label("below"), [[1.1, 1.325, "on both bounds"]], "on both bounds"],
  [label("below", { textAlignment: "hangingIndent" }), [[1.5, 1.2, "indented"]], "indented"],
  [
    label("below", { stop: "Total" }),
    [
      [5, 1, "Total pages"],
      [1, 1.2, "a"],
      [1, 2, "Total"],
    ],
    "a",
  ],
  [
    { id: "documentRange", offsetY: 1, stop: "Total" },
    [
      [1, 1.5, "Total"],
      [1, 2.2, "a"],
      [1, 3, "Total"],
    ],
    "a",
  ],
  [{ id: "row", typeFilters: [{ id: "custom", pattern: "\\b5" }] }, [[2, 1, "15 of 5"]], "15 of"],
  [
    { id: "documentRange", typeFilters: ["date"] },
    [
      [1, 2, "Due March 5,"],
      [1, 3, "2021 now"],
    ],
    "Due now",
  ],
])("%j on %j", (method, lines, value) => {
  expect(valueOf({ anchor: "Re", method }, documentOf([[1, 1, "Re"], ...lines]))).toBe(value);
});

describe("textTable", () => {
  const statement = documentOf(
    [
      [1, 1, "Item"],
      [3, 1, "Cost"],
      [1, 1.3, "Long"],
      [3, 1.3, "$1"],
      [1, 1.45, "name"],
      [1, 1.8, "Bolt"],
      [3, 1.85, "$2"],
      [6, 1.8, "aside"],
    ],
    [
      [1, 1, "Item"],
      [3, 1, "Cost"],
      [1, 1.3, "Nut"],
      [3, 1.3, "$3"],
      [1, 2, "Total"],
      [3, 2, "$6"],
    ],
  );
  const columns = (isRequired, shift = 0) => [
    { id: "item", minX: 0.9 + shift, maxX: 2 + shift },
    { id: "cost", minX: 2.9 + shift, maxX: 4 + shift, type: "currency", isRequired },
  ];

  test.each([
    [
      {},
      [
        ["Long", 1],
        ["name", null],
        ["Bolt", 2],
      ],
    ],
    [
      { detectMultipleLinesPerRow: true },
      [
        ["Long name", 1],
        ["Bolt", 2],
      ],
    ],
    [{ detectMultipleLinesPerRow: { maxGap: 0.3 } }, [["Long name Bolt", 1]]],
    [
      { stop: 0.5 },
      [
        ["Long", 1],
        ["name", null],
      ],
    ],
    [
      { offsetY: -0.2, stopOnRow: 1 },
      [
        ["Item", null],
        ["Long", 1],
      ],
    ],
    [{ startOnRow: 1, stopOnRow: -2 }, [["name", null]]],
    [
      { columns: columns(true), stop: "Total" },
      [
        ["Long", 1],
        ["Bolt", 2],
        ["Nut", 3],
      ],
    ],
    [
      { columns: columns(true), stop: [{ type: "last" }], startOnRow: 4 },
      [
        ["Nut", 3],
        ["Total", 6],
      ],
    ],
    [
      { columns: columns(true), stop: "absent" },
      [
        ["Long", 1],
        ["Bolt", 2],
      ],
    ],
    [
      { columns: columns(true, -1), columnsRelativeToAnchor: true },
      [
        ["Long", 1],
        ["Bolt", 2],
      ],
    ],
  ])("%j", (options, rows) => {
    const method = { id: "textTable", columns: columns(false), ...options };
    expect(valueOf({ type: "table", anchor: "Item", method }, statement)).toEqual(rows);
  });
});

test.each([
  [{ type: "mergeLines", directlyAdjacentThreshold: 0.1, adjacentThreshold: 2 }, ["a b", "c--d", "e"]],
  [{ type: "splitLines", minSpaces: 2, separator: "-" }, ["a", "b", "c", "d", "e"]],
  [{ type: "pageRange", startPage: 1 }, ["e"]],
])("the preprocessor %j", (preprocessor, lines) => {
  const fields = [{ id: "lines", anchor: { type: "first" }, method: { id: "passthrough" }, match: "all" }];
  const document = documentOf(
    [
      [1, 1, "a"],
      [1.2, 1, "b"],
      [1, 2, "c--d"],
    ],
    [[1, 1, "e"]],
  );
  expect(parse({ preprocessors: [preprocessor], fields }, document)).toEqual({ lines });
});
