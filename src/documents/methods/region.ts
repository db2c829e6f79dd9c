import type { Setting } from "../config/setting.js";
import { type Box, contains, EDGES, middleOfEdge, onPage } from "../layout/lines.js";
import { selecting } from "./method.js";

/** A rectangle that is placed from an edge of the anchor, or from the page's corner. */
export function readRectangle(setting: Setting): (anchor: Box) => Box {
  const isAbsolute = setting.get("isAbsoluteOffset").flag();
  const edge = setting.get("start").oneOf(EDGES, isAbsolute ? "left" : undefined);
  const [offsetX, offsetY] = [setting.get("offsetX").number(), setting.get("offsetY").number()];
  const [width, height] = [setting.get("width").size(), setting.get("height").size()];
  return (anchor) => {
    const [x, y] = isAbsolute ? [0, 0] : middleOfEdge(anchor, edge);
    const [left, top] = [x + offsetX, y + offsetY];
    return { left, top, right: left + width, bottom: top + height };
  };
}

export const region = selecting((setting) => {
  const rectangleAt = readRectangle(setting);
  return ({ line: anchor }, lines, { outline }) => {
    const box = rectangleAt(anchor);
    outline?.("region", anchor.page, box);
    return onPage(lines, anchor.page).filter((line) => contains(box, line));
  };
});
