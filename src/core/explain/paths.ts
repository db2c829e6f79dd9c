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

/** A path of json-logic-engine. Undefined for what an iterator tells of itself, such as `../index`. */
function routeOf(text: string, mayClimb: boolean): WrittenPath | undefined {
  let start = 0;
  while (mayClimb && text.startsWith("../", start)) start += 3;
  if (start % 2 !== 0) return undefined;
  const keys = [""];
  for (const [piece, escaped] of text.slice(start).matchAll(/\\([./\\])|[^.\\]+|./g)) {
    if (piece === ".") keys.push("");
    else keys[keys.length - 1] += escaped ?? piece;
  }
  return { scopesUp: start / 6, keys: keys.some(Boolean) ? keys : keys.slice(1) };
}

/** The path that an operand of `var`, `local` or `missing` spells. */
export function dottedPathOf(operand: Syntax | undefined): WrittenPath | undefined {
  const text = !operand || operand.rule === null ? "" : keyOf(operand);
  if (text === undefined) return undefined;
  const reader = operand?.parent?.kind;
  if (operand?.language.followsEngine && reader !== "local") return routeOf(text, reader === "var");
  return { scopesUp: 0, keys: text === "" ? [] : text.split(".") };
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
