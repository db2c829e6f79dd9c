// Paints a drawing into a grey bitmap. A pixel belongs to a shape when its centre does.

import { type Box, intersectionOf } from "../layout/lines.js";
import { apply, boxThrough, compose, inverse, type Matrix, scaling } from "../layout/matrix.js";
import {
  type Drawing,
  type Pen,
  type Picture,
  PIXELS_PER_INCH,
  type Polylines,
  type Shape,
  UNIT_SQUARE,
} from "./drawing.js";
import { greyOf, shrink } from "./image.js";
import { unpackJpeg } from "./jpeg.js";

export interface Bitmap {
  readonly width: number;
  readonly height: number;
  /** Row after row. White is 255. */
  readonly pixels: Uint8Array;
}

/** An A0 sheet fits. */
const MOST_PIXELS = 2 ** 25;
/** Pixels and edges touched in painting one page. */
const MOST_STEPS = 2 ** 29;
/** A fill darker than this is outlined too, since many rules are rectangles thinner than a pixel. */
const OUTLINED = 0.9;

class Painter {
  private steps = 0;
  private pen: Pen = { grey: 0, alpha: 1 };
  /** In whole pixels. The right and the bottom are outside. */
  private clip: Box = UNIT_SQUARE;

  constructor(
    private readonly bitmap: Bitmap,
    private readonly matrix: Matrix,
  ) {}

  private count(steps: number): void {
    if ((this.steps += steps) > MOST_STEPS)
      throw new Error(`painting it takes more than the limit of ${MOST_STEPS} steps`);
  }

  private blend(at: number, grey: number): void {
    const { pixels } = this.bitmap;
    const over = this.pen.isBlended ? Math.min(grey, pixels[at]) : grey;
    pixels[at] += (over - pixels[at]) * this.pen.alpha + 0.5;
  }

  private span(y: number, from: number, to: number): void {
    const { clip, pen, bitmap } = this;
    const [start, end] = [Math.max(from, clip.left), Math.min(to, clip.right)];
    if (y < clip.top || y >= clip.bottom || start >= end) return;
    this.count(end - start);
    const row = y * bitmap.width;
    if (pen.alpha === 1 && !pen.isBlended) bitmap.pixels.fill(pen.grey * 255 + 0.5, row + start, row + end);
    else for (let x = start; x < end; x++) this.blend(row + x, pen.grey * 255);
  }

  private fill(polylines: Polylines, isEvenOdd: boolean): void {
    const rows = new Map<number, [x: number, winding: number][]>();
    for (const points of polylines) {
      for (let i = 0; i < points.length; i += 2) {
        const next = (i + 2) % points.length;
        const [x0, y0, x1, y1] = [points[i], points[i + 1], points[next], points[next + 1]];
        const top = Math.max(Math.round(Math.min(y0, y1)), this.clip.top);
        const bottom = Math.min(Math.round(Math.max(y0, y1)), this.clip.bottom);
        // A crossing is kept and sorted, which costs many times what a pixel does.
        this.count(64 * Math.max(bottom - top, 0));
        for (let y = top; y < bottom; y++) {
          const crossings = rows.get(y) ?? [];
          rows.set(y, crossings);
          crossings.push([x0 + ((y + 0.5 - y0) * (x1 - x0)) / (y1 - y0), y1 > y0 ? 1 : -1]);
        }
      }
    }
    for (const [y, crossings] of rows) {
      let winding = 0;
      crossings.sort(([a], [b]) => a - b);
      crossings.forEach(([x, step], i) => {
        if (isEvenOdd ? winding % 2 : winding) this.span(y, Math.round(crossings[i - 1][0]), Math.round(x));
        winding += step;
      });
    }
  }

  /** One pixel wide: in each row, the pixels that the line passes through. */
  private hairline(x0: number, y0: number, x1: number, y1: number): void {
    if (y0 > y1) return this.hairline(x1, y1, x0, y0);
    const xAt = (y: number): number =>
      y <= y0 ? x0 : y >= y1 ? x1 : x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
    const bottom = Math.min(y1, this.clip.bottom);
    for (let y = Math.max(Math.floor(y0), this.clip.top); y <= bottom; y++) {
      const [a, b] = y0 === y1 ? [x0, x1] : [xAt(y), xAt(y + 1)];
      this.count(1);
      this.span(y, Math.floor(Math.min(a, b)), Math.floor(Math.max(a, b)) + 1);
    }
  }

