// JPEGs, most of which are decoded only when a method asks for ink. Each file in jpegs/ is ROWS in cells of nine
// pixels, dark and light in three colours each, as libjpeg's cjpeg encodes it.

import { readFileSync } from "node:fs";
import { PDFName } from "pdf-lib";
import { expect, test } from "vitest";
import { extract, readPdf } from "wasmlogic/documents";
import { parse, pdfShowing, show } from "./support.js";

const ROWS = ["#.#..", ".##.#", "#..#."];
const jpegOf = (name) => readFileSync(new URL(`jpegs/${name}.jpg`, import.meta.url));
/** It changes no pixel, but leaves the image to pdf.js. */
const BY_PDF_JS = { DecodeParms: {} };

/** Each cell is half an inch wide, and the first is an inch to the right of the anchor. */
function pdfWith(jpeg, more = {}, pages = 1) {
  const commands = [show.text(1, 1, "Scan"), "q 180 0 0 108 144 617 cm /Scan Do Q"];
  return pdfShowing(Array(pages).fill(commands), (pdf) => {
    const image = { Subtype: "Image", Width: 45, Height: 27, BitsPerComponent: 8, Filter: "DCTDecode" };
    const ref = pdf.context.register(
      pdf.context.stream(jpeg, { ...image, ColorSpace: "DeviceRGB", ...more }),
    );
    for (const { node } of pdf.getPages()) node.setXObject(PDFName.of("Scan"), ref);
  });
}

const cellAt = (x, y, darknessThreshold) => ({
  id: `${x} ${y}`,
  anchor: "Scan",
  match: "last",
  method: {
    id: "checkbox",
    position: "left",
    darknessThreshold,
    width: 0.3,
    height: 0.3,
    offsetX: 1.1 + x / 2,
    offsetY: 0.1 + y / 2,
  },
});

function rowsIn(document, threshold = 0.5) {
  const fields = ROWS.flatMap((row, y) => [...row].map((_, x) => cellAt(x, y, threshold)));
  const cells = Object.values(parse({ fields }, document));
  return cells
    .map((isDark) => ({ true: "#", false: "." })[isDark])
    .join("")
    .match(/.{5}/g);
}

const copiesIn = (document, jpeg) => JSON.stringify(document).split(jpeg.toString("base64")).length - 1;

test.each([
  ["subsampled", 1],
  ["full-colour", 1],
  ["restarts", 1],
  ["grey", 1, { ColorSpace: "DeviceGray" }],
  ["progressive", 0],
  ["rgb", 0],
])("%s gives the ink that pdf.js does, also from stored JSON", async (name, copies, more) => {
  const jpeg = jpegOf(name);
  const document = await readPdf(await pdfWith(jpeg, more));
  const decoded = await readPdf(await pdfWith(jpeg, { ...more, ...BY_PDF_JS }));
  expect([copiesIn(document, jpeg), copiesIn(decoded, jpeg)]).toEqual([copies, 0]);
  const stored = JSON.parse(JSON.stringify(document));
  expect(stored).toEqual(document);
  expect(rowsIn(stored)).toEqual(ROWS);
  // Between the colours. pdf.js goes by way of RGB, which it clamps, so a pure colour is a shade off.
  for (const threshold of [0.25, 0.7]) expect(rowsIn(stored, threshold)).toEqual(rowsIn(decoded, threshold));
});

test("an image that inverts its JPEG is inverted", async () => {
  const bytes = await pdfWith(jpegOf("grey"), { ColorSpace: "DeviceGray", Decode: [1, 0] });
  expect(rowsIn(await readPdf(bytes))).toEqual([".#.##", "#..#.", ".##.#"]);
});

test("a JPEG on every page is not stored for each, and the caller's bytes are left alone", async () => {
  const jpeg = jpegOf("subsampled");
  const bytes = await pdfWith(jpeg, {}, 12);
  const before = bytes.slice();
  const document = await readPdf(bytes);
  expect(copiesIn(document, jpeg)).toBe(8);
  expect(rowsIn(document)).toEqual(ROWS);
  expect(Buffer.compare(bytes, before)).toBe(0);
});

test("a JPEG that is larger than its ink does not use up maxInkBytes", async () => {
  const jpeg = jpegOf("subsampled");
  const comment = Buffer.concat([Buffer.from([0xff, 0xfe, 0x20, 2]), Buffer.alloc(0x2000)]);
  const bytes = await pdfWith(Buffer.concat([jpeg.subarray(0, 2), comment, jpeg.subarray(2)]));
  expect(rowsIn(await readPdf(bytes, { maxInkBytes: 4000 }))).toEqual(ROWS);
});

const whole = jpegOf("subsampled");
const damaged = Buffer.concat([whole.subarray(0, -100), whole.subarray(-2)]);

test.each([
  [/JPEG image that is damaged/, damaged, {}],
  [/1215 pixels.*maxImagePixels/, whole, { maxImagePixels: 1000 }],
  [/maxInkBytes/, whole, { maxInkBytes: 500 }],
])("%s fails the ink, and the text is read", async (message, jpeg, options) => {
  const fields = [cellAt(0, 0), { id: "text", anchor: "Scan", method: { id: "passthrough" } }];
  expect(extract({ fields }, await readPdf(await pdfWith(jpeg), options))).toMatchObject({
    parsed_document: { "0 0": null, text: { value: "Scan" } },
    errors: [{ field_id: "0 0", message: expect.stringMatching(message) }],
  });
});
