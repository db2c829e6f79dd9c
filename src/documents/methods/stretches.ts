// When each of many hits reads on to the end of the document, reading every stretch anew would take quadratic
// time. So the lines are typed once, and a tree over the values tells what the tiebreaker makes of any stretch.

import { type Lines, type PlacedLine, UNREADABLE } from "../layout/lines.js";
import type { Occurrence, Type } from "../types/type.js";
import { firstRead, type TypedValue, unread } from "../values.js";
import { type Choice, isUnreadable, type Tiebreaker } from "./tiebreaker.js";

/** Indexes of lines: from one up to, but not at, another. */
export type Stretch = readonly [from: number, to: number];
export type IndexedLine = PlacedLine & { readonly index: number };

interface Branch {
  /** The least and the greatest index of the lines that its values were read from. */
  readonly first: number;
  readonly last: number;
  /** Narrowed by the choice. */
  readonly values: TypedValue[];
  readonly parts: readonly Branch[];
}

function treeOf(found: readonly Occurrence[], choice: Choice): Branch {
  if (found.length === 0) return { first: Infinity, last: -Infinity, values: [], parts: [] };
  if (found.length === 1) return { ...found[0], values: [found[0].value], parts: [] };
  const half = found.length >> 1;
  const [a, b] = [treeOf(found.slice(0, half), choice), treeOf(found.slice(half), choice)];
  return {
    first: Math.min(a.first, b.first),
    last: Math.max(a.last, b.last),
    values: choice.narrow([...a.values, ...b.values]),
    parts: [a, b],
  };
}

function valuesIn(branch: Branch, stretches: readonly Stretch[]): TypedValue[] {
  const { first, last, values, parts } = branch;
  if (stretches.some(([from, to]) => first >= from && last < to)) return values;
  if (stretches.every(([from, to]) => last < from || first >= to)) return [];
  return parts.flatMap((part) => valuesIn(part, stretches));
}

/** Whether a value runs over an end of a stretch. Cut there, its lines may read as another. */
function isCut({ first, last, parts }: Branch, stretches: readonly Stretch[]): boolean {
  if (!stretches.some((ends) => ends.some((end) => end > first && end <= last))) return false;
  return parts.length === 0 || parts.some((part) => isCut(part, stretches));
}

const UNREADABLE_LINES: Type = {
  scan: () => [],
  locate: (lines: Lines) =>
    lines.flatMap((line, i) => (isUnreadable(line) ? { value: unread(UNREADABLE), first: i, last: i } : [])),
};
const FIRST: Choice = { position: 0, narrow: (values) => values.slice(0, 1) };

/** Gives undefined where the lines must be read anew. */
export type StretchReader = (stretches: readonly Stretch[]) => TypedValue | null | undefined;

/** Undefined for a type or a tiebreaker that needs a stretch's whole text. */
export function stretchReader({
  type,
  prepare,
  choiceFor,
}: Tiebreaker): ((cleaned: readonly IndexedLine[]) => StretchReader) | undefined {
  const flattened = (each: Type): Type[] => each.alternatives?.flatMap(flattened) ?? [each];
  const types = flattened(type);
  if (!types.every((each) => each.locate && choiceFor(each))) return undefined;
  return (cleaned) => {
    const treeFor = ({ locate }: Type, choice: Choice): Branch =>
      treeOf(
        (locate?.(prepare(cleaned)) ?? []).map(({ value, first, last }) => {
          const indexes = cleaned.slice(first, last + 1).map(({ index }) => index);
          return {
            value,
            first: indexes.reduce((a, b) => Math.min(a, b)),
            last: indexes.reduce((a, b) => Math.max(a, b)),
          };
        }),
        choice,
      );
    const unreadable = treeFor(UNREADABLE_LINES, FIRST);
    const trees = types.map((each) => {
      const choice = choiceFor(each) as Choice;
      return { choice, tree: treeFor(each, choice) };
    });
    return (stretches) => {
      if (trees.some(({ tree }) => isCut(tree, stretches))) return undefined;
      const found = firstRead(trees, ({ tree, choice }) => choice.narrow(valuesIn(tree, stretches)));
      const value = valuesIn(unreadable, stretches)[0] ?? found.at(trees[0].choice.position);
      // Each hit gets a value of its own.
      return value ? { ...value } : null;
    };
  };
}
