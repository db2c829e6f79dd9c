// PDFs whose text is easily misread.

import { createHash } from "node:crypto";
import { PDFName, PDFString } from "pdf-lib";
import { describe, expect, test } from "vitest";
import { extract, readPdf } from "wasmlogic/documents";
import { documentShowing, pdfShowing, show, valueOf } from "./support.js";

const { text, fill } = show;
const courier = { font: "Courier", size: 9 };
const textsOf = ({ pages }) => pages[0].lines.map((line) => line.text);
const total = { type: "currency", anchor: "Total due", method: { id: "row" } };
const lettered = (left, word, step) =>
  [...word].map((letter, i) => text(left + i * step, 1, letter, courier));

test.each([
  ["printed twice, a hair apart", [text(1, 1, "125"), text(1.004, 1, "125")], ["125"]],
  ["each letter printed twice", [lettered(1, "125", 0.075), lettered(1.003, "125", 0.075)], ["125"]],
  [
    "doubled letter by letter",
    [..."1125"].map((c, i) => [0, 0.003].map((d) => text(1 + i * 0.075 + d, 1, c, courier))),
    ["1125"],
  ],
  [
    "printed whole and in parts",
    [text(1, 1, "125", courier), text(1, 1, "1", courier), text(1.075, 1, "25", courier)],
    ["125"],
  ],
  ["with a shadow", [text(1.015, 1.015, "Total 125"), text(1, 1, "Total 125")], ["Total 125"]],
  [
    "whited out and typed again",
    [text(1, 1, "100"), fill(0.95, 0.85, 0.5, 0.2, 1), text(1, 1, "250")],
    ["250"],
  ],
  ["typed over other text", [text(1, 1, "100"), text(1.02, 1, "257")], ["100", "257"]],
  ["typed on a blank", [text(1, 1, "Boxes: ________"), text(1.6, 0.99, "12")], ["Boxes:", "12"]],
  [
    "typed on the blanks of a date",
    [
      text(1, 1, "__/__/____", courier),
      text(1, 1, "03", courier),
      text(1.225, 1, "04", courier),
      text(1.45, 1, "2026", courier),
    ],
    ["03/04/2026"],
  ],
  ["with letter spacing", [text(1, 1, "Total due", { state: "3 Tc" })], ["Total due"]],
  ["an amount with letter spacing", [text(1, 1, "$1,250.00", { state: "2 Tc" })], ["$1,250.00"]],
  ["of two spaced digits", [text(1, 1, "88", { state: "3 Tc" })], ["88"]],
  ["of widely spaced digits", [text(1, 1, "1250", { state: "8 Tc" })], ["1250"]],
  ["spaced by placing each digit", lettered(1, "1250", 0.11), ["1250"]],
  ["of digits a monospaced space apart", lettered(1, "125", 0.1499), ["1 2 5"]],
  [
    "with a raised ordinal",
    [
      text(1, 1, "May 3", courier),
      text(1.375, 0.96, "rd", { ...courier, size: 6 }),
      text(1.475, 1, ", 2026", courier),
    ],
    ["May 3rd, 2026"],
  ],
  ["spaced by placing each letter", lettered(1, "INVOICE", 0.11), ["INVOICE"]],
  [
    "with small cents",
    [text(1, 1, "$1,249", { ...courier, size: 18 }), text(1.9, 1, ".99", courier)],
    ["$1,249.99"],
  ],
  [
    "with raised cents",
    [text(1, 1, "$49", { ...courier, size: 18 }), text(1.45, 0.92, "99", courier)],
    ["$49.99"],
  ],
  ["with a footnote", [text(1, 1, "$49.00", courier), text(1.45, 0.95, "1", { size: 5 })], ["$49.00", "1"]],
  [
    "in small capitals",
    [text(1, 1, "T", { ...courier, size: 12 }), text(1.1, 1, "OTAL", courier)],
    ["TOTAL"],
  ],
  [
    "in two fonts",
    [text(1, 1, "1,2", courier), text(1.225, 1, "50", { font: "Helvetica-Bold", size: 9 })],
    ["1,250"],
  ],
  ["clipped away", [text(1, 1, "seen"), "q 0 0 10 10 re W n", text(2, 1, "unseen"), "Q"], ["seen"]],
])("text %s", async (_, commands, texts) => {
  expect(textsOf(await documentShowing(commands)).sort()).toEqual([...texts].sort());
});

