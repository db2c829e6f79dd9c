import { Setting } from "../config/setting.js";
import { englishMonths, type Months, monthsInAllLanguages } from "./months.js";
import { numeric } from "./numeric.js";
import { acrossLines, type Finding, matchesIn, type TypeReader } from "./type.js";

const TOKENS: Record<string, string> = {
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

interface Format {
  readonly expression: RegExp;
  readonly months?: Months;
}

/** The default formats are American, so only a config's own take other languages. */
function readFormat(setting: Setting, isOwn: boolean): Format {
  const format = setting.name();
  if (!/%[Yy]/.test(format)) throw setting.error("a date's format needs a year, %Y or %y");
  let months: Months | undefined;
  const source = format.replace(/%([a-zA-Z])/g, (token, letter: string, at: number) => {
    if (letter === "b") months = isOwn ? monthsInAllLanguages(/%[dD]/.test(format)) : englishMonths();
    const pattern = letter === "b" ? months?.pattern : TOKENS[letter];
    if (!pattern) throw setting.error(`a date's format has no ${token}: use %b %m %d %M %D %Y %y`);
    return `(?<${letter}${at}>${pattern})`;
  });
  // A date neither starts nor ends in the middle of a number.
  const edge = "(?!(?<=\\d)\\d)";
  return { expression: setting.regex("gi", `${edge}(?:${source})${edge}`), months };
}

/** Undefined for a day that no calendar has. */
function isoOf(groups: Record<string, string | undefined>, months: Months | undefined): string | undefined {
  const parts = Object.entries(groups);
  const part = (letters: string): string | undefined =>
    parts.find(([name, text]) => text && letters.includes(name[0]))?.[1];
  const shortYear = Number(part("y"));
  const year = Number(part("Y") ?? shortYear + (shortYear >= 69 ? 1900 : 2000));
  const name = part("b");
  const month = name && months ? months.indexOf(name) : Number(part("mM") ?? 1) - 1;
  const day = Number(part("dD") ?? 1);
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  return date.getUTCMonth() === month && date.getUTCDate() === day ? date.toISOString() : undefined;
}

/** Whether a match is only a part of something: of a longer date or code, of a time, or of an amount. */
function isPart(source: string, before: string, after: string): boolean {
  const [opening, closing] = [/^\d+([-/.])\d/.exec(source)?.[1], /\d([-/.])\d+$/.exec(source)?.[1]];
  // Between two whole dates, a hyphen makes a range.
  const isRange = (rest: string): boolean => /^-\d+-\d+-\d/.test(rest);
  const backwards = [...before].reverse().join("");
  if (opening && backwards[0] === opening && /^.\d/.test(backwards) && !isRange(backwards)) return true;
  if (closing && after[0] === closing && /^.\d/.test(after) && !isRange(after)) return true;
  // A year that is left to be filled in, or was cut off: 20__.
  if (/\D(?:19|20)$/.test(source) && /^(?: ?_|\.{3}(?!\.))/.test(after)) return true;
  // A month and a year after a day that another sign sets off.
  if (/^\d+\/\d+$/.test(source) && /(?:^|[^\d/])\d\d?(?:\.| ?\/ ?)$/.test(before)) return true;
  // A number that stands by itself at either end may go on.
  if (/(?:^|\s)\d+$/.test(source) && /^(?:[.,]\d+(?![\d/-])|%)/.test(after)) return true;
  if (/(?:^|\s)\d\d$/.test(source) && /^(?:[:/]\d| ?[ap]m\b)/i.test(after)) return true;
  if (/^\d+(?:\s|$)/.test(source) && /(?:\d[.,:]|\p{Sc})$/u.test(before)) return true;
  // In "15 Jan 26 10", the day comes first, and 10 is no year.
  return (
    /^\p{L}+\.? \d\d \d+$/u.test(source) &&
    /(?:^|[^\d.,/:-])(?:[0-2]?\d|3[01])(?:st|nd|rd|th|\.)?[ -]$/.test(before) &&
    !/ (?:19|20)\d\d$/.test(source)
  );
}

const AROUND = 12;

function datesIn(text: string, formats: readonly Format[]): Finding[] {
  // For each letter, the length of the longest match over it so far. A date's is without end.
  const taken = new Float64Array(text.length);
  const dates: Finding[] = [];
  for (const { expression, months } of formats) {
    for (const { 0: source, index, groups = {} } of matchesIn(text, expression)) {
      const end = index + source.length;
      const letters = taken.subarray(index, end);
      // A part of an impossible date is no date either, but another format may read all of it.
      if (letters.some((length) => length > source.length)) continue;
      if (isPart(source, text.slice(Math.max(index - AROUND, 0), index), text.slice(end, end + AROUND)))
        continue;
      const value = isoOf(groups, months);
      letters.fill(value ? Infinity : source.length);
      if (value) dates.push([index, end, { source, value, type: "date" }]);
    }
  }
  return dates.sort(([a], [b]) => a - b);
}

export const date: TypeReader = (setting) => {
  const given = setting.get("format").oneOrMore();
  const isOwn = given.length > 0;
  const formats = (isOwn ? given : new Setting(DEFAULT_FORMATS).items()).map((each) =>
    readFormat(each, isOwn),
  );
  return numeric(acrossLines((text) => datesIn(text, formats)));
};
