// `in` on an array that stays here.

import { Search } from "../../assembly/ground/abi.js";

/** Only these can have a JSON form that is another primitive than themselves. */
function mayChangeInJson(item: unknown): boolean {
  return typeof item === "object" ? item !== null : typeof item === "bigint" || typeof item === "function";
}

// One loop for each kind of needle, so that engines compile each for the arrays that it meets.

function positionOfText(array: unknown[], needle: string): number {
  // Ids tend to share their length and their start, and comparing whole strings takes a call.
  const last = needle.length - 1;
  const lastUnit = last < 0 ? 0 : needle.charCodeAt(last);
  let miss = Search.NotFound;
  for (let i = 0; i < array.length; i++) {
    const item = array[i];
    if (typeof item !== "string") miss = mayChangeInJson(item) ? Search.Undecided : miss;
    else if (
      item.length === last + 1 &&
      (last < 0 || (item.charCodeAt(last) === lastUnit && item === needle))
    )
      return i;
  }
  return miss;
}

function positionOfNumber(array: unknown[], needle: number): number {
  let miss = Search.NotFound;
  for (let i = 0; i < array.length; i++) {
    const item = array[i];
    if (typeof item !== "number") miss = mayChangeInJson(item) ? Search.Undecided : miss;
    else if (item === needle) return i;
  }
  return miss;
}

/** The position of a string, a finite number or a boolean, or a `Search`. */
export function positionIn(array: unknown[], needle: unknown): number {
  if (typeof needle === "string") return positionOfText(array, needle);
  if (typeof needle === "number") return positionOfNumber(array, needle);
  const position = Array.prototype.indexOf.call(array, needle);
  return position < 0 ? Search.Undecided : position;
}

/** As json-logic-js searches whatever it is given. */
export function positionInLive(haystack: { indexOf?: (needle: unknown) => number }, needle: unknown): number {
  if (haystack.indexOf === undefined) return Search.NotFound;
  const position = haystack.indexOf(needle);
  return position === -1 ? Search.NotFound : Math.max(position | 0, 0);
}
