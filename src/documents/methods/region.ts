import { contains, middleX, middleY, onPage } from "../layout/lines.js";
import { selecting } from "./method.js";

export const region = selecting((setting) => {
  const isAbsolute = setting.get("isAbsoluteOffset").flag();
  const edge = setting
    .get("start")
    .oneOf(["left", "right", "above", "below"], isAbsolute ? "left" : undefined);
  const [offsetX, offsetY] = [setting.get("offsetX").number(), setting.get("offsetY").number()];
  const [width, height] = [setting.get("width").size(), setting.get("height").size()];
  return ({ line: anchor }, lines) => {
    const x = edge === "left" || edge === "right" ? anchor[edge] : middleX(anchor);
    const y = edge === "above" ? anchor.top : edge === "below" ? anchor.bottom : middleY(anchor);
    const [left, top] = isAbsolute ? [offsetX, offsetY] : [x + offsetX, y + offsetY];
    const box = { left, top, right: left + width, bottom: top + height };
    return onPage(lines, anchor.page).filter((line) => contains(box, line));
  };
});
