// Numbers and dates as other countries' spreadsheets write them. A value with two readings is never guessed at in
// silence.

import type { FormRecord } from "wasmlogic/forms";
import { getOwn, setOwn } from "../../common/objects.js";
import { choiceOf, type Options } from "../command.js";
import { note } from "../output/terminal.js";
import type { Fields, Row } from "./row.js";

type Records = readonly { row: number; record: FormRecord }[];

interface Cell {
  readonly text: string;
  readonly place: string;
  replace(text: string): void;
}

const WITH_COMMA = /^[-+]?(\d*|\d{1,3}([. \u00a0\u202f]\d{3})+),\d+(e[-+]?\d+)?$/i;
const WITH_POINT = /^[-+]?\d*\.\d+(e[-+]?\d+)?$/i;
/** 1,234 and 1.234 are thousands in one country, and fractions in another. */
const MAY_BE_THOUSANDS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const POINTED_THOUSANDS = /^[-+]?[1-9]\d{0,2}(\.\d{3})+$/;
const YEAR_LAST = /^(\d\d?)([./-])(\d\d?)\2((?:19|20)\d\d)(?=([ T]\d\d?:[\d:.]+( ?[AP]M)?)?$)/;

function cellsOf(records: Records, field: string, pattern: RegExp): Cell[] {
  return records.flatMap(({ row, record }) => {
    const value = getOwn(record, field);
    const text = typeof value === "string" && value.trim();
    if (!text || !pattern.test(text)) return [];
    return {
      text,
      place: `row ${row}, ${field}`,
      replace: (other: string) => setOwn<unknown>(record, field, other),
    };
  });
}

function ambiguous({ place, text }: Cell, choices: string): Error {
  return new Error(`${place}: ${text} can be read in two ways. Pass ${choices}`);
}

function normaliseDecimals(records: Records, fields: Fields, delimiter: string, options: Options): void {
  const cells = fields.flatMap(({ name, type }) => (type === "float" ? cellsOf(records, name, /[.,]/) : []));
  const shows = (pattern: RegExp): boolean =>
    cells.some(({ text }) => pattern.test(text) && !MAY_BE_THOUSANDS.test(text));
  const [showsCommas, showsPoints] = [shows(WITH_COMMA), shows(WITH_POINT)];
  const given = choiceOf(options, "decimal", ["comma", "point"]);
  // In a file of points, a stray comma is a mistake in the data, which the schema's `type` reports.
  const hasCommas = given
    ? given === "comma"
    : delimiter === ";"
      ? showsCommas || !showsPoints
      : showsCommas && !showsPoints;
  if (!hasCommas) return;
  const guessed = !given && !showsCommas && cells.find(({ text }) => WITH_COMMA.test(text));
  if (guessed)
    note(`${guessed.place}: ${guessed.text} is read with a decimal comma. --decimal point turns that off`);
  for (const cell of cells) {
    const isGrouped = POINTED_THOUSANDS.test(cell.text);
    if (!given && MAY_BE_THOUSANDS.test(cell.text) && (isGrouped || showsPoints))
      throw ambiguous(cell, "--decimal comma or --decimal point");
    if (isGrouped || WITH_COMMA.test(cell.text))
      cell.replace(cell.text.replace(/[.\s]/g, "").replace(",", "."));
  }
}

/** The validator reads the month first, unless it is above 12. That would be wrong for half of a day-first column. */
function normaliseDates(records: Records, fields: Fields, delimiter: string, options: Options): void {
  const given = choiceOf(options, "dates", ["day-first", "month-first"]);
  if (given === "month-first") return;
  const dates = fields
    .flatMap(({ name }) => cellsOf(records, name, YEAR_LAST))
    .map((cell) => {
      const [, first, separator, second] = YEAR_LAST.exec(cell.text) as RegExpExecArray;
      return { cell, first: Number(first), second: Number(second), separator };
    })
    .filter(({ first, second }) => Math.min(first, second) <= 12 && Math.max(first, second) <= 31);
  if (given) {
    const twoDigits = (number: number): string => String(number).padStart(2, "0");
    for (const { cell, first, second } of dates)
      cell.replace(cell.text.replace(YEAR_LAST, `$4-${twoDigits(second)}-${twoDigits(first)}`));
    return;
  }
  const showsMonthFirst = dates.some(({ second }) => second > 12);
  const seemsDayFirst = dates.some(
    ({ first, separator }) => separator === "." || (!showsMonthFirst && (first > 12 || delimiter === ";")),
  );
  const open = dates.find(({ first, second }) => first <= 12 && first !== second);
  if (seemsDayFirst && open) throw ambiguous(open.cell, "--dates day-first or --dates month-first");
}

/** Rewrites the records' text in place. JSON has no `delimiter`, and is rewritten only as the options say. */
export function normalise(rows: readonly Row[], fields: Fields, options: Options, delimiter = ""): void {
  const records = rows.filter((row) => "record" in row);
  if (delimiter || options.decimal) normaliseDecimals(records, fields, delimiter, options);
  if (delimiter || options.dates) normaliseDates(records, fields, delimiter, options);
}
