import {
  byLeft,
  HAIR,
  heightOf,
  levelWithin,
  onPage,
  ROW_TOLERANCE,
  shareBaseline,
} from "../layout/lines.js";
import { selecting } from "./method.js";

export const row = selecting((setting) => {
  const isRight = setting.get("position").oneOf(["right", "left"], "right") === "right";
  const tolerance = setting.get("tolerance").size(ROW_TOLERANCE);
  const includesAnchor = setting.get("includeAnchor").flag();
  const isLevel = levelWithin(tolerance);
  // A config that asks for less than the usual tolerance means to leave out what is not level.
  const goesByBaseline = tolerance >= ROW_TOLERANCE;
  return ({ line: anchor }, lines) => {
    const reach = tolerance + HAIR + 5 * heightOf(anchor);
    return onPage(lines, anchor.page, anchor.top - reach, anchor.bottom + tolerance + 2 * HAIR)
      .filter((line) => isLevel(line, anchor) || (goesByBaseline && shareBaseline(line, anchor)))
      .filter((line) =>
        line === anchor ? includesAnchor : isRight ? line.left > anchor.left : line.left < anchor.left,
      )
      .sort(byLeft);
  };
});
