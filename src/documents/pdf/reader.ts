// pdf.js, as the optional package unpdf holds it.

import { DocumentError } from "../errors.js";

type Unpdf = typeof import("unpdf");
export type PdfJs = Awaited<ReturnType<Unpdf["getResolvedPDFJS"]>>;
export type Pdf = Awaited<ReturnType<Unpdf["getDocumentProxy"]>>;
export type PdfPage = Awaited<ReturnType<Pdf["getPage"]>>;

export interface Reader {
  readonly pdfJs: PdfJs;
  open(bytes: Uint8Array, options: object): Promise<Pdf>;
}

/** Node 20 lacks it, and pdf.js then ends a page at its first embedded font, without an error. */
function supplyTransfer(): void {
  if ("transferToFixedLength" in ArrayBuffer.prototype) return;
  Object.defineProperty(ArrayBuffer.prototype, "transferToFixedLength", {
    configurable: true,
    writable: true,
    value(this: ArrayBuffer, length = this.byteLength): ArrayBuffer {
      const copy = new Uint8Array(length);
      copy.set(new Uint8Array(this, 0, Math.min(length, this.byteLength)));
      return copy.buffer;
    },
  });
}

/** Nothing is shown, so fonts stay out of a browser's page, and images come as plain pixels everywhere. */
const OPTIONS = {
  verbosity: 0,
  isEvalSupported: false,
  disableFontFace: true,
  useSystemFonts: false,
  useWasm: false,
  isOffscreenCanvasSupported: false,
  isImageDecoderSupported: false,
};

export async function loadReader(): Promise<Reader> {
  try {
    // A bundler may put an empty module in the place of a missing one, so the first call is tried here too.
    const { getDocumentProxy, getResolvedPDFJS } = await import("unpdf");
    const pdfJs = await getResolvedPDFJS();
    supplyTransfer();
    // pdf.js takes the buffer away from its owner, so it gets a copy.
    return { pdfJs, open: (bytes, options) => getDocumentProxy(bytes.slice(), { ...OPTIONS, ...options }) };
  } catch (cause) {
    throw new DocumentError(
      "no-reader",
      "Reading a PDF needs the package unpdf. Install it with: npm install unpdf@1.7.0",
      { cause },
    );
  }
}

/** A font or an image that a page's commands name, once it is there. */
export function objectOf<T>(page: PdfPage, id: string): Promise<T> {
  return new Promise((resolve) => (id.startsWith("g_") ? page.commonObjs : page.objs).get(id, resolve));
}
