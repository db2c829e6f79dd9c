// Finding the lines that a method starts from, and those that stop it.

import { isObject } from "../../common/objects.js";
import type { Setting } from "../config/setting.js";
import type { Span } from "./fuzzy.js";
import type { Lines, PlacedLine } from "./lines.js";
import { type Match, readMatch } from "./match.js";

export interface Hit {
  readonly line: PlacedLine;
  readonly index: number;
  /** The part of the line that matched. */
  readonly span: Span;
  /** The first and the last index that a Match array used on the way. */
  readonly first: number;
  readonly last: number;
}

interface Step {
  readonly match: Match;
  readonly isReverse: boolean;
}

const MOST_REPEATS = 10_000;

function readSteps(setting: Setting): Step[] {
  if (!isObject(setting.value)) return [{ match: readMatch(setting), isReverse: false }];
  const isReverse = setting.get("reverse").flag();
  if (setting.value.type !== "repeat") return [{ match: readMatch(setting), isReverse }];
  return setting.read(() => {
    setting.get("type");
    const times = setting.get("times").integer(undefined, 1);
    const steps = readSteps(setting.get("match")).map((step) => ({
      ...step,
      isReverse: isReverse || step.isReverse,
    }));
    if (times * steps.length > MOST_REPEATS)
      throw setting.error(`a match can repeat at most ${MOST_REPEATS} times`);
    return Array.from({ length: times }, () => steps).flat();
  });
}

function findSequence(
  steps: readonly Step[],
  lines: Lines,
  [from, to]: Span,
  [start, end]: Span,
): Hit | undefined {
  search: for (let first = Math.max(from, start); first < Math.min(to, end); first++) {
    let span = steps[0].match(lines[first]);
    let [index, last] = [first, first];
    for (let i = 1; span && i < steps.length; i++) {
      const { match, isReverse } = steps[i];
      do index += isReverse ? -1 : 1;
      while (index >= start && index < end && !(span = match(lines[index])));
      // What is not further on will not be further on from a later start either.
      if (index >= end) return undefined;
      if (index < start) continue search;
      last = Math.max(last, index);
    }
    if (span) return { line: lines[index], index, span, first, last };
  }
  return undefined;
}

export class Anchor {
  /** The last search of each set of lines, which spares searching on for a stop that is far away or absent. */
  private readonly searches = new WeakMap<
    Lines,
    { start: number; end: number; from: number; hit: Hit | undefined }
  >();

  constructor(
    private readonly steps: readonly Step[],
    private readonly opening?: Anchor,
    private readonly closing?: Anchor,
    private readonly includesEnd = false,
  ) {}

  /** Its first match is marked `reverse`, which only an external range allows. */
  get looksBack(): boolean {
    return this.steps[0].isReverse;
  }

  /** The first hit that starts at this index or later. */
  find(lines: Lines, from = 0): Hit | undefined {
    let search = this.searches.get(lines);
    if (!search) {
      const start = this.opening ? (this.opening.find(lines)?.index ?? lines.length) : 0;
      const closing = this.closing?.find(lines, start);
      search = {
        start,
        end: closing ? closing.index + Number(this.includesEnd) : lines.length,
        from: Infinity,
        hit: undefined,
      };
      this.searches.set(lines, search);
    }
    const bounds = [search.start, search.end] as const;
    if (from < search.from) {
      search.hit = findSequence(this.steps, lines, [from, search.from], bounds) ?? search.hit;
      search.from = from;
    } else if (search.hit && from > search.hit.first) {
      search.hit = findSequence(this.steps, lines, [from, Infinity], bounds);
      search.from = from;
    }
    return search.hit;
  }

  *hits(lines: Lines): Generator<Hit> {
    for (let hit = this.find(lines); hit; hit = this.find(lines, hit.last + 1)) yield hit;
  }
}

function readSequence(setting: Setting, mayLookBack = false): Step[] {
  if (!setting.isGiven)
    throw setting.error("it is required, and must be a string, a match or an array of matches");
  const steps = (Array.isArray(setting.value) ? setting.items(true) : [setting]).flatMap(readSteps);
  if (steps[0].isReverse && !mayLookBack)
    throw setting.error("the first match cannot be reverse, since no line comes before it");
  return steps;
}

export function readAnchor(setting: Setting, mayLookBack = false): Anchor {
  const { value } = setting;
  if (!isObject(value) || "type" in value || "ref" in value)
    return new Anchor(readSequence(setting, mayLookBack));
  const bound = (key: string): Anchor | undefined =>
    setting.get(key).optional((each) => new Anchor(readSequence(each)));
  return setting.read(
    () =>
      new Anchor(
        readSequence(setting.get("match"), mayLookBack),
        bound("start"),
        bound("end"),
        setting.get("includeEnd").flag(),
      ),
  );
}

/** It may be written in any of an anchor's forms. */
export function isLast({ value }: Setting): boolean {
  const [match, other] = [
    isObject(value) && Object.keys(value).join() === "match" ? value.match : value,
  ].flat();
  return other === undefined && isObject(match) && match.type === "last";
}

/** Undefined for none, and for `last`, which is the end of the lines. */
export function readStop(setting: Setting): Anchor | undefined {
  return isLast(setting) ? undefined : setting.optional(readAnchor);
}
