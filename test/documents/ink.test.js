import { describe, expect, test } from "vitest";
import { extract, loadConfig, readPdf } from "wasmlogic/documents";
import { documentOf, documentShowing, pdfShowing, show, valueOf } from "./support.js";

const { text, frame, fill, stroke, image } = show;
const errorsOf = (field, document) => extract({ fields: [{ id: "it", ...field }] }, document).errors;
const cross = (left, top) => [
  stroke(left, top, left + 0.15, top + 0.15),
  stroke(left + 0.15, top, left, top + 0.15),
];

describe("box", async () => {
  const page = [
    [frame(1, 1, 2, 0.6), text(1.1, 1.2, "Rents"), text(1.1, 1.5, "$4,200")],
    [frame(3, 1, 2, 0.6), text(3.1, 1.4, "next")],
    [frame(5, 1, 2, 0.6), text(5.1, 1.4, "last")],
    [frame(1, 1.6, 6, 0.6), text(1.1, 2, "under")],
    [fill(1, 3, 2, 0.6, 0.7), frame(1, 3, 2, 0.6), text(1.1, 3.2, "Grey"), text(1.1, 3.5, "dim")],
    ["294 576 m 390 576 l 400 576 400 576 400 566 c 400 542 l 400 532 400 532 390 532 c 294 532 l"],
    ["284 532 284 532 284 542 c 284 566 l 284 576 284 576 294 576 c S"],
    [text(4.1, 3.2, "Round"), text(4.1, 3.5, "soft")],
    text(1, 5, "Open"),
    text(1, 5.2, "ground"),
  ];
  const document = await documentShowing(page);
  const field = (anchor, options) => ({ anchor, method: { id: "box", ...options } });

  test.each([
    ["Rents", {}, "$4,200"],
    ["Rents", { includeAnchor: true }, "Rents $4,200"],
    ["Rents", { position: "right", offsetX: 2 }, "next"],
    ["Rents", { offsetBoxes: { direction: "right", number: 2 } }, "last"],
    ["Rents", { offsetBoxes: { direction: "below", number: 1 } }, "under"],
    ["Rents", { offsetBoxes: { direction: "left", number: 1 } }, null],
    ["Grey", {}, "dim"],
    ["Round", {}, "soft"],
    ["Open", {}, null],
  ])("from %s with %j gives %j", (anchor, options, value) => {
    expect(valueOf(field(anchor, options), document)).toBe(value);
  });

  test("works on a document that was stored as JSON", () => {
    expect(valueOf(field("Rents"), JSON.parse(JSON.stringify(document)))).toBe("$4,200");
  });

  test("follows a page that is turned to its text", async () => {
    const turned = await documentShowing(["0 1 -1 0 800 0 cm", page]);
    expect(valueOf(field("Rents", { offsetBoxes: { direction: "right", number: 1 } }), turned)).toBe("next");
  });

  test("parts two cells whose texts stand close", async () => {
    const close = [frame(1, 1, 1, 0.5), frame(2, 1, 1, 0.5), text(1.1, 1.15, "Qty")];
    const cells = await documentShowing([close, text(1.82, 1.4, "12"), text(2.03, 1.4, "345")]);
    expect(valueOf(field("Qty"), cells)).toBe("12");
  });

  test("says so when there is no ink", async () => {
    const without = await readPdf(await pdfShowing([page]), { ink: false });
    expect(without.pages[0].lines).toEqual(document.pages[0].lines);
    for (const each of [without, documentOf([[1, 1, "Rents"]])])
      expect(errorsOf(field("Rents"), each)).toMatchObject([
        { field_id: "it", message: expect.stringMatching(/no ink/) },
      ]);
  });

  test("a config tells whether it needs ink", () => {
    const needs = (method) =>
      loadConfig({
        sections: [{ id: "s", range: { anchor: "a" }, fields: [{ id: "b", anchor: "a", method }] }],
      }).needsInk;
    expect([needs({ id: "box" }), needs({ id: "row" })]).toEqual([true, false]);
  });
});

