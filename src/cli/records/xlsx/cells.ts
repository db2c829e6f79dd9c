// A workbook's cells as CSV would have them. Those that the library would misread are made text before it sees them.

import type { Cell } from "../row.js";
import { elementsIn } from "./archive.js";

const ERROR_TYPE = /(<(?:\w+:)?c\s[^<>]*?\bt=)(["'])e\2/g;
/** Strict workbooks have dates as ISO text, of which the library refuses a time alone. */
const TIME_TYPE = /(\st=)"d"(?=[^<>]*><v>\d\d:)/g;
/** Scripts write formulas so, and leave it to a spreadsheet to work them out. Empty text as a result has a type. */
const UNCALCULATED =
  /<c((?:\s+[rs]="\w+"|\s+t="n")*)><f\b[^<>]*>(?:[^<>]*<\/f>)?(?:<v\s*\/>|<v><\/v>)?<\/c>/g;
const NUMBER_CELL =
  /(<(?:\w+:)?c)((?:\s+[rs]="\w+"|\s+t="n")+)(>(?:<(?:\w+:)?f\b[^<>]*>(?:[^<>]*<\/(?:\w+:)?f>)?)?<(?:\w+:)?v>)([^<>]+)/g;
/** Those that a workbook uses without spelling them out. */
const TIME_FORMATS = {
  18: "h:mm",
  19: "h:mm",
  20: "h:mm",
  21: "h:mm",
  45: "mm:ss",
  46: "[h]:mm",
  47: "mm:ss",
};

/** Gives a number's text, if its format says more than the number does. */
type Display = (value: number) => string | undefined;
/** By the number of a cell's style. */
export type Displays = readonly (Display | undefined)[];

function clockOf(days: number): string {
  const seconds = Math.round(Math.abs(days) * 86_400);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return (days < 0 ? "-" : "") + parts.map((part) => `${part}`.padStart(2, "0")).join(":");
}

function displayFor(format: string): Display | undefined {
  const code = format.split(";")[0].replace(/[\\"]/g, "");
  // A postcode or an id, whose zeros only the format keeps.
  if (/^0[0 -]*0$/.test(code)) {
    const width = code.replace(/\D/g, "").length;
    return (value) => {
      if (!Number.isSafeInteger(value) || value < 0 || value >= 10 ** width) return undefined;
      const digits = [...`${value}`.padStart(width, "0")];
      return code.replace(/0/g, () => digits.shift() as string);
    };
  }
  // The library makes a date of these, so a duration would lose its days, and a time gain one.
  if (/^\[(h+|m+|s+)\]/i.test(code)) return clockOf;
  return /^(\[\$[^\]]*\])?(h+:m|m+:s)/i.test(code)
    ? (value) => (value >= 0 && value < 1 ? clockOf(value) : undefined)
    : undefined;
}

export function displaysIn(styles: Buffer): Displays {
  const formats = new Map<string | undefined, string | undefined>(Object.entries(TIME_FORMATS));
  for (const { numFmtId, formatCode } of elementsIn(styles, "numFmts/numFmt"))
    formats.set(numFmtId, formatCode);
  return elementsIn(styles, "cellXfs/xf").map(({ numFmtId }) => displayFor(formats.get(numFmtId) ?? ""));
}

const asTextCell = (attributes: string): string => `${attributes.replace(/\s+t="n"/, "")} t="str"`;

/** #DIV/0! and the like would be taken for a blank, which would pass. */
export function withCellsAsText(xml: string, displays: Displays): string {
  const marked = xml
    .replace(ERROR_TYPE, '$1"str"')
    .replace(TIME_TYPE, '$1"str"')
    .replace(UNCALCULATED, (_, place: string) => `<c${asTextCell(place)}><v>#UNCALCULATED</v></c>`);
  if (!displays.some(Boolean)) return marked;
  return marked.replace(NUMBER_CELL, (cell, tag: string, place: string, lead: string, value: string) => {
    const text = displays[Number(/\bs="(\d+)/.exec(place)?.[1] ?? 0)]?.(Number(value));
    return text === undefined ? cell : tag + asTextCell(place) + lead + text;
  });
}

/** A date is its ISO text. A time with no date is stored on the calendar's first day. */
export function cellOf(value: unknown): Cell {
  if (!(value instanceof Date)) return Number.isFinite(value) ? (value as number) : String(value ?? "");
  const text = new Date(Math.round(value.getTime() / 1000) * 1000).toJSON()?.replace(".000Z", "") ?? "#NUM!";
  return text.startsWith("1899-12-3") ? text.slice(11) : text.replace("T00:00:00", "");
}
