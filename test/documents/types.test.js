import { expect, test } from "vitest";
import { extract } from "wasmlogic/documents";
import { documentOf, plain } from "./support.js";

function typed(type, text, tiebreaker) {
  const lines = text.split("\n").map((line, i) => [1, 1.2 + i * 0.15, line]);
  const field = { id: "it", type, anchor: "START", method: { id: "documentRange", tiebreaker } };
  return extract({ fields: [field] }, documentOf([[1, 1, "START"], ...lines])).parsed_document.it;
}

const day = (date) => `${date}T00:00:00.000Z`;
const currency = (options) => ({ id: "currency", ...options });

test.each([
  ["string", "two\nlines", "two lines"],
  ["number", "about -3.1 degrees", -3.1],
  ["number", "3,500,053.78", 3500053.78],
  ["number", "none", null],
  [{ id: "number", thousandsSeparator: ".", decimalSeparator: "," }, "1.234,56", 1234.56],
  [{ id: "number", roundTo: "2" }, "1.005", 1.01],
  ["currency", "due $ 1,200.50 now", 1200.5],
  ["currency", "due 1,200 now", 1200],
  ["currency", "room 1200", null],
  ["currency", "123456", 123456],
  ["currency", "1234567", null],
  ["currency", "123456789.10", 123456789.1],
  ["currency", "$1.1 million", 1100000],
  ["currency", "$5k", 5000],
  ["currency", "$5 monthly", 5],
  ["currency", "$10 T-shirt", 10],
  [currency({ currencySymbol: "R" }), "Order 12 for R 5", 5],
  ["currency", "-$5", -5],
  ["currency", "($5)", 5],
  [currency({ accountingNegative: "default" }), "($5)", -5],
  [currency({ accountingNegative: "bothParentheses" }), "($5", 5],
  [currency({ accountingNegative: "anyParentheses" }), "($5", -5],
  [currency({ accountingNegative: "suffixNegativeSign" }), "$5-", -5],
  [currency({ requireCurrencySymbol: true }), "1,200", null],
  [currency({ requireThousandsSeparator: true }), "$1200", null],
  [currency({ maxDecimalDigits: 2 }), "$1.234", null],
  [currency({ minValue: 10, maxValue: 99 }), "$5 $500 $50", 50],
  [currency({ removeSpaces: true }), "$1 200", 1200],
  [currency({ alwaysNegative: true }), "$7", -7],
  [currency({ relaxedWithCents: true }), "7.859:36", 7859.36],
  ["accountingCurrency", "(1,000)", -1000],
  ["accountingCurrency", "net $5-", -5],
  ["accountingCurrency", "net 12", 12],
  ["percentage", "rate 20.5 %", 20.5],
  ["date", "2/1/2021", day("2021-02-01")],
  ["date", "02/01/69", day("1969-02-01")],
  ["date", "02-01-68", day("2068-02-01")],
  ["date", "11/2021", day("2021-11-01")],
  ["date", "Feb. 1st,\n2021", day("2021-02-01")],
  ["date", "2021-02-01", day("2021-02-01")],
  ["date", "Acct 10011201 due 3/15/2024", day("2024-03-15")],
  ["date", "20210201", day("2021-02-01")],
  ["date", "2/30/2021 or 3/1/2021", day("2021-03-01")],
  [{ id: "date", format: "%d\\.%m\\.%Y" }, "1.2.2021", day("2021-02-01")],
  [{ id: "custom", pattern: "no\\. (\\d+)" }, "Policy no. 17", "17"],
  [{ id: "custom", pattern: "a b", matchMultipleLines: true }, "a\nb", "a b"],
  [{ id: "replace", pattern: "(\\d)-", replaceWith: "$1/" }, "1-2-3", "1/2/3"],
  [{ id: "compose", types: [{ id: "replace", pattern: "O", replaceWith: "0" }, "number"] }, "1O5", 105],
  [{ id: "any", types: ["date", "number"] }, "17", 17],
  ["boolean", "Smoker: Y", true],
  ["boolean", "no", false],
  ["boolean", "N/A", null],
  ["phoneNumber", "call 1 (512) 409-8765", "+15124098765"],
  ["phoneNumber", "+44 20 7946 0958", "+442079460958"],
  ["address", "11 Center Street\nAmherst, MA 01002", "11 Center Street\nAmherst, MA 01002"],
  ["address", "Mail: PO Box 7, Amherst, MA 01002", null],
  [
    { id: "address", block_format: false },
    "Mail: PO Box 7, Amherst, MA 01002",
    "PO Box 7, Amherst, MA 01002",
  ],
  ["address", "Amherst, MA", null],
  ["address", "Customer ID 12345", null],
  ...[
    "Boise, ID 83702",
    "One Market Plaza, 2nd Floor\nBoise ID 83702",
    "1 Main Street, NW\nWashington, D.C. 20001",
  ].map((text) => ["address", text, text]),
  ["name", ": Ann Lee,", ["Ann Lee"]],
  ["name", "Ann Lee, MD", ["Ann Lee MD"]],
  ["name", "Richard A. & Ann B. Lee", ["Richard A. Lee", "Ann B. Lee"]],
  ["name", "Richard & Ann Lee", ["Richard Lee", "Ann Lee"]],
  ["name", "Lee, Richard and Ann", ["Richard Lee", "Ann Lee"]],
  [{ id: "name", capitalization: "firstLetter" }, "LEE, ANN", ["Ann Lee"]],
])("%j on %j", (type, text, value) => {
  expect(plain(typed(type, text))).toEqual(value);
});

test.each([
  ["currency", "pay $100.", { source: "$100", value: 100, unit: "$", type: "currency" }],
  [
    currency({ currencySymbol: { "€": "EUR", default: "USD" } }),
    "€5",
    { source: "€5", value: 5, unit: "EUR", type: "currency" },
  ],
  ["weight", "12 kg", { source: "12 kg", value: 12, unit: "kilograms", type: "weight" }],
  ["distance", "12", { source: "12", value: 12, unit: "miles", type: "distance" }],
  [
    { id: "custom", pattern: "\\D+", type: "bank" },
    "Chase Bank 1234",
    { source: "Chase Bank ", value: "Chase Bank ", type: "custom", customType: "bank" },
  ],
])("the whole value of %j", (type, text, value) => {
  expect(typed(type, text)).toEqual(value);
});

test.each([
  [undefined, 3],
  ["second", 9],
  ["last", 4],
  [-2, 1],
  [">", 9],
  ["<", 1],
  [7, null],
])("the tiebreaker %j", (tiebreaker, value) => {
  expect(plain(typed("number", "3 9\n1 4", tiebreaker))).toBe(value);
});

test("the tiebreaker join joins what a pattern found", () => {
  expect(plain(typed({ id: "custom", pattern: "[A-Z]\\d" }, "A1 x\nB2 y", "join"))).toBe("A1 B2");
});

test("a paragraph breaks at a wide gap", () => {
  const document = documentOf([
    [1, 1, "START"],
    [1, 1.2, "one"],
    [1, 1.35, "two"],
    [1, 1.7, "three"],
  ]);
  const read = (type) =>
    extract({ fields: [{ id: "it", type, anchor: "START", method: { id: "documentRange" } }] }, document)
      .parsed_document.it.value;
  expect(read("paragraph")).toBe("one two\nthree");
  expect(read({ id: "paragraph", allNewlines: true })).toBe("one\ntwo\n\nthree");
});
