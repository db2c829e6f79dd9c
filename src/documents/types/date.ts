import { Setting } from "../config/setting.js";
import type { TypedValue } from "../values.js";
import { acrossLines, type TypeReader } from "./type.js";

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const MONTH_NAME = `(?<![a-z])(?:${MONTHS.join("|")}|(?:sept|${MONTHS.map((name) => name.slice(0, 3)).join("|")})\\.?)`;
const TOKENS: Record<string, string> = {
  b: MONTH_NAME,
  m: "\\d\\d?",
  d: "\\d\\d?",
  M: "\\d\\d",
  D: "\\d\\d",
  Y: "\\d{4}",
  y: "\\d\\d",
};

const DEFAULT_FORMATS = [
  ...["%m/%d/%Y", "%m/%d/%y", "%m/%Y", "%b %d,? %Y", "%b %d,? %y"],
  ...["%b %d(?:st|nd|rd|th),? %Y", "%b %d(?:st|nd|rd|th),? %y", "%m-%d-%Y", "%m-%d-%y", "%Y-%m-%d"],
  // Other runs of eight digits are account numbers and the like.
  "(?=19|20)%Y%M%D",
];

function readFormat(setting: Setting): RegExp {
  const format = setting.name();
  if (!/%[Yy]/.test(format)) throw setting.error("a date's format needs a year, %Y or %y");
  const source = format.replace(/%([a-zA-Z])/g, (token, letter: string, at: number) => {
    if (!(letter in TOKENS)) throw setting.error(`a date's format has no ${token}: use %b %m %d %M %D %Y %y`);
    return `(?<${letter}${at}>${TOKENS[letter]})`;
  });
  // A date neither starts nor ends in the middle of a number.
  const edge = "(?!(?<=\\d)\\d)";
  return setting.regex("gi", `${edge}(?:${source})${edge}`);
}

/** Undefined for a day that no calendar has. */
function isoOf(groups: Record<string, string | undefined>): string | undefined {
  const part = (letters: string): string | undefined =>
    Object.entries(groups).find(([name, text]) => text && letters.includes(name[0]))?.[1];
  const shortYear = Number(part("y"));
  const year = Number(part("Y") ?? shortYear + (shortYear >= 69 ? 1900 : 2000));
  const name = part("b")?.slice(0, 3).toLowerCase();
  const month = name ? MONTHS.findIndex((each) => each.startsWith(name)) : Number(part("mM") ?? 1) - 1;
  const day = Number(part("dD") ?? 1);
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  return date.getUTCMonth() === month && date.getUTCDate() === day ? date.toISOString() : undefined;
}

function datesIn(text: string, formats: readonly RegExp[]): TypedValue[] {
  // For each letter, the length of the longest match over it so far. A date's is without end.
  const taken = new Float64Array(text.length);
  const dates: [number, TypedValue][] = [];
  for (const format of formats) {
    for (const { 0: source, index, groups = {} } of text.matchAll(format)) {
      const letters = taken.subarray(index, index + source.length);
      // A part of an impossible date is no date either, but another format may read all of it.
      if (letters.some((length) => length > source.length)) continue;
      const value = isoOf(groups);
      letters.fill(value ? Infinity : source.length);
      if (value) dates.push([index, { source, value, type: "date" }]);
    }
  }
  return dates.sort(([a], [b]) => a - b).map(([, date]) => date);
}

export const date: TypeReader = (setting) => {
  const given = setting.get("format").oneOrMore();
  const formats = (given.length > 0 ? given : new Setting(DEFAULT_FORMATS).items()).map(readFormat);
  return acrossLines({ scan: ([{ text }]) => datesIn(text, formats) });
};
