import { readAnchor } from "../layout/anchor.js";
import type { PreprocessorReader } from "./preprocessor.js";

export const removePage: PreprocessorReader = (setting) => {
  const marker = readAnchor(setting.get("match"));
  const takesAll = setting.get("matchAll").flag();
  const offset = setting.get("pageOffset").integer(0);
  return (lines) => {
    const hits = takesAll ? [...marker.hits(lines)] : [marker.find(lines) ?? []].flat();
    const removed = new Set(hits.map(({ line }) => line.page + offset));
    return lines.filter(({ page }) => !removed.has(page));
  };
};
