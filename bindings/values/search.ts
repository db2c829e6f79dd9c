// `in` on an array that stays here.

import { Search } from "../../assembly/ground/abi.js";

/** Only these can have a JSON form that is another primitive than themselves. */
function holdsObjectsOrBigints(array: unknown[]): boolean {
  for (let i = 0; i < array.length; i++) {
    const item = array[i];
    if (typeof item !== "string" && typeof item !== "number" && item !== null && typeof item !== "boolean")
      return true;
  }
  return false;
}

/** The position of a string, a finite number or a boolean, or a `Search`. */
export function positionIn(array: unknown[], needle: unknown): number {
  const position = Array.prototype.indexOf.call(array, needle);
  return position < 0 && holdsObjectsOrBigints(array) ? Search.Undecided : position;
}

/** As json-logic-js searches whatever it is given. */
export function positionInLive(haystack: { indexOf?: (needle: unknown) => number }, needle: unknown): number {
  if (haystack.indexOf === undefined) return Search.NotFound;
  const position = haystack.indexOf(needle);
  return position === -1 ? Search.NotFound : Math.max(position | 0, 0);
}
