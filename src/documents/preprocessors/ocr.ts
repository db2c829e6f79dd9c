import { readAnchor } from "../layout/anchor.js";
import type { PreprocessorReader } from "./preprocessor.js";

/** It does nothing, which suits those who pass the lines from an OCR of their own. */
export const ocr: PreprocessorReader = (setting) => {
  setting.get("match").optional(readAnchor);
  setting.get("matchAll").flag();
  setting.get("pageOffset").integer(0);
  setting.get("pageLinesLimit").size(0);
  setting.get("engine").text("");
  return (lines, { warn }) => {
    warn(
      "ocr_not_run",
      "The config asks for OCR, which is not run: text in pictures is missed unless the lines come from your own OCR",
    );
    return lines;
  };
};