describe("checkboxes", async () => {
  const EMPTY = ["########", ...Array(6).fill("#......#"), "########"];
  const DOTTED = EMPTY.map((row, i) => (i === 3 || i === 4 ? "#..##..#" : row));
  const rows = [
    ["drawn empty", false, (y) => frame(1, y, 0.15, 0.15)],
    ["drawn cross", true, (y) => [frame(1, y, 0.15, 0.15), cross(1, y)]],
    ["drawn dot", true, (y) => [frame(1, y, 0.15, 0.15), fill(1.04, y + 0.04, 0.07, 0.07)]],
    ["drawn solid", true, (y) => fill(1, y, 0.15, 0.15)],
    ["typed cross", true, (y) => [frame(1, y, 0.15, 0.15), text(1.03, y + 0.13, "X")]],
    ["picture empty", false, (y) => image(1, y, 0.15, EMPTY)],
    ["picture dot", true, (y) => image(1, y, 0.15, DOTTED)],
    ["sign empty", false, (y) => text(1, y + 0.13, "[ ]")],
    ["sign cross", true, (y) => text(1, y + 0.13, "[X]")],
    ["widget off", false, () => []],
    ["widget on", true, () => []],
  ];
  const topOf = (i) => 1 + i / 2;
  const document = await documentShowing(
    rows.map(([label, , draw], i) => [draw(topOf(i)), text(1.4, topOf(i) + 0.13, label)]),
    (pdf) =>
      rows.forEach(([label, isOn], i) => {
        if (!label.startsWith("widget")) return;
        const widget = pdf.getForm().createCheckBox(label);
        widget.addToPage(pdf.getPage(0), { x: 72, y: 792 - topOf(i) * 72 - 11, width: 11, height: 11 });
        if (isOn) widget.check();
      }),
  );

  test.each(rows)("%s is %s", (anchor, value) => {
    for (const id of ["checkbox", "nearestCheckbox"])
      expect(valueOf({ anchor, method: { id, position: "left" } }, document), id).toBe(value);
    const bare = {
      id: "checkbox",
      position: "left",
      offsetX: -0.37,
      offsetY: -0.03,
      width: 0.09,
      height: 0.09,
    };
    if (!anchor.startsWith("sign")) expect(valueOf({ anchor, method: bare }, document)).toBe(value);
  });

  test.each([
    ["left", "[ ] Yes [X] No [ ] Maybe"],
    ["right", "Yes [ ] No [X] Maybe [ ]"],
  ])("each choice in one line has its own sign on the %s", async (position, choices) => {
    const line = await documentShowing([text(1, 1, choices)]);
    for (const id of ["checkbox", "nearestCheckbox"])
      expect(
        ["Yes", "No", "Maybe"].map((anchor) => valueOf({ anchor, method: { id, position } }, line)),
      ).toEqual([false, true, false]);
  });

  test("with no mark on that side it is null, and a type is ignored", () => {
    const field = (position) => ({
      anchor: "drawn cross",
      type: "number",
      method: { id: "checkbox", position },
    });
    expect([valueOf(field("right"), document), valueOf(field("left"), document)]).toEqual([null, true]);
  });
});

test("a signature is ink or text in its rectangle", async () => {
  const scribble = Array.from({ length: 20 }, (_, i) => stroke(2 + i / 15, 0.8, 2.2 + i / 15, 1.1));
  const document = await documentShowing([
    [text(1, 1, "Buyer"), scribble],
    [text(1, 2, "Seller"), stroke(2, 2.05, 4, 2.05)],
    [text(1, 3, "Agent"), text(2.2, 3, "A. Example")],
    [text(1, 4, "Witness"), text(2.2, 4, "____________")],
  ]);
  const method = { id: "signature", start: "left", offsetX: 1, offsetY: -0.2, width: 2, height: 0.5 };
  expect(
    ["Buyer", "Seller", "Agent", "Witness"].map((anchor) => valueOf({ anchor, method }, document)),
  ).toEqual([true, false, true, false]);
});

