// The path that a node reads, as far as it is written in the rule.

import type { Syntax } from "./syntax.js";

export interface WrittenPath {
  /** How many scopes out it starts. */
  readonly scopesUp: number;
  readonly keys: readonly string[];
  /** Computed keys follow these. */
  readonly goesOn?: boolean;
}

function keyOf({ kind, rule, text }: Syntax): string | undefined {
  if (kind !== "literal" || typeof rule === "object" || typeof rule === "boolean") return undefined;
  return typeof rule === "string" ? rule : text;
}

/** The path that an operand of `var` or `missing` spells. */
export function dottedPathOf(operand: Syntax | undefined): WrittenPath | undefined {
  const text = !operand || operand.rule === null ? "" : keyOf(operand);
  return text === undefined ? undefined : { scopesUp: 0, keys: text === "" ? [] : text.split(".") };
}

/** The path that the operands of `val` or `exists` spell. Undefined for a position, such as `[1], "index"`. */
export function keyedPathOf({ kind, operands }: Syntax): WrittenPath | undefined {
  const [first] = operands;
  const isLevel = kind === "val" && first?.kind === "array";
  const level = !isLevel ? 0 : first.operands.length === 1 ? first.operands[0].rule : undefined;
  if (typeof level !== "number" || !Number.isInteger(level) || level % 2 !== 0) return undefined;
  const keys: string[] = [];
  for (const operand of operands.slice(Number(isLevel))) {
    const key = keyOf(operand);
    if (key === undefined) return { scopesUp: Math.abs(level) / 2, keys, goesOn: true };
    keys.push(key);
  }
  return { scopesUp: Math.abs(level) / 2, keys };
}

/** The `val` that reads these keys in a scope further out. */
export function outerRead(scopesUp: number, keys: readonly string[]): string {
  return JSON.stringify({ val: [[2 * scopesUp], ...keys] });
}
