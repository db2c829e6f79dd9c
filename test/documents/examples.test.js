import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { extract, readPdf } from "wasmlogic/documents";
import { describeShared, SHARED } from "../support/shared-data.js";

/** Some published text has an extra blank where other columns were taken out. */
const withSingleSpaces = (json) => JSON.parse(json.replace(/ {2,}/g, " "));

describeShared("Sensible's published examples", () => {
  const examples = new URL("documents/examples/", SHARED);
  const read = (path, encoding) => readFileSync(new URL(path, examples), encoding);

  test.each(readdirSync(examples).filter((name) => /^\d/.test(name)))("%s", async (name) => {
    const { parsed_document, errors } = extract(
      read(`${name}/config.json`, "utf8"),
      await readPdf(read(`${name}/document.pdf`)),
    );
    expect(withSingleSpaces(JSON.stringify(parsed_document))).toEqual(
      withSingleSpaces(read(`${name}/expected.json`, "utf8")),
    );
    expect(errors).toEqual([]);
  });

  test("a table that is a picture gives null and a warning", async () => {
    const document = await readPdf(read("02-text-table-split-column/published-image-only.pdf"));
    expect(extract(read("02-text-table-split-column/config.json", "utf8"), document)).toMatchObject({
      parsed_document: { split_column_into_two: null },
      warnings: [{ type: "little_text" }],
    });
  });
});
