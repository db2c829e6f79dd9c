// From the strings that a page draws to its lines.

import { hasRightToLeft, inWrittenOrder } from "../layout/direction.js";
import { contains, inPageOrder, rowsOf } from "../layout/lines.js";
import { boxThrough, rotation } from "../layout/matrix.js";
import type { Line } from "../model.js";
import { withoutFilledBlanks } from "./blanks.js";
import { lastOf, type Piece, type Run, textOf } from "./glyphs.js";
import { joinPieces } from "./join.js";
import { runsOf } from "./runs.js";
import { type Layer, layersOf, type Sheet, sheetFor } from "./turning.js";

export type { Glyph, Run } from "./glyphs.js";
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

/** `filledOn` gives the lines of form fields. They join nothing. */
export function layOut(
  strings: readonly Run[],
  size: { width: number; height: number },
  filledOn: (sheet: Sheet) => Line[],
): { sheet: Sheet; lines: Line[] } {
  const runs = runsOf(strings);
  const sheet = sheetFor(runs, size.width, size.height);
  const filled = filledOn(sheet);
  const printed = layersOf(runs, sheet).flatMap((layer) =>
    joinPieces(withoutFilledBlanks(layer.pieces, layer.quarters === 0 ? filled : [])).map((piece) =>
      lineOf(piece, layer),
    ),
  );
  // Some tools print the answers on the page, and keep the fields as well.
  const isPrinted = (field: Line): boolean =>
    printed.some((line) => line.text === field.text && contains(line, field, 0.3, 0.3));
  return { sheet, lines: inPageOrder([...printed, ...filled.filter((field) => !isPrinted(field))]) };
}
