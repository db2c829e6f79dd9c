// From the strings that a page draws to its lines.

import { hasRightToLeft, inWrittenOrder } from "../layout/direction.js";
import { contains, inPageOrder, rowsOf } from "../layout/lines.js";
import { boxThrough, rotation } from "../layout/matrix.js";
import type { Line } from "../model.js";
import { withoutFilledBlanks } from "./blanks.js";
import { lastOf, type Piece, type Run, textOf } from "./glyphs.js";
import { joinPieces } from "./join.js";
import { doubtsAbout, doubtTypedOver, withoutHiddenCopies } from "./overprint.js";
import { runsOf } from "./runs.js";
import { type Layer, layersOf, type Sheet, sheetFor } from "./turning.js";
import { markWatermarks, type Printed } from "./watermarks.js";

export type { Glyph, Look, Run } from "./glyphs.js";
export type { Sheet } from "./turning.js";

const toThousandths = (inches: number): number => Math.round(inches * 1000) / 1000;

function lineOf(piece: Piece, { angle, quarters }: Layer): Line {
  const { glyphs } = piece;
  const box = boxThrough(rotation(angle), piece);
  let text = textOf(glyphs);
  const isMixed = hasRightToLeft(text);
  if (isMixed)
    text = inWrittenOrder(glyphs.flatMap((glyph) => (glyph.isSpaced ? [" ", glyph.text] : glyph.text)));
  const line: Line = { text: text.trim(), ...box };
  if (quarters) line.turn = (quarters * 90) as Line["turn"];
  if (quarters === 0 && !isMixed && text.includes(" ")) {
    line.words = rowsOf(glyphs, ({ isSpaced }) => !isSpaced).map((word) => [
      toThousandths(word[0].left),
      toThousandths(lastOf(word).right),
    ]);
  }
  return line;
}

function printedIn(layer: Layer, filled: readonly Line[]): Printed[] {
  const { quarters } = layer;
  const pieces = joinPieces(
    withoutFilledBlanks(withoutHiddenCopies(layer.pieces), quarters === 0 ? filled : []),
  );
  const doubts = doubtsAbout(pieces);
  return pieces.map((piece) => {
    const line = lineOf(piece, layer);
    if (doubts.has(piece)) line.doubt = doubts.get(piece);
    return { line, size: piece.size, isPale: piece.isPale, isSlanted: quarters === undefined };
  });
}

/** `filledOn` gives the lines of form fields. They join nothing. */
export function layOut(
  strings: readonly Run[],
  size: { width: number; height: number },
  filledOn: (sheet: Sheet) => Line[],
): { sheet: Sheet; lines: Line[] } {
  const runs = runsOf(strings);
  const sheet = sheetFor(runs, size.width, size.height);
  const filled = filledOn(sheet);
  const all = layersOf(runs, sheet).flatMap((layer) => printedIn(layer, filled));
  markWatermarks(all);
  const printed = all.map(({ line }) => line);
  doubtTypedOver(printed, filled);
  // Some tools print the answers on the page, and keep the fields as well.
  const isPrinted = (field: Line): boolean =>
    printed.some((line) => line.text === field.text && contains(line, field, 0.3, 0.3));
  return { sheet, lines: inPageOrder([...printed, ...filled.filter((field) => !isPrinted(field))]) };
}
