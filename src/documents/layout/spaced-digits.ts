// Digits that are set so far apart that each is a line, as in the boxes of a form. A row of narrow columns looks
// the same, so neither one digit nor all of them can be trusted to be the number.

import { byLeft, heightOf, type Lines, onPage, overlapX, overlapY, type PlacedLine } from "./lines.js";

/** Gaps, in heights. Two digits are less of a pattern than three. */
const WIDEST_GAP = 2;
const WIDEST_GAP_OF_TWO = 1.5;
const DOUBT =
  "its digits stand apart, and may be one number or several. If they are one, join them with mergeLines, and if several, give a tiebreaker";

const isSingle = ({ text, isAmongSeveral }: PlacedLine): boolean =>
  !isAmongSeveral && text.length <= 2 && /^\p{Sc}?[\d.,/\p{Sc}-]$/u.test(text);

function follows(last: PlacedLine, line: PlacedLine | undefined, widest: number): boolean {
  if (!line || line.page !== last.page || line.left <= last.left || !isSingle(line)) return false;
  return overlapY(last, line) > heightOf(last) / 2 && line.left - last.right <= widest * heightOf(last);
}

/** Puts such lines in doubt. The first of each row gets the text of all, so that a type finds the value. */
export function doubtingSpacedDigits(lines: Lines): PlacedLine[] {
  const result = [...lines];
  for (let from = 0, to = 1; from < lines.length; from = to++) {
    if (!isSingle(lines[from])) continue;
    while (follows(lines[to - 1], lines[to], WIDEST_GAP)) to++;
    const text = lines.slice(from, to).reduce((all, line) => all + line.text, "");
    const isNumber = to - from > 2 || follows(lines[from], lines[from + 1], WIDEST_GAP_OF_TWO);
    if (!isNumber || !/\d[.,]?\d/.test(text)) continue;
    for (let i = from; i < to; i++) result[i] = { ...lines[i], doubt: DOUBT, ...(i === from && { text }) };
  }
  return result;
}

/** The same for a line that was picked without its neighbours. Its text stays. */
export function doubtingAmong(lines: Lines, line: PlacedLine): PlacedLine {
  if (!isSingle(line)) return line;
  const beside = onPage(
    lines,
    line.page,
    line.top - heightOf(line) / 2,
    line.top + heightOf(line) / 2,
  ).filter((other) => overlapX(other, line) <= 0);
  const row = [line, ...beside].sort(byLeft);
  return { ...line, doubt: doubtingSpacedDigits(row)[row.indexOf(line)].doubt };
}

/** The line for a config that expects several values, which settles this doubt and no other. */
export function amongSeveral(line: PlacedLine): PlacedLine {
  return { ...line, isAmongSeveral: true, doubt: line.doubt === DOUBT ? undefined : line.doubt };
}
