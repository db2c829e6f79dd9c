import type { Reason, RuleNode } from "wasmlogic";
import type { Outcome, TreeNode } from "../report.js";
import { outcomeOf, shortened } from "./text.js";

const MOST_NODES = 1000;
const LONGEST_INLINE = 60;
const CHOICES = ["if", "?:"];
const LOOPS = ["all", "some", "none", "map", "filter", "reduce", "every", "group_by", "distinct"];
/** These are drawn by name, with every operand below. */
const BRANCHING = ["and", "or", "switch", "match", "try", "??", "let", "pipe", ...CHOICES, ...LOOPS];

/** The reasons at a `$ref` are conditions inside its definition, whose values are not its own. */
const WITHIN: Outcome = { text: "see the reasons", tone: "plain" };

function roleOf({ operator = "", operands }: RuleNode, position: number): string | undefined {
  if (LOOPS.includes(operator)) return ["over", "each", "from"][position];
  if (!CHOICES.includes(operator)) return operands[position].key;
  return position % 2 === 1 ? "then" : position === operands.length - 1 ? "else" : "when";
}

export function treeOf(
  root: RuleNode,
  reasons: readonly Reason[],
): { tree: TreeNode; drawn: Set<number>; isCut: boolean } {
  const tried = reasons.filter(({ untried }) => !untried);
  const verdicts = new Map(tried.reverse().map(({ pointer, result }) => [pointer, outcomeOf(result)]));
  const drawn = new Set<number>();
  let isCut = false;

  function draw(node: RuleNode, role?: string): TreeNode {
    const { id, pointer, operator, text, isLiteral } = node;
    // All of a definition has the pointer of its `$ref`, so it is drawn as that one part.
    const operands = operator === "$ref" ? [] : node.operands;
    drawn.add(id);
    const isOpen =
      !isLiteral &&
      operands.length > 0 &&
      (operator === undefined || BRANCHING.includes(operator) || text.length > LONGEST_INLINE);
    const children = operands.flatMap((operand, i) => {
      // A label that is written out shows its literals already.
      if (!isOpen && (isLiteral || operand.isLiteral)) return [];
      isCut ||= drawn.size >= MOST_NODES;
      return isCut ? [] : draw(operand, roleOf(node, i));
    });
    const label = isOpen ? (operator ?? (text.startsWith("[") ? "[…]" : "{…}")) : text;
    return {
      id,
      pointer,
      role: role && shortened(role, 40),
      label: shortened(label),
      verdict: operator === "$ref" && verdicts.has(pointer) ? WITHIN : verdicts.get(pointer),
      children,
    };
  }

  const tree = draw(root);
  return { tree, drawn, isCut };
}
