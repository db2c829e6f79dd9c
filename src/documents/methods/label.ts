import type { Setting } from "../config/setting.js";
import { type Hit, readStop } from "../layout/anchor.js";
import { isRightToLeft } from "../layout/direction.js";
import { HAIR, heightOf, type Lines, middleY, onPage, overlapY, type PlacedLine } from "../layout/lines.js";
import { doubtingAmong } from "../layout/spaced-digits.js";
import { selecting, type Selection } from "./method.js";

const REACH = 0.2;
const HANGING_REACH = 0.3;
const ALIGNED = 0.1;

type Edge = "left" | "right";

function nearest(lines: Lines, gapTo: (line: PlacedLine) => number, reach: number): PlacedLine | undefined {
  return lines.filter((line) => gapTo(line) <= reach + HAIR).sort((a, b) => gapTo(a) - gapTo(b))[0];
}

function beside(side: Edge, includesAnchor: boolean): Selection {
  return ({ line: anchor, span }, lines) => {
    const isAfter = side === "right" || isRightToLeft(anchor.text);
    const rest = (isAfter ? anchor.text.slice(span[1]) : anchor.text.slice(0, span[0])).trim();
    const label = isAfter ? anchor.text.slice(0, span[1]) : undefined;
    if (rest !== "") return [includesAnchor ? anchor : { ...anchor, text: rest, label }];
    const row = onPage(lines, anchor.page, anchor.top - 1, anchor.bottom).filter(
      (line) =>
        (side === "right"
          ? line.left > anchor.left && line.right > anchor.right
          : line.left < anchor.left && line.right < anchor.right) &&
        overlapY(line, anchor) >= Math.min(heightOf(line), heightOf(anchor)) / 2,
    );
    const neighbour = nearest(
      row,
      (line) => (side === "right" ? line.left - anchor.right : anchor.left - line.right),
      REACH,
    );
    return (
      side === "right" ? [includesAnchor && anchor, neighbour] : [neighbour, includesAnchor && anchor]
    ).filter((line) => !!line);
  };
}

const isAligned = (edge: Edge, a: PlacedLine, b: PlacedLine): boolean =>
  Math.abs(a[edge] - b[edge]) <= ALIGNED + HAIR;

function under(
  lines: Lines,
  upper: PlacedLine,
  reach: number,
  fits: (line: PlacedLine) => boolean,
): PlacedLine | undefined {
  const candidates = onPage(lines, upper.page, middleY(upper), upper.bottom + reach + HAIR).filter(
    (line) => line !== upper && fits(line),
  );
  return nearest(candidates, (line) => line.top - upper.bottom, Infinity);
}

/** Any indent will do, but a line that starts under the anchor goes before one in another column. */
function hangingUnder(lines: Lines, anchor: PlacedLine): PlacedLine | undefined {
  const startingBefore = (right: number): PlacedLine | undefined =>
    under(lines, anchor, HANGING_REACH, ({ left }) => left >= anchor.left - ALIGNED - HAIR && left < right);
  return startingBefore(anchor.right) ?? startingBefore(Infinity);
}

/** The lines from the first one below the anchor on. */
function readContinuation(stop: Setting, edge: Edge): (first: PlacedLine, hit: Hit, lines: Lines) => Lines {
  if (!stop.isGiven || stop.value === "first") return (first) => [first];
  if (stop.value === "gap") {
    return (first, _, lines) => {
      const block: PlacedLine[] = [];
      for (
        let line: PlacedLine | undefined = first;
        line;
        line = under(
          lines,
          line,
          REACH,
          (next) => isAligned(edge, next, first) && next.top > (line as PlacedLine).top,
        )
      )
        block.push(line);
      return block;
    };
  }
  const ending = readStop(stop);
  return (first, { index }, lines) => {
    const start = lines.indexOf(first, index);
    const end = ending ? ending.find(lines, start)?.index : lines.length;
    const rest = end === undefined ? onPage(lines, first.page, first.top) : lines.slice(start, end);
    return rest.filter((line) => isAligned(edge, line, first));
  };
}

function readNeighbours(setting: Setting): Selection {
  const position = setting.get("position").oneOf(["right", "left", "below", "above"]);
  const alignment = setting.get("textAlignment").oneOf(["left", "right", "hangingIndent"], "left");
  const includesAnchor = setting.get("includeAnchor").flag();
  const stop = setting.get("stop");
  if (position !== "below" && alignment === "hangingIndent")
    throw setting.error("hangingIndent needs the position below");
  if (position === "right" || position === "left") return beside(position, includesAnchor);

  const edge = alignment === "right" ? "right" : "left";
  const continuation = readContinuation(stop, edge);
  return (hit, lines) => {
    const anchor = hit.line;
    const own = includesAnchor ? [anchor] : [];
    if (position === "above") {
      const above = onPage(lines, anchor.page, -Infinity, anchor.top).filter(
        (line) => line.bottom <= middleY(anchor) && isAligned(edge, line, anchor),
      );
      const line = nearest(above, ({ bottom }) => anchor.top - bottom, REACH);
      return line ? [line, ...own] : own;
    }
    const first =
      alignment === "hangingIndent"
        ? hangingUnder(lines, anchor)
        : under(lines, anchor, REACH, (line) => isAligned(edge, line, anchor));
    return first ? [...own, ...continuation(first, hit, lines)] : own;
  };
}

export const label = selecting((setting) => {
  const select = readNeighbours(setting);
  return (hit, lines, scope) => select(hit, lines, scope).map((line) => doubtingAmong(lines, line));
});
