import { infix } from "./infix.js";
import type { Syntax } from "./syntax.js";

const LONGEST_TEXT = 255;

/** A part of a rule, for drawing it. It joins a trace by `id`, and reasons and problems by `pointer`. */
export interface RuleNode {
  /** The `node_id` of its steps in a trace. */
  readonly id: number;
  readonly pointer: string;
  /** The operator's name as written. A literal, an array and a template have none. */
  readonly operator?: string;
  /** Its key, if it is a member of a template. */
  readonly key?: string;
  /** It has no operator in it. */
  readonly isLiteral: boolean;
  /** As `Rule.toString` writes it, cut short with "…" past 255 characters. */
  readonly text: string;
  readonly operands: readonly RuleNode[];
}

export function ruleNodeOf(node: Syntax): RuleNode {
  const { id, pointer, name, parent, position, isLiteral } = node;
  return {
    id,
    pointer,
    ...(name !== undefined && { operator: name }),
    ...(parent?.kind === "object" && { key: parent.keys?.[position] }),
    isLiteral,
    text: infix(node, LONGEST_TEXT),
    operands: node.operands.map(ruleNodeOf),
  };
}
