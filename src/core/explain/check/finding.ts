import { infix } from "../infix.js";
import type { Syntax } from "../syntax.js";

/** What a test of one node comes to. Undefined if all is well. */
export type Finding = readonly [severity: "error" | "warning", message: string] | undefined;

const MOST_LISTED = 12;

export function briefly(node: Syntax): string {
  return infix(node, 200);
}

/** "a, b or c", with the rest of a long list counted. */
export function listed(words: readonly string[], conjunction: "and" | "or"): string {
  const shown =
    words.length > MOST_LISTED
      ? [...words.slice(0, MOST_LISTED), `${words.length - MOST_LISTED} more`]
      : words;
  return shown.length > 1
    ? `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`
    : shown.join("");
}
