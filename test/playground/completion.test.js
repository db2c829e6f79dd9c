import { describe, expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { operatorsOf } from "../../playground/src/completion/operators.ts";
import { suggestionsAfter } from "../../playground/src/completion/suggestions.ts";
import { BLANK, DIALECTS } from "../../playground/src/state.ts";
import { ALL_OPERATORS } from "../support/random-rules.js";

const data = `{
  "id": 653247040368672769, "home": { "city": "Oslo", "zip code": "0150", "a.b": 1 },
  "orders": [{ "total": 5, "lines": [{ "sku": "A" }] }, { "total": 7, "note": "" }]
}`;
const optionsAfter = (text, notation, more) =>
  suggestionsAfter(text, { ...BLANK, data, notation, ...more }, true)?.options ?? [];
const pathsAfter = (...args) =>
  optionsAfter(...args).flatMap(({ type, label, insert }) =>
    type === "variable" ? (insert?.[0] ?? label) : [],
  );

describe("paths in text", () => {
  test.each([
    ["i", ["id", "home", "orders", "home.city", 'var("home.zip code")', 'val("home", "a.b")']],
    ["1 + orders.0.", ["orders.0.total", "orders.0.lines"]],
    ["all(orders, ", ["total", "lines", "note"]],
    ["all(orders, total > 1 and some(lines, ", ["sku"]],
    ["map(filter(orders, total > 1), this.", ["this.total", "this.lines", "this.note"]],
    ["map(map(orders, total), ", []],
    ["reduce(orders, current.", ["current.total", "current.lines", "current.note"]],
    ["sort(orders, true, // by (what\n", ["total", "lines", "note"]],
    ["let limit = 5; some(orders.0.lines, ", ["sku", "limit"]],
    ['all(orders, "(") and home.c', ["home.city", 'var("home.zip code")', 'val("home", "a.b")']],
    ['var("home.', ["home.city", "home.zip code"]],
    ['id == "ho', []],
    ["id ", []],
    ["// ho", []],
  ])("%s", (text, paths) => {
    expect(pathsAfter(text, "text")).toEqual(paths);
  });
});

describe("paths in JSON", () => {
  test.each([
    ['{"var": "', ["id", "home", "orders", "home.city", "home.zip code"]],
    ['{"val": ["', ["id", "home", "orders"]],
    ['{"var": ["id", "', []],
    ['{"missing_some": [1, ["id", "home.', ["home.city", "home.zip code"]],
    ['{"all": [{"var": "orders"}, {">": [{"var": "', ["total", "lines", "note"]],
    ['{"all": [{"sort": [{"var": ["orders"]}]}, {"some": [{"var": "lines"}, {"var": "s', ["sku"]],
    ['{"==": [{"var": "id"}, "', []],
  ])("%s", (text, paths) => {
    expect(pathsAfter(text)).toEqual(paths);
  });
});

test.each([
  ['all(orders, var("../../home.', ["../../home.city", "../../home.zip code"]],
  ['all(orders, var("../../../../', []],
  ["pipe(orders.0, ", ["total", "lines"]],
  ['id and $ref("', ["staff"]],
  ['{"$ref": "', ["staff"]],
])("in flagd, %s", (text, paths) => {
  expect(pathsAfter(text, "text", { dialect: "flagd", definitions: '{"staff": {"var": "a"}}' })).toEqual(
    paths,
  );
});

test("a path shows its value, with every digit", () => {
  expect(optionsAfter("i", "text")[0]).toMatchObject({ label: "id", detail: "653247040368672769" });
});

test.each([
  ["dat", "text", ["date_add(", ")"]],
  ['{"and": [{ "dat', undefined, undefined],
])("operators after %s have descriptions, also while the data is broken", (text, notation, insert) => {
  expect(optionsAfter(text, notation, { data: "{" }).find(({ label }) => label === "date_add")).toMatchObject(
    {
      detail: "date, count, unit",
      info: "So many years, months, weeks or days later.",
      insert,
    },
  );
});

test.each(DIALECTS)("the operators offered for %s are those that it has", (dialect) => {
  const engine = new DataLogic({ dialect });
  const exists = (name) =>
    !engine.check({ [name]: [] }).some(({ message }) => /^unknown operator/.test(message));
  const names = new Set([...ALL_OPERATORS, ...DIALECTS.flatMap(operatorsOf).map(({ name }) => name)]);
  expect(new Set(operatorsOf(dialect).map(({ name }) => name))).toEqual(new Set([...names].filter(exists)));
});
