import { ligature } from "./ligature.js";
import { removeFooter, removeHeader } from "./margins.js";
import { mergeLines } from "./merge-lines.js";
import { ocr } from "./ocr.js";
import { pageRange } from "./page-range.js";
import type { PreprocessorReader } from "./preprocessor.js";
import { removePage } from "./remove-page.js";
import { splitLines } from "./split-lines.js";

export const PREPROCESSORS: Readonly<Record<string, PreprocessorReader>> = {
  mergeLines,
  splitLines,
  pageRange,
  removePage,
  removeHeader,
  removeFooter,
  ligature,
  ocr,
};
