// wasmlogic/documents

export { drawExtraction } from "./picture/index.js";
export { ConfigError, DocumentError } from "./errors.js";
export { extract, loadConfig } from "./extract.js";
export type * from "./model.js";
export { type PdfLimits, type PdfOptions, readPdf } from "./pdf/read-pdf.js";
export { validateDocument } from "./validate.js";
