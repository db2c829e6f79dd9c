// A Match tests one line, and tells which part of it matched.

import { escapeRegex, type Setting } from "../config/setting.js";
import type { Line } from "../model.js";
import { closestSpan, type Span } from "./fuzzy.js";
import { HAIR, heightOf } from "./lines.js";

export type Match = (line: Line) => Span | undefined;

const whole: Match = ({ text }) => [0, text.length];

function matching(expression: RegExp): Match {
  return ({ text }) => {
    const found = expression.exec(text);
    return found ? [found.index, found.index + found[0].length] : undefined;
  };
}

function textMatch(fromStart: boolean, toEnd: boolean): (setting: Setting) => Match {
  return (setting) => {
    const wanted = setting.get("text").name();
    const isCaseSensitive = setting.get("isCaseSensitive").flag();
    const edits = setting.get("editDistance").integer(0, 0);
    if (edits === 0)
      return matching(
        new RegExp(
          (fromStart ? "^" : "") + escapeRegex(wanted) + (toEnd ? "$" : ""),
          isCaseSensitive ? "" : "i",
        ),
      );
    // A letter whose lower case is longer stays as it is, so that positions hold.
    const fold = (text: string): string =>
      isCaseSensitive ? text : text.replace(/[^İ]+/g, (part) => part.toLowerCase());
    return ({ text }) => closestSpan(fold(text), fold(wanted), edits, fromStart, toEnd);
  };
}

/** These take the filters on a line's height and place. */
const SIMPLE: Record<string, (setting: Setting) => Match> = {
  equals: textMatch(true, true),
  startsWith: textMatch(true, false),
  endsWith: textMatch(false, true),
  includes: textMatch(false, false),
  regex: (setting) => matching(setting.pattern()),
  first: () => whole,
  firstInSection: () => whole,
};

const BOOLEAN: Record<string, (setting: Setting) => Match> = {
  any(setting) {
    const matches = setting.get("matches").items(true).map(readMatch);
    return (line) => matches.reduce<Span | undefined>((span, match) => span ?? match(line), undefined);
  },
  all(setting) {
    const matches = setting.get("matches").items(true).map(readMatch);
    return (line) => {
      const spans = matches.map((match) => match(line));
      // A part that matched says more than the whole line, which is all that `not` can give.
      return spans.every(Boolean)
        ? (spans.find((span) => span?.[0] !== 0 || span[1] < line.text.length) ?? spans[0])
        : undefined;
    };
  },
  not(setting) {
    const match = readMatch(setting.get("match"));
    return (line) => (match(line) ? undefined : whole(line));
  },
};

function filtered(match: Match, setting: Setting): Match {
  const lowest = setting.get("minimumHeight").size(0);
  const highest = setting.get("maximumHeight").size(Infinity);
  const range = setting
    .get("xRangeFilter")
    .optional((filter) => filter.read(() => [filter.get("minX").number(), filter.get("maxX").number()]));
  const [minX, maxX] = range ?? [-Infinity, Infinity];
  const isWithin = (from: number, to: number, least: number, most: number): boolean =>
    from >= least - HAIR && to <= most + HAIR;
  return (line) =>
    isWithin(heightOf(line), heightOf(line), lowest, highest) && isWithin(line.left, line.right, minX, maxX)
      ? match(line)
      : undefined;
}

export function readMatch(setting: Setting): Match {
  if (typeof setting.value === "string") return matching(new RegExp(escapeRegex(setting.name()), "i"));
  return setting.read(() => {
    const type = setting.get("type");
    if (!type.isGiven && "ref" in (setting.value as object))
      throw setting.error("named anchors (ref) are not implemented");
    if (type.value === "last") throw type.error("last can only be a stop");
    const match = type.choose("match type", { ...SIMPLE, ...BOOLEAN })(setting);
    return Object.hasOwn(SIMPLE, type.name()) ? filtered(match, setting) : match;
  });
}
