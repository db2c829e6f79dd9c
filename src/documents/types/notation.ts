// How numbers are written. A number is found as a token, which takes in every digit and separator that could
// belong to it in any notation. The token is then read whole, or not at all.

import { escapeRegex, type Setting } from "../config/setting.js";
import type { PlacedLine } from "../layout/lines.js";
import { round } from "../logic/built-in.js";

export const DASH = "[-−–‒—‐‑﹣－]";
/** A dash straight after a word or a number joins, as in a range or a date, and is no sign. */
export const MINUS = String.raw`(?<![\p{L}\d%]|${DASH})${DASH}`;
/** A dash that stands apart can be a sign only where nothing but a label comes before it. */
export const LOOSE_MINUS = String.raw`(?<=^|[:=(] ?)${DASH} `;
/** The symbol of any currency, which may stand between a sign and its number. */
export const ANY_SYMBOL = String.raw`(?:[A-Z]{0,2}\p{Sc}|(?<!\p{L})(?:USD|EUR|GBP|CHF|JPY|INR|CAD|AUD))`;

const APOSTROPHE = "['’‘ʼ´`]";
/** As in "1 1/2". Other pairs are more likely a date. */
const VULGAR_FRACTION = String.raw`(?<![.,/]\d+) (?:1/[2348]|2/3|3/[48]|[57]/8)(?![\d/])`;
/** The rest of an amount that has a stray space in it: "$1, 234.56" or "$1,234. 56". */
const BROKEN_AMOUNT = String.raw`(?=[.,] \d)(?<=\p{Sc} ?[\d,]{1,20})(?:, \d{3}(?=[.,]\d)|\. \d\d$)`;
/** Dates, versions and addresses, as in 1.2.2021. */
const DOTTED = /^(?!\d{1,3}(?:\.\d{3})+$)\d+(?:\.\d+){2,}$/;

/** Elsewhere such a dash is a bullet, or leads from a label to its value: "Total - $45". */
export function isLooseSign({ index, 0: matched, input }: RegExpExecArray, { label }: PlacedLine): boolean {
  const rest = input.slice(index + matched.length);
  const endsLine = /^\)?(?: ?(?:\p{Sc}|%|[A-Z]{3}))?[.,;]?$/u.test(rest);
  return endsLine && (index > 0 || label === undefined || /[:=]\s*$/.test(label));
}

/** Its patterns need the `u` flag. */
export class Notation {
  /** Matches a number without its sign. */
  readonly token: string;
  private readonly form: RegExp;
  private readonly places: number | undefined;

  constructor(setting: Setting) {
    const thousands = setting
      .get("thousandsSeparator")
      .text(setting.get("decimalSeparator").value === "," ? "." : ",");
    const decimal = setting.get("decimalSeparator").text(thousands === "." ? "," : ".");
    if (decimal === "" || decimal === thousands)
      throw setting.error("the decimal and the thousands separator must differ");
    this.places = setting
      .get("roundTo")
      .optional((places) => (/^\d+$/.test(String(places.value)) ? Number(places.value) : places.integer()));

    const point = escapeRegex(decimal);
    const isBlank = /^\s$/.test(thousands);
    const isApostrophe = new RegExp(`^${APOSTROPHE}$`).test(thousands);
    const comma = isBlank ? "\\s" : isApostrophe ? APOSTROPHE : escapeRegex(thousands);
    // In India the groups before the last have two digits.
    const grouped = String.raw`[1-9]\d{0,2}(?:${comma}\d{3})+|[1-9]\d?(?:${comma}\d\d)+${comma}\d{3}|0\d{1,2}(?:${comma}\d{3})+`;
    this.form = new RegExp(
      String.raw`^(?:(?<grouped>${grouped})|(?<plain>\d*))(?:${point}(?<fraction>\d+))?$`,
      "u",
    );

    // Without a word from the config, blanks group only where the digits around could be nothing else.
    const unlikeAnythingElse = isBlank ? "" : String.raw`|\s\d|[-/:]\d|[.,]\d{3}`;
    const spaced = String.raw`(?<![\p{L}\d]|\d[-/:.,]${isBlank ? "" : String.raw`|\d\s`})[1-9]\d{0,2}(?:\s\d{3})+(?!\d${unlikeAnythingElse})`;
    const start = String.raw`${spaced}|\d+|(?<![\p{L}\d]|${point})${point}\d+`;
    const separator = `[.,，．·٬٫]|${point}${isBlank || isApostrophe || thousands === "" ? "" : `|${comma}`}`;
    const more = String.raw`(?:${separator})\d+|(?:${APOSTROPHE}| ,)\d{3}(?!\d)|${BROKEN_AMOUNT}`;
    const otherEnding = String.raw`[eE][-+]\d+|(?<=[.,]\d+)[eE]\d+| ?[¼-¾⅐-⅞]|${VULGAR_FRACTION}`;
    this.token = `(?:${start})(?:${more})*(?:${otherEnding})?`;
  }

  /** Null if the token is in another notation or too long to hold, and undefined if it is none at all. */
  partsOf(token: string): { whole: string; fraction: string; isGrouped: boolean } | null | undefined {
    const { grouped, plain, fraction = "" } = this.form.exec(token)?.groups ?? {};
    const whole = grouped?.replace(/\D/g, "") ?? plain;
    if (whole === undefined) return DOTTED.test(token) ? undefined : null;
    if (!Number.isSafeInteger(Number(whole))) return null;
    return { whole, fraction, isGrouped: grouped !== undefined };
  }

  valueOf(
    { whole, fraction }: { whole: string; fraction: string },
    isNegative: boolean,
    exponent = 0,
  ): number {
    const number = Number(`${isNegative ? "-" : ""}0${whole}.${fraction}0e${exponent}`) + 0;
    return this.places === undefined ? number : round(number, this.places);
  }
}
