import type { Line } from "../model.js";
import { byLeft, heightOf, overlapY } from "./lines.js";

export interface MergeRule {
  /** The widest gaps, in line heights, that are joined with nothing and with a space. */
  readonly touching: number;
  readonly spaced: number;
  /** The least share of their combined height that two lines must have in common. */
  readonly level: number;
  /** Lines that overlap by no more than this stay apart. */
  readonly keptOverlap?: number;
}

function joined(line: Line, next: Line, gap: number, { touching }: MergeRule): Line {
  const needsSpace =
    gap > touching * heightOf(line) && !line.text.endsWith(" ") && !next.text.startsWith(" ");
  return {
    text: line.text + (needsSpace ? " " : "") + next.text,
    left: line.left,
    top: Math.min(line.top, next.top),
    right: Math.max(line.right, next.right),
    bottom: Math.max(line.bottom, next.bottom),
  };
}

/** Merges the neighbours of one page, going from left to right. */
export function mergeNeighbours(pieces: readonly Line[], rule: MergeRule): Line[] {
  const reach = Math.max(rule.touching, rule.spaced);
  const done: Line[] = [];
  let open: Line[] = [];
  for (const piece of [...pieces].sort(byLeft)) {
    const isOutOfReach = (line: Line): boolean => piece.left - line.right > reach * heightOf(line);
    if (open.some(isOutOfReach)) {
      for (const line of open) if (isOutOfReach(line)) done.push(line);
      open = open.filter((line) => !isOutOfReach(line));
    }
    const at = open.findLastIndex((line) => {
      const combined = Math.max(line.bottom, piece.bottom) - Math.min(line.top, piece.top);
      const overlap = line.right - piece.left;
      return (
        overlapY(line, piece) >= rule.level * combined && !(overlap > 0 && overlap <= (rule.keptOverlap ?? 0))
      );
    });
    if (at < 0) open.push(piece);
    else open[at] = joined(open[at], piece, piece.left - open[at].right, rule);
  }
  return [...done, ...open];
}
