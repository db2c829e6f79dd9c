// A page's checkboxes and radio buttons: its widgets, then the boxes that it draws, then the signs in its text.

import { type Box, centreOf, heightOf, holds, middleX, middleY, widthOf } from "../layout/lines.js";
import type { Line } from "../model.js";
import { darkShare, growBox, inInches } from "./boxes.js";
import { type Mark, PIXELS_PER_INCH } from "./drawing.js";
import type { Bitmap } from "./paint.js";

const SMALLEST_AREA = 0.05;
const SMALLEST = 0.06;
const LARGEST = 0.45;
/** More than this share of a box's inside is dark when it is selected. */
export const TICKED = 0.05;
/** A disc fills 0.79 of its bounds. */
const SOLID = 0.75;
/** What two borders may add to a box's inside. */
const BORDERS = 0.05;

const EMPTY_SIGN = String.raw`[☐□❏❑]|\[ ?\]|\( ?\)`;
const SIGNS = new RegExp(String.raw`(${EMPTY_SIGN})|[☑☒✓✔✗✘■]|\[ ?X ?\]|\( ?X ?\)|^X$`, "gi");
const IS_EMPTY_SIGN = new RegExp(`^(?:${EMPTY_SIGN})$`);

interface Area extends Box {
  /** Its first pixel, which is in its top row. */
  readonly seedX: number;
}

/** The connected areas of one shade that are as small as a checkbox, or a part of one. */
function smallAreas({ width, pixels }: Bitmap, threshold: number, shade: "light" | "dark"): Area[] {
  const unseen = new Uint8Array(pixels.length);
  const wantsLight = shade === "light";
  for (let i = 0; i < pixels.length; i++) if (pixels[i] >= 255 * threshold === wantsLight) unseen[i] = 1;
  const areas: Area[] = [];
  for (let seed = unseen.indexOf(1); seed >= 0; seed = unseen.indexOf(1, seed)) {
    const top = Math.floor(seed / width);
    let [left, right, bottom] = [width, 0, top];
    for (const stack = [seed]; stack.length > 0;) {
      let from = stack.pop() as number;
      if (!unseen[from]) continue;
      const y = Math.floor(from / width);
      let to = from;
      while (from > y * width && unseen[from - 1]) from--;
      while (to < (y + 1) * width && unseen[to]) to++;
      unseen.fill(0, from, to);
      [left, right] = [Math.min(left, from - y * width), Math.max(right, to - 1 - y * width)];
      bottom = Math.max(bottom, y);
      for (const step of [-width, width]) {
        if (from + step < 0 || to + step > unseen.length) continue;
        for (let at = from; at < to; at++)
          if (unseen[at + step] && (at === from || !unseen[at + step - 1])) stack.push(at + step);
      }
    }
    const longer = (Math.max(right - left, bottom - top) + 1) / PIXELS_PER_INCH;
    if (longer >= SMALLEST_AREA && longer <= LARGEST)
      areas.push({ ...inInches(left, top, right, bottom), seedX: ((seed % width) + 0.5) / PIXELS_PER_INCH });
  }
  return areas;
}

function isSquarish(box: Box | undefined, ratio: number): box is Box {
  if (!box) return false;
  const [shorter, longer] = [widthOf(box), heightOf(box)].sort((a, b) => a - b);
  return shorter >= SMALLEST && longer <= LARGEST && longer <= ratio * shorter;
}

/** Some of a line's letters, placed by their share of it. */
function lettersOf(line: Line, start: number, length: number): Box {
  const xAt = (position: number): number => line.left + (widthOf(line) * position) / line.text.length;
  return { left: xAt(start), top: line.top, right: xAt(start + length), bottom: line.bottom };
}

/** Where the text has what could be a tick in a drawn box. */
function ticksIn(lines: readonly Line[]): Box[] {
  return lines.flatMap((line) => {
    if ([...line.text].length <= 2) return IS_EMPTY_SIGN.test(line.text) ? [] : line;
    return /^[Xx✓✔✗✘] /.test(line.text) ? lettersOf(line, 0, 1) : [];
  });
}

function drawnMarks(bitmap: Bitmap, lines: readonly Line[], threshold: number): Mark[] {
  const ticks = ticksIn(lines).map(centreOf);
  return smallAreas(bitmap, threshold, "light")
    .flatMap((area) => {
      // Growing passes the arms of a cross. It fails in a circle, which has no straight side.
      const grown = growBox(bitmap, [area.seedX, area.top + 0.5 / PIXELS_PER_INCH], threshold, LARGEST);
      return isSquarish(grown, 1.8) ? grown : isSquarish(area, 1.2) ? area : [];
    })
    .sort((a, b) => widthOf(b) - widthOf(a))
    .map((box) => {
      const { left, top, right, bottom } = box;
      const margin = Math.min(widthOf(box), heightOf(box)) / 5;
      const inside = {
        left: left + margin,
        top: top + margin,
        right: right - margin,
        bottom: bottom - margin,
      };
      const isSelected =
        darkShare(bitmap, inside, threshold) > TICKED || ticks.some((tick) => holds(box, tick));
      return { left, top, right, bottom, isSelected };
    });
}

/** A box that is inked all over has no light inside. Unlike a bullet, it is the twin of one in its row or column. */
function solidMarks(bitmap: Bitmap, drawn: readonly Mark[], threshold: number): Mark[] {
  const isTwin = (area: Box, box: Box): boolean =>
    [widthOf, heightOf].every(
      (sizeOf) => sizeOf(area) >= sizeOf(box) && sizeOf(area) <= sizeOf(box) + BORDERS,
    ) && [middleX, middleY].some((middleOf) => Math.abs(middleOf(area) - middleOf(box)) <= BORDERS / 2);
  return (drawn.length > 0 ? smallAreas(bitmap, threshold, "dark") : [])
    .filter((area) => darkShare(bitmap, area, threshold) > SOLID && drawn.some((box) => isTwin(area, box)))
    .map(({ left, top, right, bottom }) => ({ left, top, right, bottom, isSelected: true }));
}

function signsIn(line: Line): Mark[] {
  return [...line.text.matchAll(SIGNS)].map(({ 0: sign, 1: empty, index }) => ({
    ...lettersOf(line, index, sign.length),
    isSelected: empty === undefined,
  }));
}

/** Of a line such as "☐ Yes ☒ No", the label that holds these letters: it ends at the signs around them. */
export function labelAround(line: Line, [from, to]: readonly [number, number]): Box {
  let [start, end] = [0, line.text.length];
  for (const { 0: sign, index } of line.text.matchAll(SIGNS)) {
    if (index + sign.length <= from) start = index + sign.length;
    else if (index >= to) end = Math.min(end, index);
  }
  return lettersOf(line, start, end - start);
}

export function marksOf(
  bitmap: Bitmap,
  widgets: readonly Mark[],
  lines: readonly Line[],
  threshold: number,
): Mark[] {
  const signs = lines.flatMap(signsIn);
  // A tick may be typed over a printed sign for an empty box.
  const ticks = signs.filter(({ isSelected }) => isSelected);
  const marks: Mark[] = [];
  const ticked = (sign: Mark): Mark =>
    ticks.some((tick) => holds(sign, centreOf(tick))) ? { ...sign, isSelected: true } : sign;
  const drawn = drawnMarks(bitmap, lines, threshold);
  for (const mark of [...widgets, ...drawn, ...solidMarks(bitmap, drawn, threshold), ...signs.map(ticked)]) {
    const centre = centreOf(mark);
    if (!marks.some((other) => holds(other, centre) || holds(mark, centreOf(other)))) marks.push(mark);
  }
  return marks;
}
