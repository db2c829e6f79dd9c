import { PDFDocument, PDFName, StandardFonts } from "pdf-lib";
import { extract, readPdf } from "wasmlogic/documents";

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

const pointsOf = (left, top) => `${left * 72} ${792 - top * 72}`;

/** Commands for `pdfShowing`, placed in inches from the top left. Text is placed by its baseline. */
export const show = {
  text(left, bottom, text, { font = "Helvetica", size = 10, state = "", turn = 0 } = {}) {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => part((turn * Math.PI) / 180));
    const matrix = [cos, -sin, sin, cos].map((number) => number.toFixed(6)).join(" ");
    const string = text
      .replace(/[()\\]/g, "\\$&")
      .replace("–", "\\226")
      .replace("€", "\\200");
    return `q BT /${font} ${size} Tf ${state} ${matrix} ${pointsOf(left, bottom)} Tm (${string}) Tj ET Q`;
  },
  frame: (left, top, width, height) => `${pointsOf(left, top)} ${width * 72} ${-height * 72} re S`,
  fill: (left, top, width, height, grey = 0) =>
    `q ${grey} g ${pointsOf(left, top)} ${width * 72} ${-height * 72} re f Q`,
  stroke: (x0, y0, x1, y1) => `${pointsOf(x0, y0)} m ${pointsOf(x1, y1)} l S`,
  /** Each row is a string, in which # is black. */
  image(left, top, side, rows) {
    const pixels = rows.join("").replace(/./g, (sign) => (sign === "#" ? "00" : "ff"));
    const header = `/W ${rows[0].length} /H ${rows.length} /CS /G /BPC 8 /F /AHx`;
    return `q ${side * 72} 0 0 ${side * 72} ${pointsOf(left, top + side)} cm BI ${header} ID ${pixels}> EI Q`;
  },
};

/** A PDF whose pages are lists of commands. `edit` gets it as pdf-lib's document, to add what else it needs. */
export async function pdfShowing(pages, edit = () => {}) {
  const pdf = await PDFDocument.create();
  const fontOf = (BaseFont) => ({ Type: "Font", Subtype: "Type1", BaseFont, Encoding: "WinAnsiEncoding" });
  for (const commands of pages) {
    const { node } = pdf.addPage([612, 792]);
    for (const name of ["Helvetica", "Helvetica-Bold", "Courier"])
      node.setFontDictionary(PDFName.of(name), pdf.context.register(pdf.context.obj(fontOf(name))));
    node.addContentStream(pdf.context.register(pdf.context.stream(commands.flat(Infinity).join("\n"))));
  }
  await edit(pdf);
  return pdf.save({ useObjectStreams: false });
}

export const documentShowing = async (commands, edit) => readPdf(await pdfShowing([commands], edit));