test("a row goes by the baseline where sizes differ", async () => {
  expect(
    valueOf(total, await documentShowing([text(1, 1, "Total due"), text(3, 1, "$88.00", { size: 28 })])),
  ).toBe(88);
});

test.each([90, 180, 270, 3, -2, 91.5])("a page whose text is turned by %d degrees", async (turn) => {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((turn * Math.PI) / 180));
  const along = (distance, down, words) =>
    text(4 + distance * cos - down * sin, 5 + distance * sin + down * cos, words, { turn });
  const document = await documentShowing([
    along(-2, 0, "Total due"),
    along(2, 0, "$88.00"),
    along(2, 0.17, "$1.00"),
  ]);
  expect(valueOf({ ...total, method: { id: "row", tiebreaker: "last" } }, document)).toBe(88);
});

test("cells that are one space apart go to their own columns", async () => {
  const rows = ["Item       Qty", "Green tea  30", "Apricot ja 12", "Figs in sy 7"];
  const document = await documentShowing(rows.map((row, i) => text(1, 1 + i / 4, row, courier)));
  const columns = [
    { id: "item", minX: 0.9, maxX: 1.8 },
    { id: "count", minX: 1.8, maxX: 2.5, type: "number" },
  ];
  expect(valueOf({ anchor: "Item", method: { id: "textTable", columns } }, document)).toEqual([
    ["Green tea", 30],
    ["Apricot ja", 12],
    ["Figs in sy", 7],
  ]);
});

test("what was filled in is read, unless it is hidden", async () => {
  const printed = [text(1, 1, "Total due"), text(4, 1, "(at most $5,000)"), text(1, 2, "Name")];
  const document = await documentShowing(printed, (pdf) => {
    const page = pdf.getPage(0);
    for (const [name, value, x, hidden] of [
      ["draft", "$1.00", 130, true],
      ["total", "$1,250.00", 170, false],
    ]) {
      const field = pdf.getForm().createTextField(name);
      field.setText(value);
      field.addToPage(page, { x, y: 716, width: 90, height: 16, hidden });
    }
    const note = { Subtype: "FreeText", Rect: [150, 643, 300, 657], Contents: PDFString.of("Ada Example") };
    page.node.addAnnot(pdf.context.register(pdf.context.obj({ ...note, DA: PDFString.of("/Helv 10 Tf") })));
  });
  expect(valueOf(total, document)).toBe(1250);
  expect(valueOf({ anchor: "Name", method: { id: "row" } }, document)).toBe("Ada Example");
});

describe("fonts of two bytes a character", () => {
  const withFont = (Encoding) => (pdf) => {
    const CIDSystemInfo = {
      Registry: PDFString.of("Adobe"),
      Ordering: PDFString.of("Japan1"),
      Supplement: 2,
    };
    const FontDescriptor = { Type: "FontDescriptor", FontName: "HeiseiMin-W3", Flags: 6 };
    const inner = {
      Type: "Font",
      Subtype: "CIDFontType0",
      BaseFont: "HeiseiMin-W3",
      CIDSystemInfo,
      FontDescriptor,
    };
    const font = {
      Type: "Font",
      Subtype: "Type0",
      BaseFont: "HeiseiMin-W3",
      Encoding,
      DescendantFonts: [inner],
    };
    pdf.getPage(0).node.setFontDictionary(PDFName.of("Wide"), pdf.context.register(pdf.context.obj(font)));
  };
  const wide = (words) =>
    `BT /Wide 10 Tf 200 720 Td <${Buffer.from(words, "utf16le").swap16().toString("hex")}> Tj ET`;
  const unicode = withFont("UniJIS-UCS2-H");

  test("are read without a CMap where their codes are Unicode", async () => {
    expect(textsOf(await documentShowing([wide("請求金額")], unicode))).toEqual(["請求金額"]);
  });

  test("come in the order of writing where that is from right to left", async () => {
    expect(textsOf(await documentShowing([wide("350:םוכס")], unicode))).toEqual(["סכום:350"]);
  });

  test("give null and a warning where a CMap is missing, which the caller is asked for", async () => {
    const bytes = await pdfShowing(
      [[text(1, 1, "Total due"), wide("請求"), text(5, 1, "$5.00")]],
      withFont("90ms-RKSJ-H"),
    );
    expect(extract({ fields: [{ id: "total", ...total }] }, await readPdf(bytes))).toMatchObject({
      parsed_document: { total: null },
      warnings: [{ type: "unreadable_text", message: expect.stringMatching(/CMap 90ms-RKSJ-H.*cMaps/) }, {}],
    });
    const asked = [];
    await readPdf(bytes, { cMaps: (name) => Promise.reject(new Error(String(asked.push(name)))) });
    expect(asked).toContain("90ms-RKSJ-H.bcmap");
  });
});

