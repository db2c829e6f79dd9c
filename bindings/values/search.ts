// `in` on an array that stays here.

import { Search } from "../../assembly/ground/abi.js";

/** Only these can have a JSON form that is another primitive than themselves. */
function mayChangeInJson(item: unknown): boolean {
  return typeof item === "object" ? item !== null : typeof item === "bigint" || typeof item === "function";
}

// Each kind of needle has a loop of its own, which engines then compile for the arrays that it meets.

function positionOfOther(array: unknown[], needle: unknown): number {
  const position = Array.prototype.indexOf.call(array, needle);
  if (position >= 0) return position;
  for (let i = 0; i < array.length; i++) {
    const item = array[i];
    if (typeof item !== "string" && mayChangeInJson(item)) return Search.Undecided;
  }
  return Search.NotFound;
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
  return typeof needle === "number" ? positionOfNumber(array, needle) : positionOfOther(array, needle);
}

/** As json-logic-js searches whatever it is given. */
export function positionInLive(haystack: { indexOf?: (needle: unknown) => number }, needle: unknown): number {
  if (haystack.indexOf === undefined) return Search.NotFound;
  const position = haystack.indexOf(needle);
  return position === -1 ? Search.NotFound : Math.max(position | 0, 0);
}
