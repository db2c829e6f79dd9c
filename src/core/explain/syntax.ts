// A rule as a tree of nodes that know their place and their JSON.

import type { Outline } from "../../../bindings/inspection/outline.js";
import type { Json } from "../../../bindings/json.js";
import { pointerTo } from "../../common/pointer.js";

export interface Syntax extends Outline {
  readonly operands: readonly Syntax[];
  readonly parent: Syntax | undefined;
  /** Its place among its parent's operands. */
  readonly position: number;
  readonly pointer: string;
  readonly rule: Json;
  /** The operator's name as written. Undefined for a literal, an array or a template. */
  readonly name: string | undefined;
  /** Its operands are written as an array. */
  readonly isListed: boolean;
}

export const QUANTIFIERS = ["all", "some", "none"];
export const COMPARISONS = ["==", "===", "!=", "!==", "<", "<=", ">", ">="];

export function syntaxOf(outline: Outline, rule: Json, parent?: Syntax, position = 0, pointer = ""): Syntax {
  const { kind, keys = [] } = outline;
  const members = rule as Record<string, Json>;
  const name = kind === "object" ? undefined : keys[0];
  const written = name === undefined ? rule : members[name];
  const operands: Syntax[] = [];
  const node = {
    ...outline,
    operands,
    parent,
    position,
    pointer,
    rule,
    name,
    isListed: Array.isArray(written),
  };
  const base = name === undefined ? pointer : pointer + pointerTo([name]);
  outline.operands.forEach((operand, i) => {
    const key = kind === "object" ? keys[i] : node.isListed ? i : undefined;
    const part = key === undefined ? written : (written as Record<string | number, Json>)[key];
    operands.push(syntaxOf(operand, part, node, i, key === undefined ? base : base + pointerTo([key])));
  });
  return node;
}

/** The node and all below it, in the order written. */
export function nodesOf(node: Syntax, found: Syntax[] = []): Syntax[] {
  found.push(node);
  for (const operand of node.operands) nodesOf(operand, found);
  return found;
}

/** Whether the node is written out in full, with no operator in it. */
export function isLiteral(node: Syntax): boolean {
  return node.kind === "literal" || (node.kind === "array" && node.operands.every(isLiteral));
}
