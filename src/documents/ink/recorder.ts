// Collects a page's drawing while the PDF is read. Nothing is painted yet.

import type { Box } from "../layout/lines.js";
import { boxThrough, type Matrix } from "../layout/matrix.js";
import type { Page } from "../model.js";
import {
  type Drawing,
  type Mark,
  type Pen,
  type Picture,
  PIXELS_PER_INCH,
  type Polylines,
  type Shape,
  UNIT_SQUARE,
} from "./drawing.js";
import { type Pixels, shrink } from "./image.js";
import { decodeJpeg, type Jpeg, packJpeg } from "./jpeg.js";
import { polylinesOf, rounded } from "./path.js";

/** About what they take in memory. */
const SHAPE_BYTES = 200;
const NUMBER_BYTES = 8;
/** How many images of the largest size one page may have. */
const LARGEST_IMAGES = 4;
/** A JPEG that is drawn more often is decoded after all, or the document's JSON would hold it as often. */
const MOST_COPIES = 8;

/** What all the pages of a document may keep. */
export class InkBudget {
  /** Why no more ink is kept. */
  refusal: string | undefined;
  /** A logo or a ground is drawn many times, at one size. */
  readonly shrunk = new WeakMap<Pixels | Jpeg, Map<string, string>>();
  readonly copies = new Map<Jpeg, number>();
  private spent = 0;

  constructor(
    private readonly maxBytes: number,
    private readonly maxImagePixels: number,
    largestImage: number,
  ) {
    if (largestImage > maxImagePixels)
      this.refusal = `the PDF has an image of ${largestImage} pixels, and the limit (maxImagePixels) is ${maxImagePixels}`;
  }

  allowsPixels(ofOnePage: number): boolean {
    if (ofOnePage > LARGEST_IMAGES * this.maxImagePixels)
      this.refusal ??= `one page's images have over ${LARGEST_IMAGES} times the limit (maxImagePixels) of ${this.maxImagePixels} pixels`;
    return this.refusal === undefined;
  }

  /** Whether there is room to keep something larger than it need be. Saving time must not use up the limit. */
  canSpare(bytes: number): boolean {
    return this.spent + bytes <= this.maxBytes / 4;
  }

  spend(bytes: number): boolean {
    if ((this.spent += bytes) > this.maxBytes)
      this.refusal ??= `the pages up to it hold more than the limit (maxInkBytes) of ${this.maxBytes} bytes`;
    return this.refusal === undefined;
  }
}

export class InkRecorder {
  private readonly shapes: Shape[] = [];
  private readonly widgets: Mark[] = [];
  private readonly unknown: Box[] = [];
  private readonly undecoded = new Set<Jpeg>();
  private pixelsRead = 0;

  constructor(private readonly budget: InkBudget) {}

  private trace(path: ArrayLike<number>, matrix: Matrix, shape: (polylines: Polylines) => Shape): void {
    if (this.budget.refusal) return;
    const polylines = polylinesOf(path, matrix);
    const numbers = polylines.reduce((sum, { length }) => sum + length, 0);
    if (numbers > 0 && this.budget.spend(SHAPE_BYTES + numbers * NUMBER_BYTES))
      this.shapes.push(shape(polylines));
  }

  fill(path: ArrayLike<number>, matrix: Matrix, pen: Pen, isEvenOdd: boolean): void {
    this.trace(path, matrix, (polylines) => ({
      kind: isEvenOdd ? "evenOddFill" : "fill",
      polylines,
      ...pen,
    }));
  }

  stroke(path: ArrayLike<number>, matrix: Matrix, pen: Pen, lineWidth: number): void {
    const width = rounded(lineWidth * Math.sqrt(Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2])));
    this.trace(path, matrix, (polylines) => ({ kind: "stroke", polylines, width, ...pen }));
  }

  /** A line drawn by hand through these points. */
  penStroke(points: ArrayLike<number>, matrix: Matrix, lineWidth: number): void {
    const path = Array.from(points).flatMap((value, i) => (i % 2 === 0 ? [Math.min(i, 1), value] : value));
    this.stroke(path, matrix, { grey: 0, alpha: 1 }, lineWidth);
  }

  private allows({ width, height }: Pixels | Jpeg): boolean {
    return this.budget.allowsPixels((this.pixelsRead += width * height));
  }

  private keptAsJpeg(jpeg: Jpeg, width: number, height: number): Picture["pixels"] | undefined {
    const size = (jpeg.bytes.length * 4) / 3;
    if (size > width * height && !this.budget.canSpare(size)) return undefined;
    const copies = this.budget.copies.get(jpeg) ?? 0;
    if (copies === MOST_COPIES || this.undecoded.has(jpeg) || !this.allows(jpeg)) return undefined;
    this.undecoded.add(jpeg);
    this.budget.copies.set(jpeg, copies + 1);
    return { jpeg: packJpeg(jpeg), height };
  }

  private shrunk(image: Pixels | Jpeg, width: number, height: number, mask?: number): string | undefined {
    const sizes = this.budget.shrunk.get(image) ?? new Map<string, string>();
    this.budget.shrunk.set(image, sizes);
    const key = `${width} ${height} ${mask}`;
    if (sizes.has(key) || !this.allows(image)) return sizes.get(key);
    try {
      sizes.set(key, shrink("bytes" in image ? decodeJpeg(image) : image, width, height, mask));
    } catch {
      // A damaged image must not keep the text from being read.
    }
    return sizes.get(key);
  }

  /** Null for an image that could not be decoded. */
  image(image: Pixels | Jpeg | null, matrix: Matrix, pen: Pen, isMask: boolean): void {
    if (this.budget.refusal) return;
    const leaveOut = (): void => void this.unknown.push(boxThrough(matrix, UNIT_SQUARE));
    if (!image || !("bytes" in image || image.data)) return leaveOut();
    const fitting = (pixels: number, dx: number, dy: number): number =>
      Math.min(pixels, Math.ceil(Math.hypot(dx, dy) * PIXELS_PER_INCH) || 1);
    const width = fitting(image.width, matrix[0], matrix[1]);
    const height = fitting(image.height, matrix[2], matrix[3]);
    const pixels =
      ("bytes" in image ? this.keptAsJpeg(image, width, height) : undefined) ??
      this.shrunk(image, width, height, isMask ? pen.grey : undefined);
    if (pixels === undefined) return leaveOut();
    if (this.budget.spend(SHAPE_BYTES + (typeof pixels === "string" ? pixels : pixels.jpeg).length))
      this.shapes.push({ kind: "image", matrix, width, pixels, ...pen });
  }

  toggle(box: Box, isSelected: boolean): void {
    this.widgets.push({ ...box, isSelected });
  }

  /** A page that draws nothing keeps that out of its JSON, which is then its lines alone. */
  attachTo(page: Page, matrix: Matrix): void {
    const { shapes, widgets, unknown } = this;
    const { refusal } = this.budget;
    const value: Drawing = refusal
      ? { matrix, shapes: [], widgets, unknown, refusal }
      : { matrix, shapes, widgets, unknown };
    const enumerable = refusal !== undefined || shapes.length + widgets.length + unknown.length > 0;
    Object.defineProperty(page, "ink", { value, enumerable, writable: true, configurable: true });
  }
}
