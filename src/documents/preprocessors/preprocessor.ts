// A preprocessor changes the lines before any field is read. Each is a file here, listed in index.ts.

import type { Setting } from "../config/setting.js";
import { inDocumentOrder, type Lines, pagesOf } from "../layout/lines.js";
import type { Line } from "../model.js";
import type { Source } from "../scope.js";

export type Preprocessor = (lines: Lines, source: Source) => Lines;
export type PreprocessorReader = (setting: Setting) => Preprocessor;

export function eachPage(change: (lines: Lines) => readonly Line[]): Preprocessor {
  return (lines) => {
    const pages = pagesOf(lines);
    return inDocumentOrder(
      pages.flatMap((page) => change(page).map((line) => ({ ...line, page: page[0].page }))),
    );
  };
}
