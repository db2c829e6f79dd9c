// The English names of months and weekdays.

import { Char } from "../../json/chars";
import { spend } from "../../ground/limits";
import { putByte } from "../../memory/scratch";
import { Cursor } from "../../run/cursor";
import { letterAt } from "../../values/letters";

// A space ends each name.
export const MONTHS =
  "January February March April May June July August September October November December ";
export const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday ";

const SHORT_NAME = 3;
const NAME_STEPS: usize = 30;

function nextName(names: string, at: i32): i32 {
  while (letterAt(names, at) != Char.Space) at++;
  return at + 1;
}

/** Writes the name with this number, counted from 1. */
export function putName(names: string, number: i32, isShort: bool): void {
  spend(NAME_STEPS);
  let at = 0;
  while (--number) at = nextName(names, at);
  for (const end = isShort ? at + SHORT_NAME : nextName(names, at) - 1; at < end; at++)
    putByte(letterAt(names, at));
}

/** Reads a name, short or whole and in either case, and gives its number, or -1. */
export function readName(names: string, cursor: Cursor): i32 {
  spend(NAME_STEPS);
  const start = cursor.at;
  for (let number = 1, at = 0; at < names.length; number++) {
    const first = at;
    const end = nextName(names, at) - 1;
    for (; at < end && (cursor.next | 0x20) == (letterAt(names, at) | 0x20); at++) cursor.at++;
    const isFound = at - first >= SHORT_NAME;
    if (at < end) cursor.at = isFound ? start + SHORT_NAME : start;
    if (isFound) return number;
    at = end + 1;
  }
  return -1;
}
