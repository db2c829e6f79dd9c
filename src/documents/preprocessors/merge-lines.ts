import { mergeNeighbours } from "../layout/merge.js";
import { eachPage, type PreprocessorReader } from "./preprocessor.js";

export const mergeLines: PreprocessorReader = (setting) => {
  const rule = {
    touching: setting.get("directlyAdjacentThreshold").size(),
    spaced: setting.get("adjacentThreshold").size(),
    // Boxes of one row are seldom exactly level, so 0.9 always suffices.
    level: Math.min(setting.get("yOverlapThreshold").size(1), 0.9),
    keptOverlap: setting.get("minXGapThreshold").size(0),
  };
  return eachPage((lines) => mergeNeighbours(lines, rule));
};
