import { onPage, overlapX, widthOf } from "../layout/lines.js";
import { selecting } from "./method.js";

export const column = selecting((setting) => {
  const isBelow = setting.get("position").oneOf(["below", "above"], "below") === "below";
  const includesAnchor = setting.get("includeAnchor").flag();
  return ({ line: anchor }, lines) =>
    onPage(lines, anchor.page).filter((line) => {
      if (line === anchor) return includesAnchor;
      const isOnSide = isBelow ? line.top > anchor.top : line.top < anchor.top;
      return isOnSide && overlapX(line, anchor) >= Math.min(widthOf(line), widthOf(anchor)) / 2;
    });
});
