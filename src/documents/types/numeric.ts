// What the types of numbers and dates do to lines before they read them.

import { type Lines, overlapY, type PlacedLine, heightOf } from "../layout/lines.js";
import { doubtingSpacedDigits } from "../layout/spaced-digits.js";
import { type TypedValue, unread } from "../values.js";
import { mended } from "./damage.js";
import { DASH } from "./notation.js";
import { joinedText, type Occurrence, type Type } from "./type.js";

/** Arabic, Persian and full-width. Each set starts at a multiple of 16. */
const OTHER_DIGIT = /[٠-٩۰-۹０-９]/g;
const SEPARATORS: Readonly<Record<string, string>> = { "，": ",", "．": ".", "／": "/", "٬": ",", "٫": "." };
const OTHER_SEPARATOR = new RegExp(String.raw`(?<=\d)[${Object.keys(SEPARATORS).join("")}](?=\d)`, "g");
/** Characters of no width. */
const UNSEEN = /[\u200b\u2060\ufeff]/g;

function withPlainDigits(line: PlacedLine): PlacedLine {
  const text = line.text
    .replace(UNSEEN, "")
    .replace(OTHER_DIGIT, (digit) => String(digit.charCodeAt(0) % 16));
  return text === line.text
    ? line
    : { ...line, text: text.replace(OTHER_SEPARATOR, (sign) => SEPARATORS[sign]) };
}

/** A spreadsheet's accounting format sets these at the left of the cell, and the digits at its right. */
const SIGNED_SYMBOL = new RegExp(String.raw`^(?:(?:${DASH}|\() ?\p{Sc}|\p{Sc} ?\()$`, "u");
const LONE_DASH = new RegExp(`^${DASH}$`);

function isSignOf(sign: PlacedLine, line: PlacedLine): boolean {
  const gap = line.left - sign.right;
  if (sign.text.length > 3 || sign.page !== line.page || gap < 0 || overlapY(sign, line) <= 0) return false;
  // A dash that is further off is an empty cell.
  if (LONE_DASH.test(sign.text)) return gap <= heightOf(line) && /^\p{Sc}?\d/u.test(line.text);
  return SIGNED_SYMBOL.test(sign.text) && /^\d/.test(line.text);
}

function prepared(lines: Lines): Lines {
  return lines.map(withPlainDigits).map((line, i) => {
    if (i === 0 || !isSignOf(lines[i - 1], line)) return line;
    return { ...line, text: `${lines[i - 1].text} ${line.text}` };
  });
}

/** A longer text with damage gives no value, since searching it for each would take quadratic time. */
const LONGEST_MENDED = 4096;

function isAsWritten(source: string, written: string, repaired: string): boolean {
  return written.length <= LONGEST_MENDED && repaired.split(source).length <= written.split(source).length;
}

/**
 * The type also reads other scripts' digits, and a sign that is a line of its own. It leaves unread what is damaged
 * or in doubt. `tidy` changes each line's text first.
 */
export function numeric(type: Type, tidy?: (text: string) => string): Type {
  function locate(given: Lines): Occurrence[] {
    const written = prepared(doubtingSpacedDigits(given)).map((line) =>
      tidy ? { ...line, text: tidy(line.text) } : line,
    );
    const repairs = written.map(({ text, isAmongSeveral }) => mended(text, isAmongSeveral));
    const lines = written.map((line, i) => (repairs[i] ? { ...line, text: repairs[i].text } : line));

    function checked({ value, first, last }: Occurrence): TypedValue {
      const source = String(value.source);
      const [before, after] = [written, lines].map((each) => each.slice(first, last + 1));
      const doubt = before.find((line) => line.doubt)?.doubt;
      if (doubt) return unread(source, doubt);
      const repair = repairs.slice(first, last + 1).find((each) => each);
      if (!repair || isAsWritten(source, joinedText(before), joinedText(after))) return value;
      return unread(joinedText(before), repair.cause);
    }
    return (type.locate?.(lines) ?? []).map((found) => ({ ...found, value: checked(found) }));
  }
  return {
    scan: (lines) => locate(lines).map(({ value }) => value),
    locate,
    cut: tidy ? undefined : type.cut,
  };
}
