// Text that leaves no mark by itself. White text shows on whatever is not white. Invisible text stands for a
// picture of it, which is how OCR is stored. Anywhere else, no reader sees either.

import { type Box, heightOf, widthOf } from "../layout/lines.js";
import { apply, rotation } from "../layout/matrix.js";
import type { Run } from "../text/index.js";

/** Along each side of the page. */
const CELLS = 256;
/** In inches. What is thinner is a rule. */
const THINNEST = 0.04;

/** Where a page has something for text to lie on. Few pages are asked, so the boxes wait until then. */
export class Backdrop {
  private readonly boxes: Box[] = [];
  private cells: Uint8Array | undefined;

  constructor(private readonly page: Box) {}

  add(box: Box): void {
    if (widthOf(box) >= THINNEST && heightOf(box) >= THINNEST) this.boxes.push(box);
  }

  private cellAt(x: number, y: number): [column: number, row: number] {
    const cell = (share: number): number => Math.min(Math.max(Math.floor(share * CELLS), 0), CELLS - 1);
    return [cell(x / this.page.right), cell(y / this.page.bottom)];
  }

  private paint(): Uint8Array {
    const cells = new Uint8Array(CELLS * CELLS);
    for (const box of this.boxes) {
      const [[left, top], [right, bottom]] = [
        this.cellAt(box.left, box.top),
        this.cellAt(box.right, box.bottom),
      ];
      for (let row = top; row <= bottom; row++) cells.fill(1, row * CELLS + left, row * CELLS + right + 1);
    }
    return cells;
  }

  /** Only once the page is complete, since a scan may be drawn after its text. */
  holds({ glyphs, angle, baseline, size }: Run): boolean {
    const cells = (this.cells ??= this.paint());
    return glyphs.some(({ left, right }) => {
      const [column, row] = this.cellAt(...apply(rotation(angle), (left + right) / 2, baseline - size / 3));
      return cells[row * CELLS + column] === 1;
    });
  }
}
