// Pages that lie on their side or askew, and text that runs another way than the rest.

import { middleX, middleY, rowsOf } from "../layout/lines.js";
import { apply, compose, IDENTITY, type Matrix, type Point, rotation, uprighting } from "../layout/matrix.js";
import { lastOf, type Piece, type Run } from "./glyphs.js";

const QUARTER = Math.PI / 2;
const DEGREE = Math.PI / 180;
/** More than this is meant, as in a stamp or a watermark. */
const MOST_SKEW = 8 * DEGREE;
const LEAST_SKEW = 0.05 * DEGREE;
/** Runs whose angles are this close were printed together. */
const SAME_ANGLE = 0.5 * DEGREE;

export interface Sheet {
  /** From the page as it is shown to the page as it is read. */
  readonly matrix: Matrix;
  readonly width: number;
  readonly height: number;
}

/** Text that runs one way, laid out as if that were upright. */
export interface Layer {
  /** Its direction on the sheet. */
  readonly angle: number;
  /** The same in quarter turns, if it is whole ones. */
  readonly quarters?: number;
  readonly pieces: Piece[];
}

const skewOf = (angle: number): number => angle - Math.round(angle / QUARTER) * QUARTER;

function quartersOf(angle: number): number | undefined {
  return Math.abs(skewOf(angle)) <= MOST_SKEW ? Math.round(angle / QUARTER) & 3 : undefined;
}

const lettersIn = (runs: readonly Run[]): number => runs.reduce((sum, { glyphs }) => sum + glyphs.length, 0);

/** That of the middle letter. */
function commonSkew(runs: readonly Run[]): number {
  let rest = lettersIn(runs) / 2;
  const sorted = [...runs].sort((a, b) => skewOf(a.angle) - skewOf(b.angle));
  const skew = skewOf(sorted.find(({ glyphs }) => (rest -= glyphs.length) <= 0)?.angle ?? 0);
  return Math.abs(skew) < LEAST_SKEW ? 0 : skew;
}

/** Turns the page to its text, if by far the most of it runs another way. */
export function sheetFor(runs: readonly Run[], width: number, height: number): Sheet {
  const ways = [0, 1, 2, 3].map((way) => runs.filter(({ angle }) => quartersOf(angle) === way));
  const weights = ways.map((way, i) => lettersIn(way) * (i === 0 ? 3 : 1));
  const quarters = weights.indexOf(Math.max(...weights));
  const skew = commonSkew(ways[quarters]);
  const straightening = skew === 0 ? IDENTITY : rotation(-skew, [width / 2, height / 2]);
  const matrix = compose(uprighting(quarters, width, height), straightening);
  return quarters % 2 === 0 ? { matrix, width, height } : { matrix, width: height, height: width };
}

function startOf({ angle, glyphs, baseline }: Run, matrix: Matrix): Point {
  return apply(matrix, ...apply(rotation(angle), glyphs[0].left, baseline));
}

function place(run: Run, matrix: Matrix): Piece {
  const { glyphs, size, isCut, look } = run;
  const [left, bottom] = startOf(run, matrix);
  const shift = left - glyphs[0].left;
  for (const glyph of shift === 0 ? [] : glyphs) {
    glyph.left += shift;
    glyph.right += shift;
  }
  const right = Math.max(left, lastOf(glyphs).right);
  const [isHidden, isPale] = [look === "hidden", look === "pale" || look === "white"];
  return { glyphs, left, top: bottom - size, right, bottom, size, isHidden, isPale, isClosedRight: isCut };
}

function centreOf(runs: readonly Run[], matrix: Matrix): Point {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of runs.map((run) => startOf(run, matrix))) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  return [middleX(box), middleY(box)];
}

/** A block that is askew by itself, such as answers typed into a form, is straightened where it stands. */
export function layersOf(runs: readonly Run[], { matrix }: Sheet): Layer[] {
  const turn = Math.atan2(matrix[1], matrix[0]);
  const sorted = [...runs].sort((a, b) => a.angle - b.angle);
  const layers = new Map<number, Layer>();
  for (const block of rowsOf(sorted, (run, first) => run.angle - first.angle <= SAME_ANGLE)) {
    const own = block[block.length >> 1].angle + turn;
    const quarters = quartersOf(own);
    const [angle, skew] = quarters === undefined ? [own, 0] : [quarters * QUARTER, skewOf(own)];
    const straightening = Math.abs(skew) < LEAST_SKEW ? IDENTITY : rotation(-skew, centreOf(block, matrix));
    const toLayer = compose(rotation(-angle), compose(straightening, matrix));
    const layer = layers.get(angle) ?? { angle, quarters, pieces: [] };
    layers.set(angle, layer);
    for (const run of block) layer.pieces.push(place(run, toLayer));
  }
  return [...layers.values()];
}
