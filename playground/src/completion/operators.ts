// The operators with their descriptions, from the comments that a code editor shows for the `Logic` type.

import declarations from "../../../src/core/typed/logic.ts?raw";

export interface Described {
  readonly name: string;
  /** As in `items, rule`, if it names them. */
  readonly operands: string | undefined;
  readonly description: string;
}

const MEMBER =
  /\/\*\* (?:`\[(.+?)\]`: )?(.+?)(?: Only in the (.+) dialects?\.)? \*\/\s+"?([^\s"]+?)"?\?: Logic;/g;

export function operatorsOf(dialect: string): Described[] {
  return [...declarations.matchAll(MEMBER)]
    .filter(([, , , only]) => only === undefined || only.split(" and ").includes(dialect))
    .map(([, operands, words, , name]) => ({
      name,
      operands,
      description: words[0].toUpperCase() + words.slice(1).replaceAll("`", ""),
    }));
}
