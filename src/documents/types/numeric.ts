// What the types of numbers and dates do to lines before they read them.

import { type Lines, overlapY, type PlacedLine, heightOf } from "../layout/lines.js";
import { DASH } from "./notation.js";
import type { Type } from "./type.js";

/** Arabic, Persian and full-width. Each set starts at a multiple of 16. */
const OTHER_DIGIT = /[٠-٩۰-۹０-９]/g;
const SEPARATORS: Readonly<Record<string, string>> = { "，": ",", "．": ".", "／": "/", "٬": ",", "٫": "." };
const OTHER_SEPARATOR = new RegExp(String.raw`(?<=\d)[${Object.keys(SEPARATORS).join("")}](?=\d)`, "g");

function withPlainDigits(line: PlacedLine): PlacedLine {
  const text = line.text.replace(OTHER_DIGIT, (digit) => String(digit.charCodeAt(0) % 16));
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

/** The type also reads other scripts' digits, and a sign that is a line of its own. */
export function numeric({ scan, locate, cut }: Type): Type {
  return {
    scan: (lines) => scan(prepared(lines)),
    locate: locate && ((lines) => locate(prepared(lines))),
    cut,
  };
}
