// Dates with the year last, whose order is never guessed at in silence.

import { withMonthNumber } from "../../common/month-names.js";
import { choiceOf, type Options } from "../command.js";
import { ambiguous, type Example } from "./example.js";

export type DateOrder = "day-first" | "month-first" | "as-written";

const TIME = String.raw`(?=$|(?:T|,?\s+)\d\d?:\d\d[\d:.,+\sAPMZUTCG-]*$)`;
const YEAR_LAST = new RegExp(String.raw`^(\d\d?)([./-])(\d\d?)\2([12]\d{3})${TIME}`, "i");
const YEAR_FIRST = new RegExp(String.raw`^([12]\d{3})([./-])(\d\d?)\2(\d\d?)${TIME}`, "i");
const CLOCK = /^(?:T|,?\s+)(\d\d?):(\d\d)(:\d\d(?:\.\d+)?)?\s*(?:([AP])\.?M\.?)?/i;
/** What may follow a date for rules to order it as it is. 9:00 would come after 10:00. */
const ORDERED_TIME = /^($|T\d\d:| \d\d:\d\d:)(?!.*M\.?$)/i;
/** Dates that are left as text: with a year of two digits, or a month's name in another language. */
const UNREAD =
  /^(\d\d?\/\d\d?\/\d\d|\d\d\.\d\d\.\d\d|\d\d?\.?[ -]?\p{L}{3,9}\.?[ -]?\d{4}|\d\d?-\p{L}{3}-\d\d|\p{L}{3,9}\.? \d\d?, \d{4})($|[ ,T]+\d\d?:)/u;

const twoDigits = (number: string | number): string => `${number}`.padStart(2, "0");

interface Parts {
  readonly first: number;
  readonly second: number;
  readonly separator: string;
}

function partsOf(text: string): Parts | undefined {
  const [, a, separator, b] = YEAR_LAST.exec(text) ?? [];
  const [first, second] = [Number(a), Number(b)];
  return Math.min(first, second) <= 12 && Math.max(first, second) <= 31
    ? { first, second, separator }
    : undefined;
}

const hasMonthName = (text: string): boolean => withMonthNumber(text) !== text;
export const hasYearLast = (text: string): boolean => partsOf(text) !== undefined || hasMonthName(text);
export const isUnreadDate = (text: string): boolean => UNREAD.test(text) && !hasMonthName(text);

/** Texts of one shape are treated alike by everything here. */
export function dateShape(text: string): string {
  const parts = partsOf(text);
  if (!parts) return hasMonthName(text) ? "named" : UNREAD.test(text) ? "unread" : "";
  return [parts.separator, parts.first > 12, parts.second > 12, parts.first === parts.second].join();
}

export const datesOption = (options: Options): DateOrder | undefined =>
  choiceOf(options, "dates", ["day-first", "month-first", "as-written"]);

const datesAmong = (examples: readonly Example[]): (Parts & { example: Example })[] =>
  examples.flatMap((example) => {
    const parts = partsOf(example.text);
    return parts ? [{ ...parts, example }] : [];
  });
const showsMonthFirst = ({ second }: Parts): boolean => second > 12;
const hasTwoReadings = ({ first, second }: Parts): boolean => first <= 12 && first !== second;

/** The order that the option gives. Without it, undefined: the month is first unless it is above 12. */
export function dateOrder(
  examples: readonly Example[],
  delimiter: string,
  options: Options,
): DateOrder | undefined {
  const given = datesOption(options);
  if (given) return given;
  const dates = datesAmong(examples);
  const isMonthFirst = dates.some(showsMonthFirst);
  const seemsDayFirst = dates.some(
    ({ first, separator }) => separator === "." || (!isMonthFirst && (first > 12 || delimiter === ";")),
  );
  const open = dates.find(hasTwoReadings);
  if (seemsDayFirst && open) throw ambiguous(open.example, "--dates day-first or --dates month-first");
  return undefined;
}

/** A date that is read with the month first, though the others do not all bear that out. */
export function guessedDate(examples: readonly Example[]): Example | undefined {
  const dates = datesAmong(examples);
  if (dates.some(showsMonthFirst) && !dates.some(({ first }) => first > 12)) return undefined;
  return dates.find((date) => hasTwoReadings(date) && !showsMonthFirst(date))?.example;
}

export const readingOf = ({ place, text }: Example): string =>
  `${place}: ${text} is read as ${isoDate(text, undefined)}. --dates reads it otherwise`;

/** A date with its year last is given the year first. Its time stays as it is. */
export function withYearFirst(text: string, order: DateOrder | undefined): string {
  const parts = order !== "as-written" && partsOf(text);
  if (!parts) return text;
  const { first, second } = parts;
  const [month, day] = (order ? order === "day-first" : first > 12) ? [second, first] : [first, second];
  return text.replace(YEAR_LAST, `$4-${twoDigits(month)}-${twoDigits(day)}`);
}

/** A date as rules read and order them: 2024-03-05, or 2024-03-05T13:30:00. Any other text stays as it is. */
export function isoDate(written: string, order: DateOrder | undefined): string {
  const yearFirst = withYearFirst(withMonthNumber(written), order);
  const [date, year, , month, day] = YEAR_FIRST.exec(yearFirst) ?? [];
  if (order === "as-written" || date === undefined || Number(month) > 12 || Number(day) > 31) return written;
  const iso = `${year}-${twoDigits(month)}-${twoDigits(day)}`;
  if (written.startsWith(iso) && ORDERED_TIME.test(written.slice(iso.length))) return written;
  const time = yearFirst
    .slice(date.length)
    .replace(CLOCK, (_, hour: string, minutes: string, seconds = ":00", half?: string) => {
      const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === "P" ? 12 : 0) : hour;
      return `T${twoDigits(hours)}:${minutes}${seconds}`;
    });
  return iso + time;
}
