import type { Setting } from "../config/setting.js";
import { DARKNESS } from "../ink/index.js";
import {
  type Box,
  centreOf,
  contains,
  type Edge,
  EDGES,
  middleOfEdge,
  onPage,
  overlapY,
} from "../layout/lines.js";
import type { Point } from "../layout/matrix.js";
import { cutAtBorders } from "../layout/words.js";
import { readShares, selecting } from "./method.js";

const MOST_STEPS = 1000;

/** The middle of one of the anchor's edges, or else its centre, moved by `offsetX` and `offsetY`. */
export function readPoint(setting: Setting, edge: Edge | undefined): (anchor: Box) => Point {
  const [offsetX, offsetY] = [setting.get("offsetX").number(0), setting.get("offsetY").number(0)];
  return (anchor) => {
    const [x, y] = edge ? middleOfEdge(anchor, edge) : centreOf(anchor);
    return [x + offsetX, y + offsetY];
  };
}

export function readDarkness(setting: Setting): number {
  const threshold = setting.get("darknessThreshold");
  if (threshold.size(DARKNESS) > 1) throw threshold.error("it is a brightness, from 0 to 1");
  return threshold.size(DARKNESS);
}

function readSteps(setting: Setting): Edge[] {
  const count = setting.get("number").integer(undefined, 0);
  if (count > MOST_STEPS) throw setting.get("number").error(`it can be at most ${MOST_STEPS}`);
  return Array<Edge>(count).fill(setting.get("direction").oneOf(EDGES));
}

export const box = selecting((setting) => {
  const pointAt = readPoint(
    setting,
    setting.get("position").optional((each) => each.oneOf(EDGES)),
  );
  const steps = setting.get("offsetBoxes").optional((each) => each.read(readSteps)) ?? [];
  const shares = readShares(setting);
  const threshold = readDarkness(setting);
  const includesAnchor = setting.get("includeAnchor").flag();
  return ({ line: anchor }, lines, { ink, outline }) => {
    const { page } = anchor;
    const found = steps.reduce(
      (from, side) => from && ink.boxBeside(page, from, side, threshold),
      ink.boxAround(page, pointAt(anchor), centreOf(anchor), threshold),
    );
    if (!found) return [];
    outline?.("region", page, found);
    return onPage(lines, page)
      .filter((line) => overlapY(line, found) >= 0 && (line !== anchor || includesAnchor))
      .flatMap((line) => cutAtBorders(line, [found.left, found.right]))
      .filter((line) => contains(found, line, ...shares));
  };
});