describe("the file", async () => {
  const bytes = Buffer.from(await pdfShowing([[text(1, 1, "whole")]]));

  test.each([
    ["has bytes after its end", Buffer.concat([bytes, Buffer.alloc(20_000, "<p>")])],
    ["lacks %%EOF", bytes.subarray(0, bytes.lastIndexOf("%%EOF"))],
    ["is a DataView", new DataView(Uint8Array.from([1, 2, ...bytes]).buffer, 2)],
    ["is an ArrayBuffer", Uint8Array.from(bytes).buffer],
  ])("%s", async (_, file) => {
    expect(textsOf(await readPdf(file))).toEqual(["whole"]);
  });

  test("is cut short in an update", async () => {
    const update = Buffer.concat([bytes, Buffer.from("\n9 0 obj\n<< /Length 50 >>\nstream\nBT")]);
    await expect(readPdf(update)).rejects.toMatchObject({ code: "truncated" });
  });
});

function rc4(key, bytes) {
  const state = Array.from({ length: 256 }, (_, i) => i);
  const swap = (i, j) => ([state[i], state[j]] = [state[j], state[i]]);
  for (let i = 0, j = 0; i < 256; i++) swap(i, (j = (j + state[i] + key[i % key.length]) & 255));
  let j = 0;
  return bytes.map((byte, at) => {
    const i = (at + 1) & 255;
    const [a, b] = swap(i, (j = (j + state[i]) & 255));
    return byte ^ state[(a + b) & 255];
  });
}

/** Under revision 2 of the standard security handler. */
async function lockedWith(password, commands) {
  const hex = (digits) => Buffer.from(digits, "hex");
  const md5 = (...parts) => createHash("md5").update(Buffer.concat(parts)).digest();
  const padding = hex("28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a");
  const owner = "ab".repeat(32);
  const padded = Buffer.concat([Buffer.from(password), padding], 32);
  const key = md5(padded, hex(owner), hex("fcffffff"), hex("01")).subarray(0, 5);
  const bytes = await pdfShowing([[]], (pdf) => {
    const ref = pdf.context.nextRef();
    const own = md5(key, Buffer.from([ref.objectNumber, 0, 0, 0, 0])).subarray(0, 10);
    pdf.context.assign(ref, pdf.context.stream(rc4(own, Buffer.from(commands))));
    pdf.getPage(0).node.set(PDFName.of("Contents"), ref);
  });
  const user = rc4(key, padding).toString("hex");
  const lock = `/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <${owner}> /U <${user}> >> /ID [<01> <01>]`;
  return Buffer.from(
    Buffer.from(bytes)
      .toString("latin1")
      .replace(/trailer\s*<</, `$& ${lock}`),
    "latin1",
  );
}

test("a password opens an encrypted file", async () => {
  const bytes = await lockedWith("sesame", text(1, 1, "secret"));
  expect(textsOf(await readPdf(bytes, { password: "sesame" }))).toEqual(["secret"]);
  await expect(readPdf(bytes, { password: "barley" })).rejects.toMatchObject({
    code: "encrypted",
    message: expect.stringContaining("the password is wrong"),
  });
});
