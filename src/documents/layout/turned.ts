// A block of text that runs another way than its page, as a page of its own on which it is upright.

import type { Page } from "../model.js";
import type { Hit } from "./anchor.js";
import {
  inPageOrder,
  levelWithin,
  type Lines,
  oncePer,
  onPage,
  type PlacedLine,
  ROW_TOLERANCE,
  rowsOf,
} from "./lines.js";
import { boxThrough, inverse, type Matrix, uprighting } from "./matrix.js";

interface Block {
  readonly lines: Lines;
  /** The index of each line of the page that is in it. */
  readonly indexes: ReadonlyMap<PlacedLine, number>;
  readonly toPage: Matrix;
}

const blocksIn = oncePer(() => new Map<string, Block | undefined>());

/** Turned headings, each in a row of its own, belong to the upright page and are no block. */
function blockOf(members: Lines, turn: number, { width = 0, height = 0 }: Page): Block | undefined {
  const matrix = uprighting(turn / 90, width, height);
  const turned = inPageOrder(
    members.map((line) => ({ ...line, ...boxThrough(matrix, line), turn: undefined, original: line })),
  );
  if (rowsOf(turned, levelWithin(ROW_TOLERANCE)).length === turned.length) return undefined;
  return {
    lines: turned,
    indexes: new Map(turned.map(({ original }, i) => [original, i])),
    toPage: inverse(matrix),
  };
}

/** The hit as it lies in its block, if its line is in one. */
export function inOwnBlock(
  hit: Hit,
  lines: Lines,
  pages: readonly Page[],
): { hit: Hit; lines: Lines; toPage: Matrix } | undefined {
  const { page, turn } = hit.line;
  if (turn !== 90 && turn !== 180 && turn !== 270) return undefined;
  const [blocks, key] = [blocksIn(lines), `${page} ${turn}`];
  if (!blocks.has(key))
    blocks.set(
      key,
      blockOf(
        onPage(lines, page).filter((line) => line.turn === turn),
        turn,
        pages[page],
      ),
    );
  const block = blocks.get(key);
  const index = block?.indexes.get(hit.line);
  if (!block || index === undefined) return undefined;
  return { ...block, hit: { ...hit, line: block.lines[index], index, first: index, last: index } };
}

/** The hit among the lines of its page, without the rest of its block. */
export function onUprightPage(hit: Hit, lines: Lines): [Hit, Lines] {
  const others = onPage(lines, hit.line.page).filter(
    (line) => line === hit.line || line.turn !== hit.line.turn,
  );
  const index = others.indexOf(hit.line);
  return [{ ...hit, index, first: index, last: index }, others];
}
