// A type finds values in text. Each is a file here, listed in index.ts.

import type { Setting } from "../config/setting.js";
import type { PlacedLine } from "../layout/lines.js";
import type { TypedValue } from "../values.js";

export interface Type {
  /** Every occurrence, in order. */
  scan(lines: readonly PlacedLine[]): TypedValue[];
  /** The value when no tiebreaker is given, if that is not the first occurrence. */
  preferred?(lines: readonly PlacedLine[]): TypedValue | undefined;
  /** The text without its occurrences, for a type that knows where they are. */
  readonly cut?: (text: string) => string;
}

/** `readType` is for the types that hold others. */
export type TypeReader = (setting: Setting, readType: (setting: Setting) => Type) => Type;

/** Text that has no place, as the one line of an input. */
export function asLines(text: string): PlacedLine[] {
  return [{ text, page: 0, left: 0, top: 0, right: 0, bottom: 0 }];
}

export const joinedText = (lines: readonly PlacedLine[]): string => lines.map(({ text }) => text).join(" ");

export function valueIn(type: Type, lines: readonly PlacedLine[]): TypedValue | undefined {
  return type.preferred ? type.preferred(lines) : type.scan(lines)[0];
}

/** A type that makes a value of each match of a global expression in each line, unless it declines. */
export function eachMatch(
  expression: RegExp,
  make: (found: RegExpExecArray) => TypedValue | undefined,
): Type {
  return {
    scan: (lines) =>
      lines.flatMap(({ text }) => [...text.matchAll(expression)].flatMap((found) => make(found) ?? [])),
    cut: (text) =>
      [...text.matchAll(expression)].reduceRight((rest, found) => {
        const source = make(found)?.source as string | undefined;
        const start = found.index + found[0].indexOf(source ?? "");
        return rest.slice(0, start) + rest.slice(start + (source?.length ?? 0));
      }, text),
  };
}

/** The same type, on the lines joined by spaces. */
export function acrossLines(type: Type): Type {
  return { scan: (lines) => (lines.length > 0 ? type.scan(asLines(joinedText(lines))) : []) };
}
