import type { PreprocessorReader } from "./preprocessor.js";

export const pageRange: PreprocessorReader = (setting) => {
  const start = setting.get("startPage").integer(0, 0);
  const end = setting.get("endPage").integer(Infinity, start + 1);
  return (lines) => lines.filter(({ page }) => page >= start && page < end);
};
