// Numbers that share their place with other text, or whose digits stand far apart.

import { PDFName } from "pdf-lib";
import { describe, expect, test } from "vitest";
import { extract, readPdf } from "wasmlogic/documents";
import { documentShowing, parse, pdfShowing, show, valueOf } from "./support.js";

const { fill, image } = show;
const text = (left, bottom, words, more) =>
  show.text(left, bottom, words, { font: "Courier", size: 9, ...more });
const lettered = (left, word, step) => [...word].map((letter, i) => text(left + i * step, 1, letter));
const label = text(1, 1, "Total");
const total = { type: "number", anchor: "Total", method: { id: "row" } };
const [INVISIBLE, WHITE, CLEAR, FAINT] = ["3 Tr", "1 g", "/Clear gs", "/Faint gs"].map((state) => ({
  state,
}));
const scan = image(0, 0, 8, ["..", ".."]);

function withAlphas(pdf) {
  for (const [name, ca] of Object.entries({ Clear: 0, Faint: 0.2 }))
    pdf.getPage(0).node.setExtGState(PDFName.of(name), pdf.context.obj({ ca }));
}

function expectUnread(field, document, cause) {
  const { parsed_document, warnings } = extract({ fields: [{ id: "it", ...field }] }, document);
  expect(parsed_document.it).toBe(null);
  expect(warnings).toContainEqual({ type: "unread_number", message: expect.stringMatching(cause) });
}

test.each([
  ["invisible digits after it", [text(3, 1, "100"), text(3.225, 1, "99", INVISIBLE)]],
  ["transparent digits after it", [text(3, 1, "100"), text(3.225, 1, "99", CLEAR)]],
  ["white digits after it", [text(3, 1, "100"), text(3.225, 1, "99", WHITE)]],
  ["an invisible number before it", [text(2, 1, "99", INVISIBLE), text(3, 1, "100")]],
  [
    "an invisible number on a shade",
    [fill(1.8, 0.8, 6, 0.3, 0.9), text(2, 1, "99", INVISIBLE), text(3, 1, "100")],
  ],
  ["invisible digits after it on a picture", [scan, text(3, 1, "100"), text(3.225, 1, "99", INVISIBLE)]],
  ["OCR that misread it", [scan, text(2.99, 1.01, "700", INVISIBLE), text(3, 1, "100")]],
  ["only OCR, over a scan", [scan, text(3, 1, "100", INVISIBLE)]],
  ["only OCR, under a scan", [text(3, 1, "100", CLEAR), scan]],
  [
    "only invisible text, over its outlines",
    ["216 720 m 230 720 l 223 727 l f", text(3, 1, "100", INVISIBLE)],
  ],
  ["white digits on a dark cell", [fill(2.9, 0.8, 1, 0.3), text(3, 1, "100", WHITE)]],
  ["white digits on a thick line", ["14 w", show.stroke(2, 0.96, 5, 0.96), text(3, 1, "100", WHITE)]],
  ["white digits with an outline", [text(3, 1, "100", { state: "1 g 2 Tr" })]],
  ["faint digits", [text(3, 1, "100", FAINT)]],
  [
    "a pale diagonal watermark",
    [text(2, 2.3, "COPY 2024", { size: 24, turn: -45, ...FAINT }), text(3, 1, "100")],
  ],
  ["a dark diagonal stamp", [text(2, 1.6, "COPY 2", { size: 16, turn: -45 }), text(3, 1, "100")]],
  ["a level watermark", [text(2, 1, "COPY 2", { size: 40, state: "0.85 g" }), text(3, 1, "100")]],
  ["itself printed again with cents", [text(3, 1, "100"), text(3.003, 1, "100.00")]],
  [
    "its end whited out and typed again",
    [text(3, 1, "125"), fill(3.075, 0.85, 0.5, 0.2, 1), text(3.075, 1, "00")],
  ],
])("100 is read with %s", async (_, commands) => {
  const bytes = await pdfShowing([[label, commands]], withAlphas);
  for (const ink of [true, false]) expect(valueOf(total, await readPdf(bytes, { ink }))).toBe(100);
});

test("a page that has only invisible text is read", async () => {
  expect(
    valueOf(total, await documentShowing([text(1, 1, "Total", INVISIBLE), text(3, 1, "7", INVISIBLE)])),
  ).toBe(7);
});

test("two digits that are set a little apart are one number", async () => {
  expect(valueOf(total, await documentShowing([label, lettered(3, "88", 0.09)]))).toBe(88);
});

