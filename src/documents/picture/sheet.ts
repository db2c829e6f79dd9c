// One page as SVG. Its units are points, since browsers set very small text badly.

import { type Box, heightOf, type Lines, type PlacedLine, widthOf } from "../layout/lines.js";
import type { Outline } from "../scope.js";
import { type Markup, markup } from "./markup.js";

const POINTS = 72;
/** Room for the rulers, and around an outline so that it shows beside the line's own. */
const MARGIN = 20;
const CLEARANCES = { value: 1, anchor: 2.5, region: 0, section: 4 };
const MOST_GRID_LINES = 100;

/** The outlines of one step that are on one page. */
export interface Trace {
  readonly id: string;
  readonly path: string;
  /** The value as text. */
  readonly shown: string;
  readonly outlines: readonly Outline[];
}

export const inches = (length: number): string => length.toFixed(2);

function placeOf({ left, top, right, bottom }: Box): string {
  return `left ${inches(left)}, top ${inches(top)}, right ${inches(right)}, bottom ${inches(bottom)} in`;
}

function rectangle(box: Box, around = 0): Markup {
  const [x, y] = [box.left * POINTS - around, box.top * POINTS - around];
  const [width, height] = [widthOf(box), heightOf(box)].map((length) => length * POINTS + 2 * around);
  return markup`x="${x}" y="${y}" width="${width}" height="${height}"`;
}

/** A line at each half inch, and a number at each whole one. Both are sparser on a very large page. */
function grid(width: number, height: number): Markup {
  const step = Math.ceil((2 * Math.max(width, height)) / MOST_GRID_LINES) / 2;
  const [xs, ys] = [width, height].map((length) =>
    Array.from({ length: Math.floor(length / step) + 1 }, (_, i) => i * step),
  );
  const numbered = (places: number[]): number[] => places.filter((_, i) => i % 2 === 0);
  return markup`<path class="grid" d="${xs.map((x) => markup`M${x * POINTS} 0V${height * POINTS}`)}${ys.map((y) => markup`M0 ${y * POINTS}H${width * POINTS}`)}"/>
    <g class="ruler">
    ${numbered(xs).map((x) => markup`<text x="${x * POINTS}" y="${-MARGIN / 2}">${x}</text>`)}
    ${numbered(ys).map((y) => markup`<text x="${-MARGIN / 2}" y="${y * POINTS}">${y}</text>`)}
    </g>`;
}

function inkOf(parts: readonly Box[]): Markup {
  const steps = parts.map(
    ({ left, top, right, bottom }) =>
      markup`M${left * POINTS} ${top * POINTS}H${right * POINTS}V${bottom * POINTS}H${left * POINTS}z`,
  );
  return markup`<path class="ink" d="${steps}"/>`;
}

/** The text is stretched to its box, so the font matters little. */
function lineOf(line: PlacedLine): Markup {
  const { text, left, top, right, bottom, turn } = line;
  const starts = { 0: [left, bottom], 90: [left, top], 180: [right, top], 270: [right, bottom] };
  const [x, y] = (starts[turn ?? 0] ?? starts[0]).map((length) => length * POINTS);
  const isSideways = turn === 90 || turn === 270;
  const [length, size] = isSideways ? [heightOf(line), widthOf(line)] : [widthOf(line), heightOf(line)];
  const turning = turn !== undefined && markup` transform="rotate(${turn} ${x} ${y})"`;
  return markup`<g class="line"><title>${text}
    ${placeOf(line)}</title><rect ${rectangle(line)}/><text x="${x}" y="${y}" font-size="${size * POINTS}" textLength="${length * POINTS}" lengthAdjust="spacingAndGlyphs"${turning}>${text}</text></g>
  `;
}

function traceOf({ id, path, shown, outlines }: Trace): Markup {
  const [first] = outlines;
  const rectangles = outlines.map(
    (
      outline,
    ) => markup`<rect class="${outline.kind}" ${rectangle(outline, CLEARANCES[outline.kind])}><title>${outline.kind} of ${path}${shown && `: ${shown}`}
      ${placeOf(outline)}</title></rect>`,
  );
  return markup`<g class="step" id="${id}">${rectangles}<text x="${first.left * POINTS}" y="${first.top * POINTS - CLEARANCES.section}">${path}</text></g>
  `;
}

export function sheetOf(
  { width, height }: { width: number; height: number },
  lines: Lines,
  ink: readonly Box[],
  traces: readonly Trace[],
): Markup {
  return markup`<svg viewBox="${-MARGIN} ${-MARGIN} ${width * POINTS + 2 * MARGIN} ${height * POINTS + 2 * MARGIN}">
    <rect class="paper" ${rectangle({ left: 0, top: 0, right: width, bottom: height })}/>
    ${grid(width, height)}${inkOf(ink)}
    ${lines.map(lineOf)}${traces.map(traceOf)}</svg>`;
}
