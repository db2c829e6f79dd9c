import { describe, expect, test } from "vitest";
import { extract } from "wasmlogic/documents";
import { documentOf, parse } from "./support.js";

const claims = documentOf(
  [
    [1, 0.5, "Insurer: Acme"],
    [1, 1, "Claim: 1"],
    [1, 1.2, "Part: door"],
    [1, 1.4, "Part: hood"],
    [1, 1.6, "End"],
    [1, 1.8, "Part: stray"],
    [1, 9, "Claim: 2"],
  ],
  [[1, 1, "Part: lamp"]],
);
const after = (id, anchor, more) => ({ id, anchor, method: { id: "label", position: "right" }, ...more });
const computed = (id, method, more) => ({ id: "it", method: { id, ...method }, ...more });
const group = (more) => ({
  id: "claims",
  type: "sections",
  range: { anchor: "Claim:", stop: "End" },
  fields: [after("number", "Claim:", { type: "number" }), after("parts", "Part:", { match: "all" })],
  ...more,
});

describe("sections", () => {
  test("end at their stop, or run on across pages", () => {
    expect(parse({ sections: [group()] }, claims).claims).toEqual([
      { number: 1, parts: ["door", "hood"] },
      { number: 2, parts: ["lamp"] },
    ]);
  });

  test("can require a stop, or fields", () => {
    const range = { anchor: "Claim:", stop: "End", requireStop: true };
    expect(parse({ sections: [group({ range })] }, claims).claims).toHaveLength(1);
    const fields = [{ id: "lamp", anchor: "lamp", method: { id: "passthrough" } }];
    expect(parse({ sections: [group({ fields, requiredFields: ["lamp"] })] }, claims).claims).toEqual([
      { lamp: "Part: lamp" },
    ]);
  });

  test("nest, and see the fields around them", () => {
    const jsonLogic = { cat: [{ var: "../../insurer.value" }, "/", { var: "../number.value" }] };
    const parts = {
      id: "parts",
      range: { anchor: "Part:" },
      fields: [computed("customComputation", { jsonLogic })],
    };
    const fields = [after("number", "Claim:"), computed("copy_to_section", { source_id: "insurer" })];
    const config = {
      fields: [after("insurer", "Insurer:")],
      sections: [group({ fields, sections: [parts] })],
    };
    expect(parse(config, claims).claims[1]).toEqual({ number: "2", it: "Acme", parts: [{ it: "Acme/2" }] });
  });

  test("that are vertical each get the columns that are not selected", () => {
    const plans = documentOf([
      [1, 1, "Plan"],
      [3, 1, "Basic"],
      [5, 1, "Gold"],
      [1, 1.2, "Price"],
      [3, 1.2, "$5"],
      [5, 1.2, "$9"],
    ]);
    const range = { anchor: "Plan", direction: "vertical", columnSelection: [[1, -1]] };
    const fields = ["Plan", "Price"].map((id) => ({ id, anchor: id, method: { id: "row" } }));
    expect(parse({ sections: [{ id: "plans", range, fields }] }, plans).plans).toEqual([
      { Plan: "Basic", Price: "$5" },
      { Plan: "Gold", Price: "$9" },
    ]);
  });
});

describe("the order of extraction", () => {
  const numbers = computed("copy_from_sections", { source_sections: "claims", source_field: "number" });

  test("has sections last, unless they are among the fields", () => {
    expect(parse({ sections: [group()], computed_fields: [numbers] }, claims).it).toBeNull();
    expect(parse({ fields: [group(), numbers] }, claims).it).toEqual([1, 2]);
  });

  test("hides a suppressed field even when it comes later", () => {
    const hide = computed("suppressOutput", { source_ids: ["claims"] });
    expect(parse({ computed_fields: [hide], sections: [group()] }, claims)).toEqual({});
  });

  test("runs a fallback only while nothing is found", () => {
    const fields = [after("__proto__", "absent"), after("__proto__", "Claim:"), after("__proto__", "Part:")];
    expect(Object.entries(parse({ fields }, claims))).toEqual([["__proto__", "1"]]);
  });
});

const sources = [
  after("insurer", "Insurer:"),
  after("absent", "absent"),
  after("claims", "Claim:", { match: "all", type: "number" }),
  after("parts", "Part:", { match: "all", anchor: { match: "Part:", start: "hood" } }),
];

test.each([
  [computed("constant", { value: "$5" }, { type: "currency" }), 5],
  [computed("concat", { source_ids: ["insurer", "absent", "claims"], delimiter: "-" }), ["Acme-1", "Acme-2"]],
  [computed("concat", { source_ids: ["claims", "parts"] }), "1 hood"],
  [computed("concat", { source_ids: ["absent"] }), null],
  [computed("split", { source_id: "insurer", separator: "c" }), ["A", "me"]],
  [computed("split", { source_id: "insurer", separator: "c", index: 2 }), null],
  [computed("mapper", { source_id: "insurer", mappings: { acme: "no" }, default: "other" }), "other"],
  [computed("mapper", { source_id: "absent", mappings: {}, default: "other" }), null],
  [
    computed("zip", { source_ids: { pattern: "s$" } }),
    [
      { claims: 1, parts: "hood" },
      { claims: 2, parts: "stray" },
      { claims: null, parts: "lamp" },
    ],
  ],
  [computed("customComputation", { jsonLogic: { "+": { map: [{ var: "claims" }, { var: "value" }] } } }), 3],
  [computed("customComputation", { jsonLogic: { "+": [{ var: "absent.value" }, 1] } }), null],
  [{ method: { id: "customComputationGroup", jsonLogic: { eachKey: { it: { var: "parts.length" } } } } }, 3],
])("the computed field %j", (field, value) => {
  expect(parse({ fields: sources, computed_fields: [field] }, claims).it).toEqual(value);
});

test("a field that fails is null, and is listed with what log said", () => {
  const fields = [computed("customComputation", { jsonLogic: { "*": [{ log: ["seen", "x"] }, 2] } })];
  expect(extract({ fields }, claims)).toMatchObject({
    parsed_document: { it: null },
    errors: [
      { message: "seen", result: "x" },
      { field_id: "it", message: expect.stringContaining("needs numbers") },
    ],
  });
});
