import { readAnchor } from "../layout/anchor.js";
import { contains, middleX, middleY, onPage } from "../layout/lines.js";
import { selecting } from "./method.js";

export const intersection = selecting((setting) => {
  const vertical = setting.get("verticalAnchor").optional(readAnchor);
  const horizontal = setting.get("horizontalAnchor").optional(readAnchor);
  if (!vertical === !horizontal) throw setting.error("it needs one of verticalAnchor and horizontalAnchor");
  const [offsetX, offsetY] = [setting.get("offsetX").number(0), setting.get("offsetY").number(0)];
  const [halfWidth, halfHeight] = [setting.get("width").size(0) / 2, setting.get("height").size(0) / 2];
  const [shareX, shareY] = [
    setting.get("percentOverlapX").size(0.9),
    setting.get("percentOverlapY").size(0.8),
  ];
  if (shareX > 1 || shareY > 1)
    throw setting.error("percentOverlapX and percentOverlapY are shares, from 0 to 1");
  return ({ line: anchor }, lines) => {
    const other = (vertical ?? horizontal)?.find(lines)?.line;
    if (!other) return [];
    const [column, row] = vertical ? [other, anchor] : [anchor, other];
    const [x, y] = [middleX(column) + offsetX, middleY(row) + offsetY];
    const box = { left: x - halfWidth, top: y - halfHeight, right: x + halfWidth, bottom: y + halfHeight };
    return onPage(lines, row.page).filter((line) => contains(box, line, shareX, shareY));
  };
});
