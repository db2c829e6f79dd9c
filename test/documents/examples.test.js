import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { extract, readPdf } from "wasmlogic/documents";
import { describeShared, readSharedJson, SHARED } from "../support/shared-data.js";
import { plain } from "./support.js";

/** Some published text has an extra blank where other columns were taken out. */
const withSingleSpaces = (json) => JSON.parse(json.replace(/ {2,}/g, " "));

const omitting = (unwanted) => (key, value) => (key === unwanted ? undefined : value);

/** What the notes on each example say cannot match, as a replacer for both sides. */
const FORGIVEN = {
  "17-box": omitting("source"),
  "20-nearest-checkbox": omitting("checkbox_below"),
  "21-fixed-table-merged-cells": omitting("title"),
  "23-remove-header": (key, value) => (key === "value" ? value.replaceAll(".", "") : value),
  "24-external-range": omitting("_everything_in_this_section"),
};

describeShared("Sensible's published examples", () => {
  const read = (path, encoding) => readFileSync(new URL(`documents/${path}`, SHARED), encoding);
  const examples = ["examples", "examples-more"].flatMap((folder) =>
    readdirSync(new URL(`documents/${folder}/`, SHARED))
      .filter((name) => /^\d/.test(name))
      .map((name) => [name, `${folder}/${name}`]),
  );

  test.each(examples)("%s", async (name, folder) => {
    const { parsed_document, errors } = extract(
      read(`${folder}/config.json`, "utf8"),
      await readPdf(read(`${folder}/document.pdf`)),
    );
    const compared = (output) => withSingleSpaces(JSON.stringify(output, FORGIVEN[name]));
    expect(compared(parsed_document)).toEqual(compared(JSON.parse(read(`${folder}/expected.json`, "utf8"))));
    expect(errors).toEqual([]);
  });

  test("a table that is a picture gives null and a warning", async () => {
    const document = await readPdf(read("examples/02-text-table-split-column/published-image-only.pdf"));
    expect(extract(read("examples/02-text-table-split-column/config.json", "utf8"), document)).toMatchObject({
      parsed_document: { split_column_into_two: null },
      warnings: [{ type: "little_text" }],
    });
  });
});

describeShared("PDFs that are easily misread", () => {
  test.each(readSharedJson("faults/pdfs/faults.json"))("$id", async ({ file, config, expected }) => {
    const document = await readPdf(readFileSync(new URL(`faults/pdfs/${file}`, SHARED)));
    const value = plain(extract(config, document).parsed_document.v);
    expect(expected?.b ? { b: value.map((row) => row[1]) } : value).toEqual(expected);
  });
});
