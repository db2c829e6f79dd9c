import { readAnchor } from "../layout/anchor.js";
import { contains, middleX, middleY, onPage, pagesOf } from "../layout/lines.js";
import { readShares, selecting } from "./method.js";

export const intersection = selecting((setting) => {
  const vertical = setting.get("verticalAnchor").optional(readAnchor);
  const horizontal = setting.get("horizontalAnchor").optional(readAnchor);
  if (!vertical === !horizontal) throw setting.error("it needs one of verticalAnchor and horizontalAnchor");
  const [offsetX, offsetY] = [setting.get("offsetX").number(0), setting.get("offsetY").number(0)];
  const halfWidth = setting.get("width").size(0) / 2;
  const height = setting.get("height");
  const halfHeight = height.value === "sectionHeight" ? undefined : height.size(0) / 2;
  const shares = readShares(setting);
  return ({ line: anchor }, lines, { own, outline }) => {
    const other = (vertical ?? horizontal)?.find(lines)?.line;
    if (!other) return [];
    const [column, row] = vertical ? [other, anchor] : [anchor, other];
    const [x, y] = [middleX(column) + offsetX, middleY(row) + offsetY];
    outline?.("anchor", other.page, other);
    // A section may run over several pages, and has a rectangle on each.
    return (halfHeight === undefined ? pagesOf(own) : [onPage(lines, row.page)]).flatMap((page) => {
      const [top, bottom] =
        halfHeight === undefined
          ? [page[0].top, page.reduce((lowest, line) => Math.max(lowest, line.bottom), -Infinity)]
          : [y - halfHeight, y + halfHeight];
      const box = { left: x - halfWidth, top, right: x + halfWidth, bottom };
      outline?.("region", page[0].page, box);
      return page.filter((line) => contains(box, line, ...shares));
    });
  };
});