  /** Each part is a rectangle that overshoots its ends by half its width, which closes the corners. */
  private stroke(polylines: Polylines, width: number): void {
    for (const points of polylines) {
      for (let i = 2; i < points.length; i += 2) {
        const [x0, y0, x1, y1] = points.slice(i - 2, i + 2);
        const scale = width / 2 / Math.hypot(x1 - x0, y1 - y0);
        const [dx, dy] = [(x1 - x0) * scale, (y1 - y0) * scale];
        if (width <= 1.5 || !Number.isFinite(scale)) {
          this.hairline(x0, y0, x1, y1);
          continue;
        }
        const [head, tail] = [i === 2, i === points.length - 2].map((isEnd) =>
          isEnd && (points[0] !== points.at(-2) || points[1] !== points.at(-1)) ? 0 : 1,
        );
        const [ax, ay, bx, by] = [x0 - dx * head, y0 - dy * head, x1 + dx * tail, y1 + dy * tail];
        this.fill([[ax - dy, ay + dx, bx - dy, by + dx, bx + dy, by - dx, ax + dy, ay - dx]], false);
      }
    }
  }

  private image({ matrix, width, pixels: kept }: Picture): void {
    const pixels = typeof kept === "string" ? kept : shrink(unpackJpeg(kept.jpeg), width, kept.height);
    const height = pixels.length / width;
    const toPage = compose(this.matrix, matrix);
    const box = boxThrough(toPage, UNIT_SQUARE);
    // An image thinner than a pixel is a rule, and takes one.
    const [left, top] = [Math.round(box.left), Math.round(box.top)];
    const [right, bottom] = [
      Math.max(Math.round(box.right), left + 1),
      Math.max(Math.round(box.bottom), top + 1),
    ];
    const area = intersectionOf(this.clip, { left, top, right, bottom });
    const isThin = box.right - box.left < 1 || box.bottom - box.top < 1;
    const [a, b, c, d, e, f] = compose([width, 0, 0, -height, 0, height], inverse(toPage));
    this.count(Math.max(area.right - area.left, 0) * Math.max(area.bottom - area.top, 0) * 4);
    for (let y = area.top; y < area.bottom; y++) {
      for (let x = area.left; x < area.right; x++) {
        const column = Math.floor(a * (x + 0.5) + c * (y + 0.5) + e);
        const row = Math.floor(b * (x + 0.5) + d * (y + 0.5) + f);
        if (!isThin && (column < 0 || column >= width || row < 0 || row >= height)) continue;
        const at = Math.min(Math.max(row, 0), height - 1) * width + Math.min(Math.max(column, 0), width - 1);
        const grey = greyOf(pixels.charCodeAt(at));
        if (grey >= 0) this.blend(y * this.bitmap.width + x, grey);
      }
    }
  }

  paint(shape: Shape): void {
    const page = { left: 0, top: 0, right: this.bitmap.width, bottom: this.bitmap.height };
    const { left, top, right, bottom } = shape.clip ? boxThrough(this.matrix, shape.clip) : page;
    const around = {
      left: Math.floor(left),
      top: Math.floor(top),
      right: Math.ceil(right),
      bottom: Math.ceil(bottom),
    };
    this.clip = intersectionOf(page, around);
    this.pen = shape;
    if (shape.kind === "image") return this.image(shape);
    const polylines = shape.polylines.map((points) =>
      points.flatMap((x, i) => (i % 2 === 0 ? apply(this.matrix, x, points[i + 1]) : [])),
    );
    if (shape.kind === "stroke") return this.stroke(polylines, shape.width * PIXELS_PER_INCH);
    this.fill(polylines, shape.kind === "evenOddFill");
    if (shape.grey < OUTLINED && shape.alpha === 1)
      this.stroke(
        polylines.map((points) => [...points, points[0], points[1]]),
        1,
      );
  }
}

export function paint({ matrix, shapes, refusal }: Drawing, inchesWide: number, inchesHigh: number): Bitmap {
  if (refusal) throw new Error(refusal);
  const [width, height] = [inchesWide, inchesHigh].map((inches) => Math.ceil(inches * PIXELS_PER_INCH));
  if (!(width * height <= MOST_PIXELS)) {
    const size = `${inchesWide.toFixed(1)} by ${inchesHigh.toFixed(1)} inches`;
    throw new Error(`it is too large: ${size} are ${width * height} pixels, and the limit is ${MOST_PIXELS}`);
  }
  const bitmap = { width, height, pixels: new Uint8Array(width * height).fill(255) };
  const painter = new Painter(bitmap, compose(scaling(PIXELS_PER_INCH), matrix));
  for (const shape of shapes) painter.paint(shape);
  return bitmap;
}
