// The records that two rules decide differently, counted by their old and new outcome.

import { keyOf, type Outcome } from "./outcome.js";

/** A rule that gives an amount may have as many pairs as records. */
const MOST_PAIRS = 1000;
const MOST_ROWS = 100;

export interface Difference {
  readonly row: number;
  /** The record. */
  readonly json: string;
  readonly before: Outcome;
  readonly after: Outcome;
}

export interface Change {
  count: number;
  /** The first rows. */
  readonly rows: number[];
  readonly examples: Difference[];
}

export class Changes {
  count = 0;
  /** The records whose pair of outcomes came after too many others to be kept. */
  others = 0;
  private readonly byPair = new Map<string, Change>();

  constructor(private readonly mostExamples: number) {}

  /** Counts the record if its outcomes differ, and says whether they do. */
  add(difference: Difference): boolean {
    const { row, before, after } = difference;
    if (!before.error && !after.error && before.result === after.result) return false;
    const [from, to] = [keyOf(before), keyOf(after)];
    if (from === to) return false;
    this.count++;
    const pair = `${from}\n${to}`;
    if (!this.byPair.has(pair) && this.byPair.size < MOST_PAIRS)
      this.byPair.set(pair, { count: 0, rows: [], examples: [] });
    const change = this.byPair.get(pair);
    if (!change) this.others++;
    else if (++change.count <= MOST_ROWS) change.rows.push(row);
    if (change && change.count <= Math.max(this.mostExamples, 1)) change.examples.push(difference);
    return true;
  }

  /** The commonest first. */
  list(): Change[] {
    return [...this.byPair.values()].sort((a, b) => b.count - a.count);
  }

  /** One of each change, before a second of any. */
  examples(): Difference[] {
    return this.list()
      .flatMap(({ examples }) => examples.map((example, turn) => ({ example, turn })))
      .sort((a, b) => a.turn - b.turn)
      .slice(0, this.mostExamples)
      .map(({ example }) => example);
  }
}
