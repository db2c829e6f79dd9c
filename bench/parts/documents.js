// The example's bank statement, with one table that runs across all its pages.

import { readFileSync } from "node:fs";
import { extract, readPdf, validateDocument } from "wasmlogic/documents";
import { createStatement } from "../../examples/documents/statement.js";
import { millisecondsOf } from "./timing.js";

const ROWS_PER_PAGE = 32;
const example = (name) => readFileSync(new URL(`../../examples/documents/${name}`, import.meta.url), "utf8");

async function timesFor(pages) {
  const bytes = await createStatement({ pages, rowsPerPage: ROWS_PER_PAGE });
  const [config, validations] = [example("config.json"), example("validations.json")];
  let document;
  const reading = await millisecondsOf(async () => (document = await readPdf(bytes)));
  const extracting = await millisecondsOf(() => {
    const { parsed_document: parsed } = extract(config, document);
    const isWhole = parsed.transactions.length === pages * ROWS_PER_PAGE;
    if (!isWhole || validateDocument(validations, parsed).validations.length > 0)
      throw new Error("The statement was misread");
  });
  return { reading, extracting, total: reading + extracting };
}

export async function documents() {
  const [long, short] = [await timesFor(500), await timesFor(50)];
  const describe = (pages, { reading, extracting }) =>
    `- ${pages} pages: ${reading.toFixed(0)} ms to read the PDF, ${extracting.toFixed(0)} ms to extract and validate`;
  return [
    `## Documents: a statement with ${ROWS_PER_PAGE} table rows a page\n`,
    describe(50, short),
    describe(500, long),
    `- 500 pages take ${(long.total / short.total).toFixed(1)}× as long as 50`,
  ].join("\n");
}
