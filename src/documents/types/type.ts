// A type finds values in text. Each is a file here, listed in index.ts.

import type { Setting } from "../config/setting.js";
import { countWhile, type Lines, type PlacedLine } from "../layout/lines.js";
import { doubtingSpacedDigits } from "../layout/spaced-digits.js";
import type { TypedValue } from "../values.js";

/** A value, and the indexes of the first and the last line that it was read from. */
export interface Occurrence {
  readonly value: TypedValue;
  readonly first: number;
  readonly last: number;
}

export interface Type {
  /** Every occurrence, in order. */
  scan(lines: Lines): TypedValue[];
  /** The same with their places, for a type whose values depend only on the lines that they stand in. */
  readonly locate?: (lines: Lines) => Occurrence[];
  /** With no tiebreaker, the value is all the occurrences joined, and not the first. */
  readonly joins?: boolean;
  /** The value when no tiebreaker is given, for a type that is made of others. */
  preferred?(lines: Lines): TypedValue | undefined;
  /** The types of which it uses the first that finds something. */
  readonly alternatives?: readonly Type[];
  /** The text without its occurrences, for a type that knows where they are. */
  readonly cut?: (text: string) => string;
}

/** `readType` is for the types that hold others. */
export type TypeReader = (setting: Setting, readType: (setting: Setting) => Type) => Type;

/** Text that has no place, as the one line of an input. It is in doubt if a line that it comes from is. */
export function asLines(text: string, from: Lines = []): PlacedLine[] {
  const doubt = doubtingSpacedDigits(from).find((line) => line.doubt)?.doubt;
  return [
    { text, page: 0, left: 0, top: 0, right: 0, bottom: 0, doubt, isAmongSeveral: from[0]?.isAmongSeveral },
  ];
}

export const joinedText = (lines: Lines): string => lines.map(({ text }) => text).join(" ");

export function valueIn(type: Type, lines: Lines): TypedValue | undefined {
  if (type.joins) return lines.length > 0 ? { type: "string", value: joinedText(lines) } : undefined;
  return type.preferred ? type.preferred(lines) : type.scan(lines)[0];
}

/** A type that reads each line by itself. */
export function eachLine(read: (line: PlacedLine) => TypedValue[]): Type {
  return {
    scan: (lines) => lines.flatMap(read),
    locate: (lines) => lines.flatMap((line, i) => read(line).map((value) => ({ value, first: i, last: i }))),
  };
}

/** As `matchAll`, which copies the expression at every call, and so costs more than the search of a short line. */
export function matchesIn(text: string, expression: RegExp): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  expression.lastIndex = 0;
  for (let found; (found = expression.exec(text));) {
    matches.push(found);
    if (found[0] === "") expression.lastIndex += (text.codePointAt(found.index) ?? 0) > 0xffff ? 2 : 1;
  }
  return matches;
}

/** A type that makes a value of each match of a global expression in each line, unless it declines. */
export function eachMatch(
  expression: RegExp,
  make: (found: RegExpExecArray, line: PlacedLine) => TypedValue | undefined,
): Type {
  return {
    ...eachLine((line) => matchesIn(line.text, expression).flatMap((found) => make(found, line) ?? [])),
    cut: (text) =>
      matchesIn(text, expression).reduceRight((rest, found) => {
        const source = make(found, asLines(text)[0])?.source as string | undefined;
        const start = found.index + found[0].indexOf(source ?? "");
        return rest.slice(0, start) + rest.slice(start + (source?.length ?? 0));
      }, text),
  };
}

export type Finding = readonly [start: number, end: number, value: TypedValue];

/** A type that reads the lines as one text. */
export function acrossLines(find: (text: string) => Finding[], separator = " "): Type {
  const findIn = (lines: Lines): Finding[] => find(lines.map(({ text }) => text).join(separator));
  return {
    scan: (lines) => findIn(lines).map(([, , value]) => value),
    locate(lines) {
      let length = 0;
      const ends = lines.map(({ text }) => (length += text.length + separator.length));
      const lineAt = (position: number): number => countWhile(ends, (end) => end <= position);
      return findIn(lines).map(([start, end, value]) => ({
        value,
        first: lineAt(start),
        last: lineAt(end - 1),
      }));
    },
  };
}

/** For `acrossLines`: a value for each match of a global expression, unless it declines. */
export function matchesOf(
  expression: RegExp,
  make: (found: RegExpExecArray) => TypedValue | undefined,
): (text: string) => Finding[] {
  return (text) =>
    matchesIn(text, expression).flatMap((found) => {
      const value = make(found);
      return value ? [[found.index, found.index + found[0].length, value] as const] : [];
    });
}
