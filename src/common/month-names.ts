// Dates with an English month name and a year of four digits, which have only one reading.

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const MONTH = String.raw`(?<month>[a-z]{3,9})\.?`;
const YEAR = String.raw`(?<year>[12]\d{3})(?=$|(?:T|,?\s+)\d\d?:\d\d)`;
const SPELLINGS = [
  `^${DAY}[ /-]?${MONTH}(?:,? |[/-])?${YEAR}`,
  `^${MONTH}[ /-]${DAY}(?:,? |[/-])${YEAR}`,
].map((source) => new RegExp(source, "i"));

/** 5 Mar 2024, 05MAR2024 and March 5, 2024 become 2024-03-05. A time after it, and any other text, stays. */
export function withMonthNumber(text: string): string {
  const found = SPELLINGS[0].exec(text) ?? SPELLINGS[1].exec(text);
  if (!found?.groups) return text;
  const { day, month, year } = found.groups;
  const name = month.toLowerCase();
  const number =
    MONTHS.findIndex((whole) => [whole, whole.slice(0, 3)].includes(name === "sept" ? "sep" : name)) + 1;
  if (number === 0 || Number(day) > 31) return text;
  return `${year}-${`${number}`.padStart(2, "0")}-${day.padStart(2, "0")}${text.slice(found[0].length)}`;
}
