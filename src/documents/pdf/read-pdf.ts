import { describeKind, messageOf } from "../../common/text.js";
import { DocumentError } from "../errors.js";
import type { Document, Page } from "../model.js";
import { linesFromItems } from "./items.js";

export interface PdfLimits {
  /** 64 MiB by default. */
  maxBytes?: number;
  /** 2,000 by default. */
  maxPages?: number;
}

type Reader = typeof import("unpdf");
type Pdf = Awaited<ReturnType<Reader["getDocumentProxy"]>>;

async function loadReader(): Promise<Reader> {
  try {
    return await import("unpdf");
  } catch (cause) {
    throw new DocumentError(
      "no-reader",
      "Reading a PDF needs the package unpdf. Install it with: npm install unpdf@1.7.0",
      { cause },
    );
  }
}

function asLetters(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

/** pdf.js would make what it can of half a file, and so lose pages in silence. */
function requireWholePdf(bytes: Uint8Array): void {
  if (!asLetters(bytes.subarray(0, 1024)).includes("%PDF-")) {
    throw new DocumentError(
      "not-pdf",
      `The file is not a PDF: ${bytes.length === 0 ? "it is empty" : "it does not start with %PDF-"}`,
    );
  }
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] <= 0x20) end--;
  const tail = asLetters(bytes.subarray(Math.max(0, end - 8192), end));
  const mark = tail.lastIndexOf("%%EOF");
  if (mark < 0 || /\d obj/.test(tail.slice(mark))) {
    throw new DocumentError(
      "truncated",
      "The PDF is truncated: its end-of-file mark is missing. Download or copy it again",
    );
  }
}

async function readPages(pdf: Pdf, maxPages: number): Promise<Page[]> {
  if (pdf.numPages > maxPages) {
    throw new DocumentError(
      "too-large",
      `The PDF has ${pdf.numPages} pages, and the limit (maxPages) is ${maxPages}`,
    );
  }
  const pages: Page[] = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const { width, height, transform } = page.getViewport({ scale: 1 });
    const items = (await page.getTextContent()).items.filter((item) => "str" in item);
    const lines = linesFromItems(items, transform);
    if (!lines.every(({ left, top, right, bottom }) => Number.isFinite(left + top + right + bottom)))
      throw new Error(`page ${number} has text at no position`);
    pages.push({ width: width / 72, height: height / 72, lines });
    page.cleanup();
  }
  return pages;
}

export function requireText(hasText: boolean): void {
  if (hasText) return;
  throw new DocumentError(
    "needs-ocr",
    "The document has no text layer, so it is probably scanned and needs OCR. Pass the lines from OCR to extract()",
  );
}

/** The lines of a PDF's text layer. It needs the package unpdf, which is loaded on first use. */
export async function readPdf(
  bytes: Uint8Array | ArrayBuffer,
  { maxBytes = 67_108_864, maxPages = 2000 }: PdfLimits = {},
): Promise<Document> {
  if (typeof bytes?.byteLength !== "number")
    throw new TypeError(`readPdf needs the file's bytes, got ${describeKind(bytes)}`);
  if (bytes.byteLength > maxBytes) {
    throw new DocumentError(
      "too-large",
      `The file is too large: it has ${bytes.byteLength} bytes, and the limit (maxBytes) is ${maxBytes}`,
    );
  }
  // pdf.js takes the buffer away from its owner, so it gets a copy.
  const copy = new Uint8Array(ArrayBuffer.isView(bytes) ? bytes : bytes.slice(0));
  requireWholePdf(copy);
  const { getDocumentProxy } = await loadReader();
  let pdf: Pdf | undefined;
  try {
    pdf = await getDocumentProxy(copy, { isEvalSupported: false, verbosity: 0 });
    const pages = await readPages(pdf, maxPages);
    requireText(pages.some(({ lines }) => lines.length > 0));
    return { pages };
  } catch (cause) {
    if (cause instanceof DocumentError) throw cause;
    if ((cause as Error).name === "PasswordException") {
      throw new DocumentError(
        "encrypted",
        "The PDF is encrypted, and needs a password. Save a copy without one",
        { cause },
      );
    }
    throw new DocumentError("damaged", `The PDF is damaged: ${messageOf(cause)}`, { cause });
  } finally {
    await pdf?.destroy();
  }
}
