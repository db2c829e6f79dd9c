import fc from "fast-check";
import { expect, test } from "vitest";
import { extract } from "wasmlogic/documents";
import { scaled } from "../support/effort.js";
import { documentOf, valueOf } from "./support.js";

const fieldOf = (type, options) => ({ type, anchor: "Total", method: { id: "row", ...options } });
const pageOf = (...texts) => documentOf([[0, 1, "Total"], ...texts.map((text, i) => [1 + 3 * i, 1, text])]);
const read = (type, text) => valueOf(fieldOf(type), pageOf(text));
const euros = { id: "currency", currencySymbol: "€", thousandsSeparator: ".", decimalSeparator: "," };

test.each([
  ["currency", "$12.99 T", 12.99],
  ["currency", "$4.50 B", 4.5],
  ["currency", "$1.5 B", 1.5e9],
  ["currency", "$2.45T", null],
  ["currency", "–$45.00", -45],
  ["currency", "− $45.00", -45],
  ["currency", "$10-$20", 10],
  ["currency", "₹1,23,456.00", 123456],
  ["currency", "49.99 USD", 49.99],
  ["currency", "$27,80", null],
  ["currency", "$1 234.56", null],
  ["currency", "$1 ,234", null],
  ["currency", "$1, 234.56", null],
  ["currency", "$1,234. 56", null],
  ["currency", "$5, 100 times", 5],
  ["currency", "$2.50S", 2.5],
  ["currency", "$12.50O", 12.5],
  ["currency", "$100**", 100],
  ["currency", "$1B-$2B", 1e9],
  ["currency", "$7.00 or $1O0.00", 7],
  ["currency", "$1\u200b250", 1250],
  ["number", "5l", 5],
  ["number", "10oz", 10],
  ["number", "2x4", 2],
  ["number", "B12", 12],
  ["number", "1 - 2", 1],
  ["date", "Jan 12, 20__", null],
  ["date", "01/12/20...", null],
  ["date", "01/12/20......$5", "2020-01-12T00:00:00.000Z"],
  ["number", "１２，８００円", 12800],
  ["number", "١٢٣٫٥", 123.5],
  [euros, "34,50 € 12,00 €", 34.5],
  [euros, "1,234.56 €", null],
  [{ id: "number", thousandsSeparator: "'" }, "1’234.50", 1234.5],
  [{ id: "number", roundTo: 2 }, "1.005", 1.01],
  ["number", "1.234,56", null],
  ["number", "1.5e-3", null],
  ["number", "1 1/2", null],
  ["number", "page 1/2", 1],
  ["number", "12345678901234567890", null],
  ["percentage", "12,5%", null],
  ["percentage", "1/2%", null],
  ["weight", "500 g", null],
  ["distance", "12 ft", null],
  ["distance", "12 mi", 12],
  ["date", "15 Jan 26 10", null],
  ["date", "Jan 15 10:30", null],
  ["date", "25/ 12/2026", null],
  ["date", "01/02/2026-03/04/2026", "2026-01-02T00:00:00.000Z"],
  [{ id: "date", format: "%d %b %Y" }, "3 février 2026", "2026-02-03T00:00:00.000Z"],
])("%j reads %s as %j", (type, text, value) => {
  expect(read(type, text)).toBe(value);
});

const STRAY = /letter or a stray sign/;
const APART = /digits stand apart/;

test.each([
  ...["$1O0.00", "$1OO", "$100.O0", "$12.5l", "$l00.00", "$S5", "S0.00", "$1,O00", "$1,2XX.00", "$1,***"]
    .concat("$12\ufffd4", "$1,,000", "$1,250 .50")
    .map((text) => ["currency", text, STRAY]),
  ...["1O/12/2026", "1S/12/2026", "01/12/20Z6", "2026-01-1l", "Jan 12, 20l6"].map((text) => [
    "date",
    text,
    STRAY,
  ]),
  [{ id: "currency", removeSpaces: true }, "$1 O00", STRAY],
  ["number", "1B5", STRAY],
  ["percentage", "1I5%", STRAY],
  ["number", "1 2 5 0", APART],
  ["currency", "$ 1 , 2 5 0 . 0 0", APART],
  ["date", "0 1 / 1 2 / 2 0 2 6", APART],
])("%j leaves %s unread, and says why", (type, text, cause) => {
  expect(
    extract({ fields: [{ id: "it", ...fieldOf(type) }] }, pageOf(text, "$5.00 5% 1/1/2020")),
  ).toMatchObject({
    parsed_document: { it: null },
    warnings: [{}, { type: "unread_number", message: expect.stringMatching(cause) }],
  });
});

test("digits a space apart are read once the config says that they are one number", () => {
  expect(valueOf(fieldOf("number", { whitespaceFilter: "all" }), pageOf("1 2 5 0"))).toBe(1250);
  expect(read({ id: "currency", removeSpaces: true }, "$ 1 2 5 0")).toBe(1250);
});

test.each([
  ["-$", 2, "1,045.00", -1045],
  ["($", 2, "1,045.00)", -1045],
  ["-", 1.18, "$45.00", -45],
  ["-", 2, "$45.00", 45],
])("%s in a line of its own, and at %d inches %s, is %d", (sign, left, amount, value) => {
  const document = documentOf([
    [0, 1, "Total"],
    [1, 1, sign],
    [left, 1, amount],
  ]);
  expect(valueOf(fieldOf("accountingCurrency"), document)).toBe(value);
});

test("a number that cannot be read is a warning, and the next is not taken for it", () => {
  const document = pageOf("$27,80", "$5.00");
  expect(extract({ fields: [{ id: "total", ...fieldOf("currency") }] }, document)).toMatchObject({
    parsed_document: { total: null },
    warnings: [{}, { type: "unread_number", message: expect.stringContaining('"$27,80"') }],
  });
  expect(valueOf(fieldOf("currency", { tiebreaker: "second" }), document)).toBe(5);
  expect(valueOf(fieldOf("currency", { tiebreaker: ">" }), document)).toBe(null);
});

test("an amount in any country's notation is read whole or not at all", () => {
  const locale = fc.constantFrom("en-US", "en-IN", "de-DE", "de-CH", "fr-FR", "sv-SE", "pt-BR", "es-ES");
  const type = fc.constantFrom("number", "accountingCurrency", { id: "number", decimalSeparator: "," });
  const cents = fc.integer({ min: -1e11, max: 1e11 }).filter((amount) => amount !== 0);
  const property = fc.property(locale, type, cents, (locale, type, cents) => {
    const text = (cents / 100).toLocaleString(locale, { minimumFractionDigits: 2 });
    expect([null, cents / 100], text).toContain(read(type, text));
  });
  fc.assert(property, { seed: 21, numRuns: scaled(50) });
});
