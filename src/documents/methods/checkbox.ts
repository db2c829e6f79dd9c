// The methods that tell whether something is marked: checkboxes and signatures.

import type { Setting } from "../config/setting.js";
import { labelAround, type Mark, TICKED } from "../ink/index.js";
import type { Hit } from "../layout/anchor.js";
import {
  type Box,
  type Edge,
  centreOf,
  holds,
  type Lines,
  onPage,
  type PlacedLine,
} from "../layout/lines.js";
import type { Point } from "../layout/matrix.js";
import type { Scope } from "../scope.js";
import { readDarkness, readPoint } from "./box.js";
import type { MethodReader } from "./method.js";
import { readCleaning } from "./options.js";
import { readRectangle } from "./region.js";

const SIDES = ["left", "right"] as const;
/** How far a mark may be above or below the point, and still be beside it. */
const BESIDE = 0.03;
const SIGNED = 0.03;
/** What a form prints where nothing is filled in. */
const BLANK = /^(?:[_.\s]+|[☐□❏❑]|\[ ?\]|\( ?\))$/;

type Finder = (hit: Hit, lines: Lines, scope: Scope) => Mark | undefined;

/** The value is a boolean, so the field's type and the options on text are accepted and have no effect. */
function marking(readFinder: (setting: Setting) => Finder): MethodReader {
  return (setting) => {
    const find = readFinder(setting);
    readCleaning(setting);
    setting.get("tiebreaker");
    return (hit, lines, scope) => {
      const mark = find(hit, lines, scope);
      if (mark) scope.outline?.("value", hit.line.page, mark);
      return mark ? { type: "boolean", value: mark.isSelected } : null;
    };
  };
}

function distanceTo({ left, top, right, bottom }: Box, [x, y]: Point): number {
  return Math.hypot(Math.max(left - x, x - right, 0), Math.max(top - y, y - bottom, 0));
}

function nearest(marks: readonly Mark[], point: Point): Mark | undefined {
  return marks.reduce<Mark | undefined>(
    (best, mark) => (!best || distanceTo(mark, point) < distanceTo(best, point) ? mark : best),
    undefined,
  );
}

/** Text is not in the ink, so a typed cross or name is looked for among the lines. */
function isWrittenIn(box: Box, anchor: PlacedLine, lines: Lines): boolean {
  return onPage(lines, anchor.page).some(
    (line) => line !== anchor && holds(box, centreOf(line)) && !BLANK.test(line.text),
  );
}

/** One line may hold several choices. An offset was measured from the edge of the whole line, though. */
function readStart(setting: Setting, side: Edge | undefined): (hit: Hit) => Point {
  const pointAt = readPoint(setting, side);
  const isMeasured = setting.get("offsetX").number(0) !== 0 || setting.get("offsetY").number(0) !== 0;
  return ({ line, span }) => pointAt(isMeasured ? line : labelAround(line, span));
}

export const checkbox = marking((setting) => {
  const side = setting.get("position").optional((each) => each.oneOf(SIDES));
  const pointAt = readStart(setting, side);
  const threshold = readDarkness(setting);
  const [width, height] = ["width", "height"].map((key) => setting.get(key).optional((each) => each.size()));
  return (hit, lines, { ink }) => {
    const [anchor, point] = [hit.line, pointAt(hit)];
    const [x, y] = point;
    if (width !== undefined && height !== undefined) {
      const box = { left: x, top: y, right: x + width, bottom: y + height };
      const isSelected =
        ink.widgetAt(anchor.page, centreOf(box))?.isSelected ??
        (ink.darkShare(anchor.page, box, threshold) > TICKED || isWrittenIn(box, anchor, lines));
      return { ...box, isSelected };
    }
    const beside = ink
      .marksFrom(anchor.page, point, threshold)
      .filter(({ top, bottom }) => y >= top - BESIDE && y <= bottom + BESIDE)
      .filter(({ left, right }) => (side === "left" ? left <= x : side === undefined || right >= x));
    return nearest(beside, point);
  };
});

export const nearestCheckbox = marking((setting) => {
  const pointAt = readStart(setting, setting.get("position").oneOf(SIDES));
  const threshold = readDarkness(setting);
  return (hit, _, { ink }) => nearest(ink.marksFrom(hit.line.page, pointAt(hit), threshold), pointAt(hit));
});

export const signature = marking((setting) => {
  const rectangleAt = readRectangle(setting);
  return ({ line: anchor }, lines, { ink }) => {
    const box = rectangleAt(anchor);
    return {
      ...box,
      isSelected: ink.darkShare(anchor.page, box) > SIGNED || isWrittenIn(box, anchor, lines),
    };
  };
});
