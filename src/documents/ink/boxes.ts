// Finding the box around a point of a painted page. Points and boxes are in inches.

import { type Box, type Edge, heightOf, middleOfEdge, widthOf } from "../layout/lines.js";
import type { Point } from "../layout/matrix.js";
import { PIXELS_PER_INCH } from "./drawing.js";
import type { Bitmap } from "./paint.js";

export const DARKNESS = 0.9;
/** A side is held by a border that is dark along this share of it. */
const HELD = 0.9;
const DARKEST_GROUND = 0.5;
/** A border is at least this much darker than the ground inside it. */
const CONTRAST = 0.1;
/** The largest radius of a box's corners, in pixels. */
const ROUNDEST = 36;
/** Greys this close, from 0 to 255, are one shade. */
const SAME_SHADE = 4;
const SMALLEST_NEIGHBOUR = 0.04;
const STEPS: Record<Edge, Point> = { left: [-1, 0], right: [1, 0], above: [0, -1], below: [0, 1] };

const pixelAt = (inches: number): number => Math.floor(inches * PIXELS_PER_INCH);

export function inInches(left: number, top: number, right: number, bottom: number): Box {
  const [a, b, c, d] = [left, top, right + 1, bottom + 1].map((pixels) => pixels / PIXELS_PER_INCH);
  return { left: a, top: b, right: c, bottom: d };
}

/**
 * Moves each side out until a border holds it. A side that was held is tried again, so small marks are passed.
 * There is no box if it reaches the page's edge, or grows past `largest`. One of any size may have rounded corners.
 */
export function growBox(
  { width, height, pixels }: Bitmap,
  [x, y]: Point,
  threshold: number,
  largest = Infinity,
): Box | undefined {
  let [left, top] = [pixelAt(x), pixelAt(y)];
  let [right, bottom] = [left, top];
  const isInside = (): boolean => left > 0 && top > 0 && right < width - 1 && bottom < height - 1;
  if (!isInside()) return undefined;
  const ground = pixels[top * width + left] / 255;
  if (ground < DARKEST_GROUND) return undefined;
  const light = 255 * Math.min(threshold, ground - CONTRAST);

  /** Whether a light pixel outside a side is also outside a rounded corner, whose arc then lies further in. */
  function isPastArc(at: number, inward: number): boolean {
    const depth = Math.min(ROUNDEST, (right - left) / 2, (bottom - top) / 2);
    for (let i = 1; i <= depth; i++) if (pixels[at + i * inward] < light) return true;
    return false;
  }

  function isFree(start: number, count: number, stride: number, inward: number): boolean {
    const mayCurve = largest === Infinity && pixels[start + (count >> 1) * stride] < light;
    const corner = mayCurve ? Math.min(ROUNDEST, 0.45 * count) : 0;
    let allowed = count * (1 - HELD) + 1e-9;
    for (let i = 0, at = start; i < count; i++, at += stride) {
      if (pixels[at] < light || (Math.min(i, count - 1 - i) < corner && isPastArc(at, inward))) continue;
      if (--allowed < 0) return true;
    }
    return false;
  }

  for (let area = 0; area !== (area = (right - left + 1) * (bottom - top + 1));) {
    if (isFree(top * width + left - 1, bottom - top + 1, width, 1)) left--;
    if (isFree(top * width + right + 1, bottom - top + 1, width, -1)) right++;
    if (isFree((top - 1) * width + left, right - left + 1, 1, width)) top--;
    if (isFree((bottom + 1) * width + left, right - left + 1, 1, -width)) bottom++;
    if (!isInside() || Math.max(right - left, bottom - top) > largest * PIXELS_PER_INCH) return undefined;
  }
  return inInches(left, top, right, bottom);
}

const isRoomy = (box: Box | undefined): box is Box =>
  box !== undefined && Math.min(widthOf(box), heightOf(box)) > SMALLEST_NEIGHBOUR;

/** The first box that grows from a point which is so many pixels along a direction. */
function boxAlong(
  bitmap: Bitmap,
  [x, y]: Point,
  [dx, dy]: Point,
  from: number,
  to: number,
  threshold: number,
): Box | undefined {
  for (let pixels = from; pixels <= to; pixels++) {
    const point = [x + (dx * pixels) / PIXELS_PER_INCH, y + (dy * pixels) / PIXELS_PER_INCH] as const;
    const box = growBox(bitmap, point, threshold);
    if (isRoomy(box)) return box;
    // Open ground, from which the next pixel leads nowhere either.
    if (!box && bitmap.pixels[pixelAt(point[1]) * bitmap.width + pixelAt(point[0])] >= 255 * threshold) break;
  }
  return undefined;
}

/** A point that falls on a border is moved up to 4 pixels toward another. */
export function boxAround(bitmap: Bitmap, point: Point, toward: Point, threshold: number): Box | undefined {
  const [dx, dy] = [toward[0] - point[0], toward[1] - point[1]];
  const length = Math.hypot(dx, dy);
  return boxAlong(bitmap, point, [dx / length || 0, dy / length || 0], 0, length > 0 ? 4 : 0, threshold);
}

/** The box across the middle of one of a box's sides. */
export function boxBeside(bitmap: Bitmap, box: Box, side: Edge, threshold: number): Box | undefined {
  return boxAlong(bitmap, middleOfEdge(box, side), STEPS[side], 3, 15, threshold);
}

/** How far the shade at a point reaches each way. White is none. */
export function shadeAround({ width, height, pixels }: Bitmap, point: Point): Box | undefined {
  const [x, y] = point.map(pixelAt);
  const shade = pixels[y * width + x];
  if (x < 0 || x >= width || !(shade < 255 - SAME_SHADE)) return undefined;
  const reach = (stride: number, most: number): number => {
    let count = 0;
    while (count < most && Math.abs(pixels[y * width + x + (count + 1) * stride] - shade) <= SAME_SHADE)
      count++;
    return count;
  };
  const [left, right] = [x - reach(-1, x), x + reach(1, width - 1 - x)];
  return inInches(left, y - reach(-width, y), right, y + reach(width, height - 1 - y));
}

/** The share of a rectangle that is dark. */
export function darkShare({ width, height, pixels }: Bitmap, box: Box, threshold: number): number {
  const [left, right] = [box.left, box.right].map((x) => Math.round(x * PIXELS_PER_INCH));
  const [top, bottom] = [box.top, box.bottom].map((y) => Math.round(y * PIXELS_PER_INCH));
  let dark = 0;
  for (let y = Math.max(top, 0); y < Math.min(bottom, height); y++)
    for (let x = Math.max(left, 0); x < Math.min(right, width); x++)
      if (pixels[y * width + x] < 255 * threshold) dark++;
  return dark && dark / ((right - left) * (bottom - top));
}
