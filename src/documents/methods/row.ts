import { byLeft, HAIR, onPage, ROW_TOLERANCE } from "../layout/lines.js";
import { selecting } from "./method.js";

export const row = selecting((setting) => {
  const isRight = setting.get("position").oneOf(["right", "left"], "right") === "right";
  const tolerance = setting.get("tolerance").size(ROW_TOLERANCE) + HAIR;
  const includesAnchor = setting.get("includeAnchor").flag();
  return ({ line: anchor }, lines) =>
    onPage(lines, anchor.page, anchor.top - tolerance, anchor.top + tolerance)
      .filter((line) =>
        line === anchor ? includesAnchor : isRight ? line.left > anchor.left : line.left < anchor.left,
      )
      .sort(byLeft);
});
