// The ink is all that a page shows but its text: rules, boxes, ticks and pictures. Reading a PDF records it with
// an `InkRecorder`. Methods ask `Ink` about it, in inches, and a page is painted only then.

import { messageOf } from "../../common/text.js";
import { type Box, type Edge, holds, overlapX, overlapY } from "../layout/lines.js";
import { boxThrough, IDENTITY, type Point } from "../layout/matrix.js";
import type { Page } from "../model.js";
import { boxAround, boxBeside, DARKNESS, darkShare, shadeAround } from "./boxes.js";
import { darkParts } from "./dark-parts.js";
import type { Drawing, Mark } from "./drawing.js";
import { marksOf } from "./marks.js";
import { type Bitmap, paint } from "./paint.js";

export { DARKNESS } from "./boxes.js";
export type { Mark } from "./drawing.js";
export type { Pixels } from "./image.js";
export { type Jpeg, jpegAt } from "./jpeg.js";
export { labelAround, TICKED } from "./marks.js";
export { isRectangle } from "./path.js";
export { InkBudget, InkRecorder } from "./recorder.js";

const BLANK: Drawing = { matrix: IDENTITY, shapes: [], widgets: [], unknown: [] };
/** The pixels of the painted pages that are kept: eight of letter size. */
const KEPT_PIXELS = 2 ** 24;

/** The ink of one document, for one extraction. */
export class Ink {
  private readonly bitmaps = new Map<number, Bitmap | Error>();
  private readonly marks = new Map<string, Mark[]>();
  private known: boolean | undefined;

  constructor(private readonly pages: readonly Page[]) {}

  get isKnown(): boolean {
    return (this.known ??= this.pages.some(({ ink }) => ink));
  }

  private drawingOf(page: number): Drawing {
    if (this.isKnown) return (this.pages[page].ink as Drawing | undefined) ?? BLANK;
    throw new Error(
      "the document has no ink, which this method needs: it must come from readPdf, without ink: false",
    );
  }

  private paint(page: number): Bitmap | Error {
    const drawing = this.drawingOf(page);
    const { width = NaN, height = NaN } = this.pages[page];
    let kept = 0;
    for (const [number, bitmap] of [...this.bitmaps].reverse())
      if ("pixels" in bitmap && (kept += bitmap.pixels.length) > KEPT_PIXELS) this.bitmaps.delete(number);
    try {
      return paint(drawing, width, height);
    } catch (error) {
      return new Error(`the ink of page ${page + 1} cannot be used: ${messageOf(error)}`);
    }
  }

  /** `about` is the part of the page that the answer rests on. */
  private bitmapOf(page: number, about?: Box): Bitmap {
    const bitmap = this.bitmaps.get(page) ?? this.paint(page);
    this.bitmaps.set(page, bitmap);
    if (bitmap instanceof Error) throw bitmap;
    const { unknown, matrix } = this.drawingOf(page);
    const meets = (image: Box): boolean =>
      !!about && overlapX(image, about) >= 0 && overlapY(image, about) >= 0;
    if (unknown.some((image) => meets(boxThrough(matrix, image))))
      throw new Error(
        `page ${page + 1} has an image there that cannot be decoded, such as JPEG 2000 or JBIG2`,
      );
    return bitmap;
  }

  /** Whether the page draws anything, so that a table on it could have rules. */
  isDrawnOn(page: number): boolean {
    const { shapes, refusal } = this.isKnown ? this.drawingOf(page) : BLANK;
    return shapes.length > 0 || refusal !== undefined;
  }

  boxAround(page: number, point: Point, toward = point, threshold = DARKNESS): Box | undefined {
    return boxAround(this.bitmapOf(page, spot(point)), point, toward, threshold);
  }

  boxBeside(page: number, box: Box, side: Edge, threshold = DARKNESS): Box | undefined {
    return boxBeside(this.bitmapOf(page), box, side, threshold);
  }

  shadeAround(page: number, point: Point): Box | undefined {
    return shadeAround(this.bitmapOf(page), point);
  }

  darkShare(page: number, box: Box, threshold = DARKNESS): number {
    return darkShare(this.bitmapOf(page, box), box, threshold);
  }

  private widgetsOn(page: number): Mark[] {
    const { widgets, matrix } = this.drawingOf(page);
    return widgets.map((widget) => ({ ...widget, ...boxThrough(matrix, widget) }));
  }

  /** The checkbox or radio button of a form that holds the point. */
  widgetAt(page: number, point: Point): Mark | undefined {
    return this.widgetsOn(page).find((widget) => holds(widget, point));
  }

  /** All the page's marks, for a search that starts at a point. */
  marksFrom(page: number, point: Point, threshold = DARKNESS): readonly Mark[] {
    const key = `${page} ${threshold}`;
    const isSure = this.marks.has(key) && this.drawingOf(page).unknown.length === 0;
    const bitmap = isSure ? undefined : this.bitmapOf(page, spot(point));
    if (bitmap && !this.marks.has(key))
      this.marks.set(key, marksOf(bitmap, this.widgetsOn(page), this.pages[page].lines, threshold));
    return this.marks.get(key) as Mark[];
  }

  /** The dark parts of a page as rectangles, for a picture of it. */
  darkParts(page: number): Box[] {
    return darkParts(this.bitmapOf(page));
  }
}

function spot([x, y]: Point): Box {
  return { left: x, top: y, right: x, bottom: y };
}
