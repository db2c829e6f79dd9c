import { mergeLines } from "./merge-lines.js";
import { pageRange } from "./page-range.js";
import type { PreprocessorReader } from "./preprocessor.js";
import { splitLines } from "./split-lines.js";

export const PREPROCESSORS: Readonly<Record<string, PreprocessorReader>> = {
  mergeLines,
  splitLines,
  pageRange,
};