describe("tables that find their cells", async () => {
  const ROWS = [
    ["Item", "Note", "Net price"],
    ["Tea", "", "$3.50"],
    ["Jam", "", "$12.00"],
  ];
  const gridOf = (rows, { top = 1.2, isRuled = true } = {}) =>
    rows.map((row, y) =>
      row.map((cell, x) => [
        isRuled ? frame(1 + 2 * x, top + 0.4 * y, 2, 0.4) : [],
        text(1.1 + 2 * x, top + 0.25 + 0.4 * y, cell),
      ]),
    );
  const title = text(1, 1, "Order");
  const columns = [
    { id: "item", index: 0 },
    { id: "price", index: 2, type: "currency", isRequired: true },
  ];
  const fixed = (more) => ({
    anchor: "Order",
    method: { id: "fixedTable", columnCount: 3, columns, ...more },
  });
  const PRICES = [
    ["Tea", 3.5],
    ["Jam", 12],
  ];

  test.each([true, false])("by index and by heading, with rules: %s", async (isRuled) => {
    const document = await documentShowing([title, gridOf(ROWS, { isRuled })]);
    expect(valueOf(fixed(), document)).toEqual(PRICES);
    expect(valueOf(fixed({ columnCount: 5 }), document)).toBe(null);
    const byTerms = [
      { id: "item", terms: ["item", "price"], stopTerms: ["net"] },
      { id: "price", terms: ["PRICE"], type: "currency", isRequired: true },
      { id: "absent", terms: ["weight"] },
    ];
    expect(valueOf({ anchor: "Order", method: { id: "table", columns: byTerms } }, document)).toEqual(
      PRICES.map((row) => [...row, null]),
    );
  });

  test("a dark heading and a stripe that hides its rules are rows", async () => {
    const shades = [fill(1, 1.2, 6, 0.4, 0.1), fill(1, 2, 6, 0.4, 0.95), "0.87 G"];
    const rows = [...ROWS, ["Oil", "", "$7"]];
    const document = await documentShowing([title, shades, gridOf(rows)]);
    expect(valueOf(fixed({ startOnRow: 1 }), document)).toEqual([...PRICES, ["Oil", 7]]);
  });

  test("a column that is empty in every row counts", async () => {
    expect(valueOf(fixed(), await documentShowing([title, gridOf(ROWS.slice(1))]))).toEqual(PRICES);
  });

  test("a merged cell repeats, and a table of another width is passed over", async () => {
    const merged = [frame(1, 3, 2, 0.8), text(1.1, 3.45, "Tea")];
    const rest = [3, 3.4].map((y, i) => [
      frame(3, y, 2, 0.4),
      frame(5, y, 2, 0.4),
      text(5.1, y + 0.25, `$${i + 1}`),
    ]);
    expect(valueOf(fixed(), await documentShowing([title, gridOf([["a", "$9"]]), merged, rest]))).toEqual([
      ["Tea", 1],
      ["Tea", 2],
    ]);
  });

  test("it goes on over pages, as far as its stop", async () => {
    const second = [gridOf([["Oil", "", "$7"]]), text(1, 2, "End"), gridOf([["No", "", "$1"]], { top: 3 })];
    const document = await readPdf(await pdfShowing([[title, gridOf(ROWS)], second]));
    expect(valueOf(fixed({ stop: "End" }), document)).toEqual([...PRICES, ["Oil", 7]]);
    expect(valueOf(fixed(), document)).toEqual(PRICES);
  });
});

describe("past a limit, a method that needs ink fails and the text is still read", () => {
  const page = [frame(1, 1, 2, 0.6), text(1.1, 1.2, "Rents"), text(1.1, 1.35, "12")];
  const fields = [
    { id: "boxed", anchor: "Rents", method: { id: "box" } },
    { id: "plain", anchor: "Rents", method: { id: "label", position: "below" } },
  ];
  const withHugeImage = ({ context }) =>
    context.register(context.stream("", { Subtype: "Image", Width: 50_000, Height: 50_000 }));
  const withLateHeight = ({ context }) =>
    context.register(
      context.stream("", { Subtype: "Image", Width: 50_000, Height: context.register(context.obj(800)) }),
    );
  const withManyImages = (pdf) => {
    const images = Array(5)
      .fill(image(4, 4, 1, ["##", "##"]))
      .join("\n");
    pdf.getPage(0).node.addContentStream(pdf.context.register(pdf.context.stream(images)));
  };

  test.each([
    [/40000000 pixels.*maxImagePixels/, withLateHeight],
    [/one page's images.*maxImagePixels/, withManyImages, { maxImagePixels: 4 }],
    [/200.0 by 200.0 inches.*limit is 33554432/, (pdf) => pdf.getPage(0).setSize(14_400, 14_400)],
    [/2500000000 pixels.*maxImagePixels/, withHugeImage],
    [/maxInkBytes/, undefined, { maxInkBytes: 10 }],
  ])("%s", async (message, edit, options) => {
    expect(extract({ fields }, await readPdf(await pdfShowing([page], edit), options))).toMatchObject({
      parsed_document: { boxed: null, plain: { value: "12" } },
      errors: [{ field_id: "boxed", message: expect.stringMatching(message) }],
    });
  });
});
