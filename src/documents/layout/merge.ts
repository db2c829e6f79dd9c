import type { Line } from "../model.js";
import { isRightToLeft } from "./direction.js";
import { type Box, byLeft, heightOf, overlapY } from "./lines.js";

export interface MergeRule {
  /** The widest gaps, in line heights, that are joined with nothing and with a space. */
  readonly touching: number;
  readonly spaced: number;
  /** The least share of their combined height that two lines must have in common. */
  readonly level: number;
  /** Lines that overlap by no more than this stay apart. */
  readonly keptOverlap: number;
}

export function areLevel(a: Box, b: Box, share: number): boolean {
  return overlapY(a, b) >= share * (Math.max(a.bottom, b.bottom) - Math.min(a.top, b.top));
}

/** Goes over a page from left to right, and offers each piece to the lines that are still within reach. */
export function sweep<T extends Box>(
  pieces: readonly T[],
  reachOf: (line: T) => number,
  join: (line: T, piece: T) => T | undefined,
): T[] {
  const done: T[] = [];
  let open: T[] = [];
  for (const piece of [...pieces].sort(byLeft)) {
    const isOutOfReach = (line: T): boolean => piece.left - line.right > reachOf(line);
    if (open.some(isOutOfReach)) {
      for (const line of open) if (isOutOfReach(line)) done.push(line);
      open = open.filter((line) => !isOutOfReach(line));
    }
    let joined: T | undefined;
    const at = open.findLastIndex((line) => (joined = join(line, piece)));
    if (joined) open[at] = joined;
    else open.push(piece);
  }
  return [...done, ...open];
}

function joined(line: Line, next: Line, rule: MergeRule): Line | undefined {
  if (line.isWatermark || next.isWatermark) return undefined;
  const gap = next.left - line.right;
  if (!areLevel(line, next, rule.level) || (gap < 0 && -gap <= rule.keptOverlap)) return undefined;
  const [first, second] = isRightToLeft(line.text) && isRightToLeft(next.text) ? [next, line] : [line, next];
  const needsSpace =
    gap > rule.touching * heightOf(line) && !first.text.endsWith(" ") && !second.text.startsWith(" ");
  return {
    text: first.text + (needsSpace ? " " : "") + second.text,
    left: line.left,
    top: Math.min(line.top, next.top),
    right: Math.max(line.right, next.right),
    bottom: Math.max(line.bottom, next.bottom),
    doubt: line.doubt ?? next.doubt,
  };
}

export function mergeNeighbours(lines: readonly Line[], rule: MergeRule): Line[] {
  const reach = Math.max(rule.touching, rule.spaced);
  return sweep(
    lines,
    (line) => reach * heightOf(line),
    (line, next) => joined(line, next, rule),
  );
}
