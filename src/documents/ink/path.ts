// pdf.js's paths: one flat list, in which each step's code is followed by its points.

import { apply, type Matrix } from "../layout/matrix.js";
import type { Polylines } from "./drawing.js";

const enum Step {
  Move,
  Line,
  Cubic,
  Quadratic,
  Close,
}

const POINTS_OF_STEP = [1, 1, 3, 2, 0];
/** The length of the straight parts that stand for a curve, in inches. */
const CHORD = 0.02;
const MOST_CHORDS = 16;

export const rounded = (inches: number): number => Math.round(inches * 1e4) / 1e4;

/** De Casteljau's construction, on one coordinate. */
function along(controls: readonly number[], t: number): number {
  const values = [...controls];
  for (let count = values.length - 1; count > 0; count--)
    for (let i = 0; i < count; i++) values[i] += (values[i + 1] - values[i]) * t;
  return values[0];
}

export function polylinesOf(path: ArrayLike<number>, matrix: Matrix): Polylines {
  const polylines: Polylines = [];
  let line: number[] = [];
  for (let at = 0; at < path.length;) {
    const step: Step = path[at++];
    if (step === Step.Move) polylines.push((line = []));
    if (step === Step.Close) line.push(...line.slice(0, 2));
    const [xs, ys] = [line.slice(-2, -1), line.slice(-1)];
    let length = 0;
    for (let i = 0; i < POINTS_OF_STEP[step]; i++) {
      const [x, y] = apply(matrix, path[at++], path[at++]);
      length += Math.abs(x - xs[xs.length - 1]) + Math.abs(y - ys[ys.length - 1]);
      xs.push(x);
      ys.push(y);
    }
    const isCurve = step === Step.Cubic || step === Step.Quadratic;
    const chords = isCurve
      ? Math.min(Math.ceil(length / CHORD) || 1, MOST_CHORDS)
      : Number(step !== Step.Close);
    for (let i = 1; i <= chords; i++)
      line.push(rounded(along(xs, i / chords)), rounded(along(ys, i / chords)));
  }
  return polylines.filter((points) => points.length > 2 && points.every(Number.isFinite));
}

/** Whether the path is one rectangle that is upright on the page. */
export function isRectangle(path: ArrayLike<number>, matrix: Matrix): boolean {
  if (path.length > 19) return false;
  const [points = [], other] = polylinesOf(path, matrix);
  const [xs, ys] = [0, 1].map((axis) => new Set(points.filter((_, i) => i % 2 === axis)));
  const corners = new Set(points.flatMap((x, i) => (i % 2 === 0 ? `${x} ${points[i + 1]}` : [])));
  return !other && xs.size === 2 && ys.size === 2 && corners.size === 4;
}
