import { describeKind, messageOf } from "../../common/text.js";
import { DocumentError } from "../errors.js";
import { InkBudget, InkRecorder } from "../ink/index.js";
import { requireText, UNREADABLE } from "../layout/lines.js";
import { compose, type Matrix, scaling } from "../layout/matrix.js";
import type { Document, Page } from "../model.js";
import { layOut } from "../text/index.js";
import { annotationsOf, filledLines, recordMarks } from "./annotations.js";
import { cMapOptions, type CMapSource } from "./cmaps.js";
import { readContent, type Surroundings } from "./content.js";
import { largestImageIn, requireWholePdf } from "./file.js";
import { withholdJpegs } from "./jpegs.js";
import { loadReader, type Pdf, type PdfPage } from "./reader.js";

export interface PdfLimits {
  /** 64 MiB by default. */
  maxBytes?: number;
  /** 2,000 by default. */
  maxPages?: number;
  /** The largest image that is decoded for the ink: 36 million pixels by default. */
  maxImagePixels?: number;
  /** The ink that is kept of all pages together: 64 MiB by default. */
  maxInkBytes?: number;
}

export interface PdfOptions extends PdfLimits {
  password?: string;
  /** False leaves out the rules, boxes and images, which only boxes, checkboxes, signatures and ruled tables need. */
  ink?: boolean;
  /** Gives the bytes of a file from the `cmaps` folder of pdfjs-dist, for the East Asian fonts that need one. */
  cMaps?: CMapSource;
}

const POINTS_PER_INCH = 72;

function viewOf(bytes: ArrayBufferView | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (typeof bytes?.byteLength === "number") return new Uint8Array(bytes);
  throw new TypeError(`readPdf needs the file's bytes, got ${describeKind(bytes)}`);
}

function unreadableWarning(number: number, missing: ReadonlySet<string>): string {
  const cause =
    missing.size > 0
      ? `a font needs the CMap ${[...missing].join(" or ")}. Install pdfjs-dist, and give its cmaps folder ` +
        "to readPdf as cMaps, or to the command as --cmaps"
      : "a font is damaged, or does not say which characters its glyphs are. Pass the lines from OCR to extract()";
  return `Some text on page ${number} cannot be read, so the values in it are null: ${cause}`;
}

async function readPage(
  page: PdfPage,
  { ink, ...document }: Pick<Surroundings, "pdfJs" | "shows" | "ink" | "withheld">,
): Promise<Page> {
  const viewport = page.getViewport({ scale: 1 });
  const size = { width: viewport.width / POINTS_PER_INCH, height: viewport.height / POINTS_PER_INCH };
  const matrix = compose(scaling(1 / POINTS_PER_INCH), viewport.transform as unknown as Matrix);
  const bounds = { left: 0, top: 0, right: size.width, bottom: size.height };
  const strings = await readContent(page, { ...document, matrix, bounds, ink });
  const annotations = await annotationsOf(page);
  const { sheet, lines } = layOut(strings, size, (sheet) =>
    annotations.flatMap((annotation) => filledLines(annotation, compose(sheet.matrix, matrix))),
  );
  if (!lines.every(({ left, top, right, bottom }) => Number.isFinite(left + top + right + bottom)))
    throw new Error(`page ${page.pageNumber} has text at no position`);
  const result = { width: sheet.width, height: sheet.height, lines };
  if (ink) {
    for (const annotation of annotations) recordMarks(annotation, matrix, ink);
    ink.attachTo(result, sheet.matrix);
  }
  page.cleanup();
  return result;
}

function explained(cause: unknown, password: string | undefined): DocumentError {
  if (cause instanceof DocumentError) return cause;
  if ((cause as Error).name !== "PasswordException")
    return new DocumentError("damaged", `The PDF is damaged: ${messageOf(cause)}`, { cause });
  const problem = password ? "the password is wrong" : "needs a password";
  return new DocumentError("encrypted", `The PDF is encrypted, and ${problem}`, { cause });
}

/** The lines and the ink of a PDF's pages. It needs the package unpdf, which is loaded on first use. */
export async function readPdf(
  file: ArrayBufferView | ArrayBuffer,
  {
    maxBytes = 67_108_864,
    maxPages = 2000,
    maxImagePixels = 36_000_000,
    maxInkBytes = 67_108_864,
    password,
    ink = true,
    cMaps,
  }: PdfOptions = {},
): Promise<Document> {
  const view = viewOf(file);
  if (view.length > maxBytes) {
    throw new DocumentError(
      "too-large",
      `The file is too large: it has ${view.length} bytes, and the limit (maxBytes) is ${maxBytes}`,
    );
  }
  if (password !== undefined && typeof password !== "string")
    throw new TypeError(`The password must be a string, got ${describeKind(password)}`);
  // The caller may use its buffer again while we wait.
  const bytes = view.slice();
  requireWholePdf(bytes);
  const budget = ink ? new InkBudget(maxInkBytes, maxImagePixels, largestImageIn(bytes)) : undefined;
  const withheld = budget && withholdJpegs(bytes, maxImagePixels);
  const { pdfJs, open } = await loadReader();
  const missing = new Set<string>();
  const decodes = (): boolean => budget !== undefined && !budget.refusal;
  const options = (): object => ({
    ...cMapOptions(cMaps, missing),
    password,
    maxImageSize: decodes() ? maxImagePixels : 0,
  });
  let pdf: Pdf | undefined;
  try {
    pdf = await open(bytes, options());
    if (pdf.numPages > maxPages) {
      throw new DocumentError(
        "too-large",
        `The PDF has ${pdf.numPages} pages, and the limit (maxPages) is ${maxPages}`,
      );
    }
    const layers = await pdf.getOptionalContentConfig();
    const shows = (layer: object): boolean => layers.isVisible(layer);
    const pages: Page[] = [];
    for (let number = 1; number <= pdf.numPages; number++) {
      const decoded = decodes();
      const page = await readPage(await pdf.getPage(number), {
        pdfJs,
        shows,
        withheld,
        ink: budget && new InkRecorder(budget),
      });
      if (page.lines.some(({ text }) => text.includes(UNREADABLE)))
        page.warnings = [{ type: "unreadable_text", message: unreadableWarning(number, missing) }];
      pages.push(page);
      // Only opening it again stops pdf.js from decoding images that would not be kept.
      if (decoded && !decodes()) {
        await pdf.destroy();
        pdf = await open(bytes, options());
      }
    }
    requireText(pages.some(({ lines }) => lines.length > 0));
    return { pages };
  } catch (cause) {
    throw explained(cause, password);
  } finally {
    await pdf?.destroy();
  }
}