test.each([
  ["another on it", [text(3, 1, "100"), text(3, 1, "250")], /one spot/],
  ["another nearly on it", [text(3, 1, "100"), text(3.02, 1.02, "257", { font: "Helvetica" })], /one spot/],
  ["a longer one on it", [text(3, 1, "100"), text(3, 1, "1000")], /one spot/],
  ["another on its last digit", [text(3, 1, "12"), text(3.075, 1, "25")], /one spot/],
  ["its end blacked out", [text(3, 1, "12345"), fill(3.15, 0.85, 0.5, 0.2)], /painted over/],
  ["its start whited out", [lettered(3, "12345", 0.075), fill(2.9, 0.85, 0.25, 0.2, 1)], /painted over/],
  ["a digit in each box", lettered(3, "1250", 0.25), /stand apart/],
  ["a digit in each of two boxes", lettered(3, "88", 0.25), /stand apart/],
  ["very wide letter spacing", [text(3, 1, "$1,250.00", { state: "12 Tc" })], /stand apart/],
])("a number with %s is null", async (_, commands, cause) => {
  expectUnread(total, await documentShowing([label, commands, text(7, 1, "55")]), cause);
});

test("an amount in a field, over another that is printed, is null", async () => {
  const typing = (value) =>
    documentShowing([label, text(3, 1, "$100.00")], (pdf) => {
      const field = pdf.getForm().createTextField("total");
      field.setText(value);
      field.addToPage(pdf.getPage(0), { x: 215, y: 716, width: 90, height: 16 });
    });
  expectUnread(total, await typing("250.00"), /one spot/);
  expect(valueOf(total, await typing("100"))).toBe(100);
});

describe("doubt", async () => {
  const document = await documentShowing([label, text(1, 1.2, "100"), text(1, 1.2, "250")]);
  const range = { ...total, method: { id: "documentRange" } };

  test("outlasts joining, composing and merging", () => {
    expectUnread({ ...total, method: { id: "documentRange", tiebreaker: "join" } }, document, /one spot/);
    const types = [{ id: "custom", pattern: "\\d+" }, "number"];
    expectUnread({ ...range, type: { id: "compose", types } }, document, /one spot/);
    const preprocessors = [{ type: "mergeLines", directlyAdjacentThreshold: 0.2, adjacentThreshold: 0.8 }];
    expect(parse({ preprocessors, fields: [{ id: "it", ...range }] }, document).it).toBe(null);
  });

  test("holds in a table, and leaves the text", () => {
    const columns = ["number", "string"].map((type) => ({ id: type, type, minX: 0.9, maxX: 2 }));
    expect(valueOf({ anchor: "Total", method: { id: "textTable", columns } }, document)).toEqual([
      [null, "100 250"],
    ]);
  });
});

describe("single digits in a row", async () => {
  const document = await documentShowing([label, lettered(1.5, "125", 0.25)]);

  test("are null for a label, which takes only the first", () => {
    expectUnread({ ...total, method: { id: "label", position: "right" } }, document, /stand apart/);
  });

  test("are one number or several, as the config says", () => {
    const preprocessors = [{ type: "mergeLines", directlyAdjacentThreshold: 1.5, adjacentThreshold: 1.5 }];
    const fields = [
      { id: "it", type: "number", anchor: "Total", method: { id: "label", position: "right" } },
    ];
    expect(parse({ preprocessors, fields }, document).it).toBe(125);
    const method = { id: "region", start: "left", offsetX: 0.7, offsetY: -0.1, width: 0.2, height: 0.2 };
    expect(valueOf({ ...total, method }, document)).toBe(2);
  });

  test.each([
    ["first", 1],
    ["second", 2],
    ["last", 5],
    [">", 5],
  ])("are several for the tiebreaker %s", async (tiebreaker, expected) => {
    const field = { ...total, method: { id: "row", tiebreaker } };
    expect(valueOf(field, document)).toBe(expected);
    expect(valueOf(field, await documentShowing([label, text(3, 1, "1 2 5")]))).toBe(expected);
  });

  test("are several for a label with a tiebreaker, as the warning says", () => {
    const method = { id: "label", position: "right", tiebreaker: "first" };
    expect(valueOf({ ...total, method }, document)).toBe(1);
  });

  test("are cells when they are as far apart as columns", async () => {
    const method = { id: "row", tiebreaker: "second" };
    expect(valueOf({ ...total, method }, await documentShowing([label, lettered(3, "125", 0.5)]))).toBe(2);
  });
});

test("an anchor finds a watermark, and a range passes over it but not over a slanted heading", async () => {
  const document = await documentShowing([
    [text(2, 2, "VOID", { size: 60, turn: -45 }), text(1, 2.5, "Start"), text(1, 2.7, "one")],
    [text(2, 5, "VOID", { size: 60, turn: -45 }), text(6, 6, "two", { turn: -45 }), text(1, 7, "End")],
  ]);
  expect(valueOf({ anchor: "VOID", method: { id: "passthrough" } }, document)).toBe("VOID");
  expect(valueOf({ anchor: "Start", method: { id: "documentRange", stop: "End" } }, document)).toBe(
    "one two",
  );
});
