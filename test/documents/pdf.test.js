import { readFileSync } from "node:fs";
import { degrees } from "pdf-lib";
import { expect, test } from "vitest";
import { extract, readPdf, validateDocument } from "wasmlogic/documents";
import { createStatement } from "../../examples/documents/statement.js";
import { pdfOf, plain } from "./support.js";

const textsOf = async (lines) => (await readPdf(await pdfOf([lines]))).pages[0].lines.map(({ text }) => text);

test("a line's box is in inches from the top left, and the bytes stay usable", async () => {
  const bytes = await pdfOf([[[1, 2, "Total"]]]);
  const near = (inches) => expect.closeTo(inches, 3);
  const line = { text: "Total", left: near(1), top: near(2), right: near(1.375), bottom: near(2.125) };
  expect(await readPdf(bytes)).toEqual({ pages: [{ width: 8.5, height: 11, lines: [line] }] });
  expect(bytes.length).toBeGreaterThan(0);
});

test("pieces join into lines, whatever the order in which they were drawn", async () => {
  const pieces = [
    [3, 1, "far"],
    [1.375, 1, "due"],
    [1.15, 1, "ts"],
    [1, 1, "Ne"],
    [3, 1, "far"],
    [1, 2, "wait…"],
  ];
  expect(await textsOf(pieces)).toEqual(["Nets due", "far", "wait..."]);
});

test("rotated text joins nothing", async () => {
  expect(
    await textsOf([
      [1, 1, "ab"],
      [1.28, 1, "up", { rotate: degrees(90) }],
    ]),
  ).toEqual(["up", "ab"]);
});

async function encrypted() {
  const text = Buffer.from(await pdfOf([[[1, 1, "secret"]]], { useObjectStreams: false })).toString("latin1");
  const key = `<${"ab".repeat(32)}>`;
  const lock = `/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key} >> /ID [<01> <01>]`;
  return Buffer.from(text.replace(/trailer\s*<</, `$& ${lock}`), "latin1");
}

test.each([
  ["not-pdf", /not a PDF/, () => Buffer.from("<html></html>")],
  ["not-pdf", /empty/, () => new Uint8Array()],
  ["truncated", /truncated/, async () => (await createStatement()).slice(0, 900)],
  ["damaged", /damaged/, () => Buffer.from("%PDF-1.7\nnothing\n%%EOF")],
  ["encrypted", /encrypted/, encrypted],
  ["needs-ocr", /scanned and needs OCR/, () => pdfOf([[]])],
  ["too-large", /limit \(maxBytes\) is 67108864/, () => new Uint8Array(2 ** 26 + 1)],
  ["too-large", /2001 pages.*maxPages/, () => pdfOf(Array(2001).fill([]))],
])("%s: %s", async (code, message, make) => {
  await expect(readPdf(await make())).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test("the example reads a table across pages, and it adds up", async () => {
  const read = (name) => readFileSync(new URL(`../../examples/documents/${name}`, import.meta.url), "utf8");
  const { parsed_document: parsed } = extract(read("config.json"), await readPdf(await createStatement()));
  expect(plain(parsed)).toMatchObject({ account: "0012-3456", opening: 2500, closing: 4631.7 });
  expect(plain(parsed.transactions[6])).toEqual({
    date: "2026-02-03T00:00:00.000Z",
    description: "Rent",
    amount: -1450,
  });
  expect(validateDocument(read("validations.json"), parsed).validations).toEqual([]);
  parsed.transactions.pop();
  expect(validateDocument(read("validations.json"), parsed).validation_summary.errors).toBe(1);
});
