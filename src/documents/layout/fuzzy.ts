export type Span = readonly [start: number, end: number];

/**
 * The part of the text that is closest to the wanted one, if it is at most `most` edits away. It may be tied to
 * the text's start, to its end, or to both.
 */
export function closestSpan(
  text: string,
  wanted: string,
  most: number,
  fromStart: boolean,
  toEnd: boolean,
): Span | undefined {
  // For each prefix of the wanted text: the fewest edits that end at this letter, and where they began.
  let column = Array.from({ length: wanted.length + 1 }, (_, edits) => ({ edits, start: 0 }));
  let best: Span | undefined;
  for (let end = 0; ; end++) {
    const { edits, start } = column[wanted.length];
    if (edits <= most && (!toEnd || end === text.length)) {
      if (!best || edits < most || start === best[0]) best = [start, end];
      most = edits;
    }
    if (end === text.length) return best;
    const next = [fromStart ? { edits: end + 1, start: 0 } : { edits: 0, start: end + 1 }];
    for (let i = 1; i <= wanted.length; i++) {
      const ways = [
        { edits: column[i - 1].edits + Number(wanted[i - 1] !== text[end]), start: column[i - 1].start },
        { edits: column[i].edits + 1, start: column[i].start },
        { edits: next[i - 1].edits + 1, start: next[i - 1].start },
      ];
      next.push(ways.reduce((a, b) => (b.edits < a.edits ? b : a)));
    }
    column = next;
  }
}
