// Cells that stand less than a wide space apart are one line. Where the page or the config shows a border
// between two of its words, the line is cut there.

import { type Box, type Lines, overlapX, type PlacedLine } from "./lines.js";

export type Span = Pick<Box, "left" | "right">;

/** Edges this close line up. */
const FLUSH = 0.015;

/** Cuts before each word that passes the test. A line whose words have no known places stays whole. */
function cutBefore(line: PlacedLine, starts: (word: Span, before: Span) => boolean): PlacedLine[] {
  const { words = [] } = line;
  const texts = words.length > 1 ? line.text.split(" ") : [];
  if (texts.length !== words.length) return [line];
  const spans = words.map(([left, right]) => ({ left, right }));
  const cuts = spans.flatMap((word, i) => (i > 0 && starts(word, spans[i - 1]) ? i : []));
  if (cuts.length === 0) return [line];
  return [0, ...cuts].map((from, i) => {
    const to = cuts[i] ?? words.length;
    const text = texts.slice(from, to).join(" ");
    return {
      ...line,
      text,
      left: spans[from].left,
      right: spans[to - 1].right,
      words: words.slice(from, to),
    };
  });
}

/** Cuts a line at each space that one of these borders runs through. */
export function cutAtBorders(line: PlacedLine, borders: readonly number[]): PlacedLine[] {
  if (!borders.some((x) => x > line.left && x < line.right)) return [line];
  return cutBefore(line, (word, before) =>
    borders.some((x) => x >= before.right - FLUSH && x <= word.left + FLUSH),
  );
}

/** The texts that have an edge at each place. */
class Edges {
  private readonly texts = new Map<string, Set<string>>();

  private keysOf({ left, right }: Span, shift: number): string[] {
    return [`<${Math.round(left / FLUSH + shift)}`, `>${Math.round(right / FLUSH + shift)}`];
  }

  add(span: Span, text: string): void {
    for (const key of this.keysOf(span, 0)) this.texts.set(key, (this.texts.get(key) ?? new Set()).add(text));
  }

  /** Whether another text than this lines up with the span, on the left or on the right. */
  has(span: Span, text: string): boolean {
    return [...this.keysOf(span, -0.5), ...this.keysOf(span, 0.5)].some((key) => {
      const texts = this.texts.get(key);
      return texts !== undefined && texts.size > Number(texts.has(text));
    });
  }
}

/**
 * Cuts the lines of a table where their words pass from one column to the next. A long text that runs on into the
 * next column does that too, so the part must also line up with a cell in another row.
 */
export function cutAtColumns(lines: Lines, columns: readonly Span[]): PlacedLine[] {
  const columnsOf = (word: Span): number[] =>
    columns.flatMap((column, i) => (overlapX(word, column) > (word.right - word.left) / 2 ? i : []));
  const parted = lines.map((line) => {
    if (!columns.some(({ left, right }) => [left, right].some((x) => x > line.left && x < line.right)))
      return [line];
    return cutBefore(line, (word, before) => {
      const [next, last] = [columnsOf(word), columnsOf(before)];
      // Columns that overlap are meant to share a line.
      return next.length <= 1 && last.length <= 1 && next[0] !== last[0];
    });
  });
  if (parted.every(({ length }) => length === 1)) return [...lines];

  const [whole, fused] = [new Edges(), new Edges()];
  const filled = new Set<number>();
  parted.forEach(([first, ...rest], i) => {
    if (rest.length === 0) whole.add(first, "");
    if (rest.length === 0) filled.add(columnsOf(first)[0]);
    for (const part of rest) fused.add(part, lines[i].text);
  });
  return parted.flatMap((parts, i) => {
    const { text } = lines[i];
    const isCell = (part: Span, before: Span): boolean => {
      const [[column], [last]] = [columnsOf(part), columnsOf(before)];
      if (whole.has(part, text)) return true;
      if (column === undefined || last === undefined) return false;
      const isClean =
        before.right <= columns[last].right + FLUSH && part.left >= columns[column].left - FLUSH;
      return isClean && (!filled.has(column) || fused.has(part, text));
    };
    const starts = new Set(
      parts.filter((part, j) => j > 0 && isCell(part, parts[j - 1])).map(({ left }) => left),
    );
    return starts.size === 0 ? lines[i] : cutBefore(lines[i], ({ left }) => starts.has(left));
  });
}
