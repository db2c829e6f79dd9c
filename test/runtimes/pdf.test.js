// One config reads a PDF's text and ink alike in a page, a Web Worker and workerd.

import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { grayscale, PDFDocument } from "pdf-lib";
import { firstLog, launchBrowser } from "./support/browser.js";
import { BUNDLERS } from "./support/bundlers.js";
import { PAGE } from "./support/programs.js";
import { folder, inRepository, project } from "./support/project.js";
import { serve } from "./support/server.js";
import { startWorker } from "./support/workerd.js";

const FIELDS = [
  { id: "rent", type: "currency", anchor: "Rent", method: { id: "box" } },
  { id: "agreed", anchor: "I agree", method: { id: "checkbox", position: "left" } },
  {
    id: "signed",
    anchor: "Name",
    method: { id: "signature", start: "right", offsetX: 0.2, offsetY: -0.2, width: 1, height: 0.3 },
  },
];
const EXPECTED = "[4200,true,true]";
const BLACK_PIXEL =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==";

async function createForm() {
  const pdf = await PDFDocument.create();
  const page = pdf.addPage();
  const texts = { Rent: 730, "$4,200": 710, "I agree": 650, Name: 600 };
  for (const [text, y] of Object.entries(texts)) page.drawText(text, { x: 100, y, size: 10 });
  page.drawRectangle({ x: 90, y: 700, width: 120, height: 50, borderColor: grayscale(0), borderWidth: 1 });
  const checkbox = pdf.getForm().createCheckBox("agreed");
  checkbox.addToPage(page, { x: 80, y: 648, width: 12, height: 12 });
  checkbox.check();
  page.drawImage(await pdf.embedPng(BLACK_PIXEL), { x: 150, y: 600, width: 40, height: 5 });
  return pdf.save();
}

const reading = `
  import { extract, readPdf } from "wasmlogic/documents";
  const read = () =>
    readPdf(Uint8Array.from([${await createForm()}]))
      .then((document) => extract({ fields: ${JSON.stringify(FIELDS)} }, document).parsed_document)
      .then((fields) => JSON.stringify(Object.values(fields).map((field) => field?.value)), String);`;

/** The project itself stays without unpdf. */
function folderWithUnpdf(name, files) {
  const root = folder(name, files);
  cpSync(join(project, "node_modules/wasmlogic"), join(root, "node_modules/wasmlogic"), { recursive: true });
  cpSync(inRepository("node_modules/unpdf"), join(root, "node_modules/unpdf"), { recursive: true });
  return root;
}

const browser = await launchBrowser();
after(() => browser.close());

for (const [place, files] of Object.entries({
  page: { "main.js": `${reading} read().then(console.log);` },
  worker: {
    "main.js": `new Worker(new URL("./worker.js", import.meta.url), { type: "module" }).onmessage =
      ({ data }) => typeof data === "string" && console.log(data);`,
    "worker.js": `${reading} read().then((found) => postMessage(found));`,
  },
})) {
  test(`a PDF is read in a Chromium ${place}`, async (context) => {
    const root = folderWithUnpdf(`pdf-${place}`, { ...files, "index.html": PAGE });
    await BUNDLERS.vite.bundle(root);
    const site = await serve(join(root, "out"));
    context.after(site.close);
    assert.equal(await firstLog(browser, site.origin), EXPECTED);
  });
}

test("a PDF is read in workerd", async (context) => {
  const source = `${reading} export default { fetch: async () => new Response(await read()) };`;
  const worker = await startWorker(join(folderWithUnpdf("pdf-workerd", { "main.js": source }), "main.js"));
  context.after(worker.stop);
  assert.equal(await (await worker.fetch("/")).text(), EXPECTED);
});
