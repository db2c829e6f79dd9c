// Choosing the one value that a field takes, among those that its type finds.

import type { Setting } from "../config/setting.js";
import { type Lines, UNREADABLE } from "../layout/lines.js";
import { amongSeveral } from "../layout/spaced-digits.js";
import { asLines, joinedText, type Type, valueIn } from "../types/type.js";
import { isUnread, type TypedValue, unread } from "../values.js";

/** A choice that can be made in parts: what `narrow` leaves of two neighbouring lists stands for both. */
export interface Choice {
  narrow(values: TypedValue[]): TypedValue[];
  /** The index of the value among those. */
  readonly position: number;
}

export interface Tiebreaker {
  readonly type: Type;
  choose(lines: Lines): TypedValue | undefined;
  /** The lines as its type is to read them. */
  prepare(lines: Lines): Lines;
  /** How it chooses among what a type finds, if it does so by their values alone. */
  choiceFor(type: Type): Choice | undefined;
}

const POSITIONS = new Map(Object.entries({ first: 0, second: 1, third: 2, last: -1 }));

function at(position: number): Choice {
  return {
    position,
    narrow: (values) => (position < 0 ? values.slice(position) : values.slice(0, position + 1)),
  };
}

function combining(combine: (a: TypedValue, b: TypedValue) => TypedValue): Choice {
  return { position: 0, narrow: (values) => (values.length > 1 ? [values.reduce(combine)] : values) };
}

/** With one value unread, no other is known to be the greatest or the least. */
function extreme(order: ">" | "<"): Choice {
  const beats = (a: number, b: number): boolean => (order === ">" ? a > b : a < b);
  return combining((best, next) =>
    !isUnread(best) && (isUnread(next) || beats(next.value as number, best.value as number)) ? next : best,
  );
}

const JOINING = combining((a, b) => ({
  ...a,
  ...("source" in a && { source: `${a.source} ${b.source}` }),
  value: `${a.value} ${b.value}`,
}));

/** Pieces of text are joined. Numbers and the like cannot be, so their lines are. */
function joinedValue(type: Type, lines: Lines): TypedValue | undefined {
  const found = type.scan(lines);
  if (found.length > 1 && found.every(({ type }) => type === "string" || type === "custom"))
    return JOINING.narrow(found)[0];
  return lines.length > 0 ? valueIn(type, asLines(joinedText(lines), lines)) : undefined;
}

export const isUnreadable = ({ text }: Lines[number]): boolean => text.includes(UNREADABLE);

export function readTiebreaker(setting: Setting, type: Type): Tiebreaker {
  const written = setting.optional(() =>
    typeof setting.value === "number"
      ? setting.integer()
      : setting.oneOf([...POSITIONS.keys(), ">", "<", "join"]),
  );
  const position = typeof written === "string" ? POSITIONS.get(written) : written;
  const choice =
    position !== undefined ? at(position) : written === ">" || written === "<" ? extreme(written) : undefined;
  const prepare = (lines: Lines): Lines => (choice ? lines.map(amongSeveral) : lines);
  return {
    type,
    prepare,
    choose(lines) {
      if (lines.some(isUnreadable)) return unread(UNREADABLE);
      if (choice) return choice.narrow(type.scan(prepare(lines))).at(choice.position);
      return written === "join" ? joinedValue(type, lines) : valueIn(type, lines);
    },
    choiceFor: ({ joins }) => choice ?? (joins ? JOINING : written === "join" ? undefined : at(0)),
  };
}
