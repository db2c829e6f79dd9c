// What the operators are meant to take and what they give, in words that each have a sample.

import type { Json } from "../../../../bindings/json.js";
import { COMPARISONS, type Syntax } from "../syntax.js";
import type { Kind } from "./shape.js";

/** A value to try. A date or a duration is marked as one by the operator that makes it. */
export interface Sample {
  readonly value: Json;
  readonly madeBy?: "datetime" | "timestamp";
}

/** A part that an operand plays. */
export interface Role extends Sample {
  readonly noun: string;
  /** The kinds that suit it, whatever their value. */
  readonly kinds: readonly Kind[];
  /** A string of which the value is known suits it only if it looks like this. */
  readonly looks?: RegExp;
}

export const DATE = "2024-01-31T09:00:00Z";
export const DURATION = "1d";

const text = (value: string, noun: string): Role => ({ value, noun, kinds: ["string"] });
const duration: Role = { value: DURATION, noun: "a duration", kinds: ["duration"], looks: /^-?\d+[dhms]/ };

const ROLES = {
  any: {
    value: 1,
    noun: "a value",
    kinds: ["boolean", "number", "string", "array", "object", "date", "duration"],
  },
  number: {
    value: 1,
    noun: "a number",
    kinds: ["number", "boolean"],
    looks: /^\s*([+-]?\.?\d[\d.eE+-]*)?\s*$/,
  },
  text: { value: "a", noun: "a string", kinds: ["string", "date", "duration"] },
  list: { value: [1], noun: "an array", kinds: ["array"] },
  object: { value: { a: 1 }, noun: "an object", kinds: ["object"] },
  date: { value: DATE, noun: "a date", kinds: ["date", "string"], looks: /^\d{4}-\d\d-\d\d/ },
  duration,
  // Beside a date, a string is likely enough to be a duration.
  shift: { ...duration, kinds: ["duration", "string"] },
  version: { value: "1.0.0", noun: "a version such as 1.2.3", kinds: ["string", "number"] },
  comparator: text("=", "one of = != < <= > >= ^ ~"),
  unit: text("days", "a unit"),
  format: text("yyyy", "a format"),
  zone: text("UTC", "a time zone"),
  flags: text("i", "flags"),
  direction: { value: true, noun: "true or false as its direction", kinds: ["boolean"] },
  rounding: text("even", '"even"'),
} satisfies Record<string, Role>;

/** Each way to call them, with a role for each operand. An operand past the last role is not looked at. */
const TAKES: Record<string, string> = {
  "+": "number number, date shift, shift date, duration duration",
  "-": "number number, date date, date shift, duration duration",
  "*": "number number, duration number, number duration",
  "/": "number number, duration number",
  "% min max abs ceil floor": "number number",
  "< <= > >=": "number number, text text, date date, shift shift",
  "== !=": "any any",
  round: "number number rounding",
  "all some none reduce group_by distinct": "list",
  sort: "list direction",
  "map filter": "list, object",
  "keys values entries": "object",
  "contains_all contains_any contains_none": "list list",
  in: "any list, any text",
  length: "list, text",
  slice: "list number number number, text number number number",
  substr: "text number number, number number number",
  "starts_with ends_with split": "text text",
  "upper lower trim": "text",
  matches: "text text flags",
  datetime: "date",
  timestamp: "shift",
  today: "zone",
  format_date: "date format zone",
  parse_date: "text format zone",
  date_add: "date number unit",
  date_diff: "date date unit",
  sem_ver: "version comparator version",
};

const ENGINE_TAKES: Record<string, string> = {
  "all some none": "list, text",
  length: "list, text, object",
};

const GIVES: Record<string, Kind[]> = {
  [`${COMPARISONS.join(" ")} ! !! in all some none exists matches contains_all contains_any contains_none`]: [
    "boolean",
  ],
  "starts_with ends_with sem_ver": ["boolean", "null"],
  "length min max round date_diff %": ["number"],
  "cat substr upper lower trim type format_date": ["string"],
  "datetime now today parse_date date_add": ["date"],
  timestamp: ["duration"],
  "missing missing_some split keys values": ["array"],
};

/** These go through their operands in pairs, and take one array for all of them. */
export const FOLDS = ["+", "-", "*", "/", "%", "min", "max"];

function byName<T, U>(table: Record<string, T>, read: (entry: T) => U): Map<string, U> {
  return new Map(
    Object.entries(table).flatMap(([names, entry]) => names.split(" ").map((name) => [name, read(entry)])),
  );
}

export type Signature = readonly Role[];

function signaturesIn(table: Record<string, string>): Map<string, Signature[]> {
  const rolesOf = (words: string): Signature =>
    words.split(" ").map((word) => ROLES[word as keyof typeof ROLES]);
  return byName(table, (ways) => ways.split(", ").map(rolesOf));
}

let takes: Map<string, Signature[]> | undefined;
let engineTakes: Map<string, Signature[]> | undefined;
let gives: Map<string, Kind[]> | undefined;

/** The ways to call the node's operator with as many operands as it has. */
export function signaturesOf({ kind, operands, language, maySpread }: Syntax): readonly Signature[] {
  if (operands.length === 1 && FOLDS.includes(kind)) return [[ROLES.number], [ROLES.list]];
  const own = language.followsEngine ? (engineTakes ??= signaturesIn(ENGINE_TAKES)).get(kind) : undefined;
  const ways = own ?? (takes ??= signaturesIn(TAKES)).get(kind) ?? [];
  return maySpread && ways[0]?.length > 1 ? [] : ways;
}

export function kindsGivenBy(name: string): Kind[] | undefined {
  return (gives ??= byName(GIVES, (kinds) => kinds)).get(name);
}
