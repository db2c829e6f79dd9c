import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { drawExtraction } from "wasmlogic/documents";
import { folderWith, wasmlogic } from "../cli/support.js";
import { documentOf, documentShowing, pdfShowing, show } from "./support.js";

const page = [show.frame(1, 1, 2, 0.5), show.text(1.25, 1.25, "Rent"), show.text(2, 1.25, "$420")];
const config = { fields: [{ id: "rent", type: "currency", anchor: "Rent", method: { id: "box" } }] };

test("it marks the anchor, the region and the value, in inches", async () => {
  const html = drawExtraction(config, await documentShowing(page));
  expect(html).toContain("anchor of rent: 420\nleft 1.25, top 1.11, right 1.54, bottom 1.25 in");
  expect(html).toContain("region of rent: 420\nleft 1.01, top 1.01, right 2.99, bottom 1.49 in");
  expect(html).toContain("value of rent: 420\nleft 2.00, top 1.11");
  expect(html).toMatch(/<path class="ink" d="M7[12]/);
});

test("it shows every page, each section, and what went wrong", () => {
  const fields = [
    { id: "lost", anchor: "Absent", method: { id: "row" } },
    { id: "boxed", anchor: "Claim", method: { id: "box" } },
  ];
  const sections = [{ id: "claims", range: { anchor: "Claim" } }];
  const html = drawExtraction({ fields, sections }, documentOf([[1, 1, "Claim 1"]], [], [[1, 2, "Claim 2"]]));
  expect(html.match(/<svg/g)).toHaveLength(3);
  expect(html).toContain("section of claims.1\nleft 1.00, top 2.00");
  expect(html).toContain("No line matches the anchor of: lost<");
  expect(html).toContain("The field boxed failed");
});

test("users' text stays text, and the page loads nothing", () => {
  const hostile = `"'></title></text></pre><img src=x onerror=alert(1)>&amp;\u202e\0`;
  const fields = [hostile, `${hostile}!`].map((id) => ({ id, anchor: id, method: { id: "passthrough" } }));
  const document = documentOf([[1, 1, hostile]]);
  document.pages[0].lines[0].turn = hostile;
  const html = drawExtraction({ fields }, document);
  expect(html).toContain("&#60;img src=x onerror=alert(1)&#62;&#38;amp;\\u202e\\u0000");
  expect(html).not.toMatch(/<img|<script|<link|url\(|href="[^#]|[\u202e\0]/);
});

test("the command writes it, but not over an input", async () => {
  const folder = folderWith({ "c.json": config, "d.pdf": await pdfShowing([page]) });
  const drawingTo = (name) =>
    wasmlogic(["extract", join(folder, "c.json"), join(folder, "d.pdf"), "--draw", join(folder, name)]);
  expect(JSON.parse(drawingTo("p.html").stdout).parsed_document.rent.value).toBe(420);
  expect(readFileSync(join(folder, "p.html"), "utf8")).toContain("value of rent: 420");
  expect(drawingTo("d.pdf")).toMatchObject({ status: 2, stderr: expect.stringContaining("would overwrite") });
});
