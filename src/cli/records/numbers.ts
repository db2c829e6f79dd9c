// Numbers as other countries' spreadsheets write them. One with two readings is never guessed at in silence.

import { choiceOf, type Options } from "../command.js";
import { ambiguous, type Example } from "./example.js";

const PLAIN = /^[-+−]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const WITH_COMMA = /^[-+−]?(\d*|\d{1,3}([. \u00a0\u202f]\d{3})+),\d+(e[-+]?\d+)?$/i;
const WITH_POINT = /^[-+−]?\d*\.\d+(e[-+]?\d+)?$/i;
/** 1,234 and 1.234 are thousands in one country, and fractions in another. */
const MAY_BE_THOUSANDS = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;
const POINTED_THOUSANDS = /^[-+−]?[1-9]\d{0,2}(\.\d{3})+$/;
const COMMA_THOUSANDS = /^[-+−]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
const SPACED_THOUSANDS = /^[-+−]?[1-9]\d{0,2}([\u00a0\u202f'’]\d{3})+(\.\d+)?$/;
/** Digits that a number would not keep: a postcode's zero, a telephone's plus, or more than 64 bits. */
const CODE = /^[-+−]?0\d|^\+\d{7}|^-?\d{20}|\de\+?\d{3}/i;
/** As Nordic exports write it. */
const MINUS_SIGN = /^−(?=[\d.,])/;
/** As a spreadsheet shows money and shares. */
const WITH_UNIT = /^[-+−(]?(\p{Sc}\s?[-−]?\d[\d.,'’\s]*|\d[\d.,'’\s]*[\p{Sc}%])\)?$/u;

const SPELLINGS = [PLAIN, WITH_COMMA, WITH_POINT, POINTED_THOUSANDS, COMMA_THOUSANDS, SPACED_THOUSANDS];

/** It is a number in some country. */
export const mayBeNumber = (text: string): boolean => SPELLINGS.some((pattern) => pattern.test(text));
export const isCode = (text: string): boolean => CODE.test(text) && mayBeNumber(text);
export const isPlainNumber = (text: string): boolean => PLAIN.test(text);
export const hasUnit = (text: string): boolean => WITH_UNIT.test(text);
export const isNotANumber = (text: string): boolean => /^[-+]?nan$/i.test(text);
/** 1,200 or 1 200 000, and maybe 1.200. */
export const hasThousands = (text: string): boolean =>
  [POINTED_THOUSANDS, COMMA_THOUSANDS, SPACED_THOUSANDS].some((pattern) => pattern.test(text));

/** Texts of one shape are treated alike by everything here. */
export function numberShape(text: string): string {
  return [...SPELLINGS, MAY_BE_THOUSANDS, CODE, MINUS_SIGN]
    .map((pattern) => Number(pattern.test(text)))
    .join("");
}

/** A plain number as JSON has it, with every digit. */
export function numberJson(text: string): string {
  return text.replace(/^\+|\.(?!\d)/g, "").replace(/^(-?)\./, "$10.");
}

function withCommas(text: string): string {
  return POINTED_THOUSANDS.test(text) ||
    WITH_COMMA.test(text) ||
    (/^[^.]*$/.test(text) && SPACED_THOUSANDS.test(text))
    ? text.replace(/[.\s'’]/g, "").replace(",", ".")
    : text;
}

function withPoints(text: string): string {
  return COMMA_THOUSANDS.test(text) || SPACED_THOUSANDS.test(text) ? text.replace(/[,\s'’]/g, "") : text;
}

export const decimalOption = (options: Options): "comma" | "point" | undefined =>
  choiceOf(options, "decimal", ["comma", "point"]);

export const askForDecimal = (example: Example): Error =>
  ambiguous(example, "--decimal comma or --decimal point");

/** In a file of points, a stray comma is a mistake in the data, and stays for the reader of the value to report. */
function separatorReader(
  examples: readonly Example[],
  delimiter: string,
  options: Options,
  announce: (message: string) => void,
): (text: string) => string {
  const given = decimalOption(options);
  if (given) return given === "comma" ? withCommas : withPoints;
  const shows = (pattern: RegExp): boolean =>
    examples.some(({ text }) => pattern.test(text) && !MAY_BE_THOUSANDS.test(text));
  const [showsCommas, showsThousands] = [shows(WITH_COMMA), shows(COMMA_THOUSANDS)];
  const showsPoints = showsThousands || shows(WITH_POINT);
  const hasCommas = delimiter === ";" ? showsCommas || !showsPoints : showsCommas && !showsPoints;
  if (!hasCommas) return (text) => (showsThousands || !MAY_BE_THOUSANDS.test(text) ? withPoints(text) : text);

  const open = examples.find(
    ({ text }) => MAY_BE_THOUSANDS.test(text) && (showsPoints || text.includes(".")),
  );
  if (open) throw askForDecimal(open);
  const guessed = (!showsCommas || delimiter !== ";") && examples.find(({ text }) => WITH_COMMA.test(text));
  if (guessed)
    announce(
      `${guessed.place}: ${guessed.text} is read with a decimal comma. --decimal point turns that off`,
    );
  return withCommas;
}

/** Decides how a file writes numbers, and gives a function that rewrites one plainly. */
export function numberReader(...evidence: Parameters<typeof separatorReader>): (text: string) => string {
  const read = separatorReader(...evidence);
  return (text) => read(text.replace(MINUS_SIGN, "-"));
}

/** Some of these are a fraction or thousands, and none of them shows which. */
export const leaveDecimalOpen = (examples: readonly Example[]): boolean =>
  examples.some(({ text }) => MAY_BE_THOUSANDS.test(text)) &&
  examples.every(({ text }) => MAY_BE_THOUSANDS.test(text) || !/[.,]/.test(text));

/** It is still open whether this is a fraction or thousands. */
export const isOpenNumber = (text: string): boolean => MAY_BE_THOUSANDS.test(text) && !PLAIN.test(text);
