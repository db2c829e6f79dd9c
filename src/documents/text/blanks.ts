// A form's printed blanks, `____` and `....`, with what was typed over them.

import { type Box, byLeft, heightOf, overlapX, overlapY, widthOf } from "../layout/lines.js";
import { type Glyph, lastOf, type Piece } from "./glyphs.js";

const BLANK_SIGNS = ["_", ".", "..."];
/** Printed between the blanks of one date, amount or number. */
const JOINTS = "/.,:-";
/** Between a label and its answer, in inches. */
const CLEARANCE = 0.02;

interface Blank {
  readonly from: number;
  readonly to: number;
}

function blanksIn(glyphs: readonly Glyph[]): Blank[] {
  const blanks: Blank[] = [];
  for (let from = 0, to = 1; from < glyphs.length; from = to++) {
    const { text } = glyphs[from];
    if (!BLANK_SIGNS.includes(text)) continue;
    while (glyphs[to]?.text === text) to++;
    if (to - from >= (text === "." ? 4 : 2)) blanks.push({ from, to });
  }
  return blanks;
}

function part(piece: Piece, glyphs: Glyph[], more: Partial<Piece>): Piece[] {
  if (glyphs.length === 0) return [];
  return [{ ...piece, glyphs, left: glyphs[0].left, right: lastOf(glyphs).right, ...more }];
}

/** The printed piece without the blanks that have answers. The parts of one value become one piece. */
function cutOut(printed: Piece, typed: Set<Piece | Box>): Piece[] {
  const { glyphs } = printed;
  const over = [...typed].filter(
    (box) => box !== printed && overlapY(box, printed) > 0.3 * Math.min(heightOf(box), heightOf(printed)),
  );
  const parts: Piece[] = [];
  let start = 0;
  let before: Piece | Box | undefined;
  for (const { from, to } of blanksIn(glyphs)) {
    const blank = { left: glyphs[from].left, right: glyphs[to - 1].right };
    const answers = over
      .filter((box) => overlapX(box, blank) > Math.min(widthOf(box), blank.right - blank.left) / 2)
      .filter((box) => !("glyphs" in box) || box.glyphs.some(({ text }) => !BLANK_SIGNS.includes(text)))
      .sort(byLeft);
    if (answers.length === 0) continue;
    const [first, label] = [answers[0], glyphs.slice(start, from)];
    const isJoint = label.length === 1 && JOINTS.includes(label[0].text);
    if (isJoint && before && before !== first && "glyphs" in before && "glyphs" in first) {
      label[0].isSpaced = first.glyphs[0].isSpaced = false;
      before.glyphs = [...before.glyphs, ...label, ...first.glyphs];
      before.right = first.right;
      typed.delete(first);
      answers[0] = before;
    } else {
      // The label reaches up to its answer, which is then its neighbour.
      const right = Math.max(blank.left, first.left - CLEARANCE);
      parts.push(...part(printed, label, { right, isClosedLeft: start > 0, isClosedRight: true }));
    }
    // An answer a little above the line would come before its label in document order.
    for (const answer of answers) {
      if (answer.top < printed.top && printed.top - answer.top < heightOf(answer) / 2) {
        const shift = printed.top - answer.top;
        answer.top += shift;
        answer.bottom += shift;
      }
    }
    [start, before] = [to, lastOf(answers)];
  }
  if (start === 0) return [printed];
  return [...parts, ...part(printed, glyphs.slice(start), { isClosedLeft: true })];
}

/** `filled` are the lines of form fields, which may be moved a little. */
export function withoutFilledBlanks(pieces: readonly Piece[], filled: readonly Box[]): Piece[] {
  const all = new Set<Piece | Box>([...pieces, ...filled]);
  for (const piece of pieces) {
    if (!all.has(piece) || blanksIn(piece.glyphs).length === 0) continue;
    const parts = cutOut(piece, all);
    all.delete(piece);
    for (const each of parts) all.add(each);
  }
  return [...all].filter((box) => "glyphs" in box);
}
