import { PDFDocument, StandardFonts } from "pdf-lib";
import { extract } from "wasmlogic/documents";

const HEIGHT = 0.125;
const LETTER_WIDTH = 0.075;

/** A document of monospaced lines. A page is a list of [left, top, text]. */
export function documentOf(...pages) {
  const lineOf = ([left, top, text]) => ({
    text,
    left,
    top,
    right: left + text.length * LETTER_WIDTH,
    bottom: top + HEIGHT,
  });
  return { pages: pages.map((lines) => ({ lines: lines.map(lineOf) })) };
}

/** A PDF in 9-point Courier, whose letters are as wide as those of `documentOf`. */
export async function pdfOf(pages, options) {
  const pdf = await PDFDocument.create();
  const font = await pdf.embedFont(StandardFonts.Courier);
  for (const lines of pages) {
    const page = pdf.addPage([612, 792]);
    for (const [left, top, text, more] of lines)
      page.drawText(text, { x: left * 72, y: 792 - (top + HEIGHT) * 72, size: 9, font, ...more });
  }
  return pdf.save(options);
}

/** Typed values as their values, and tables as their rows. */
export function plain(value) {
  if (value === null || Array.isArray(value)) return value && value.map(plain);
  if ("value" in value && "type" in value) return value.value;
  if (value.columns)
    return value.columns[0].values.map((_, i) => value.columns.map(({ values }) => plain(values[i])));
  return Object.fromEntries(Object.entries(value).map(([id, member]) => [id, plain(member)]));
}

export const parse = (config, document) => plain(extract(config, document).parsed_document);
export const valueOf = (field, document) => parse({ fields: [{ id: "it", ...field }] }, document).it;
