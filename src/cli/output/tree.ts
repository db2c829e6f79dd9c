// A rule as a tree of text. A part is opened only where there is more to see inside it than on one line.

import type { Json, Reason, RuleNode, TraceStep } from "wasmlogic";
import { stringifyExact } from "../../common/exact-json.js";
import { inert, paint, shortened } from "./terminal.js";

const BRANCHING = ["and", "or", "if", "?:", "switch", "match", "try"];
const LONGEST_LABEL = 80;

export const valueText = (value: Json): string => shortened(stringifyExact(value), 60);

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return groups;
}

function outcomeOf(steps: readonly TraceStep[]): string {
  if (steps.length > 1) return `ran ${steps.length} times`;
  return steps[0].error === null ? `→ ${valueText(steps[0].result)}` : "failed";
}

/** Without `steps`, only the deciding conditions have values. */
export function treeLines(
  root: RuleNode,
  reasons: readonly Reason[],
  steps?: readonly TraceStep[],
): string[] {
  const reasonsAt = groupBy(reasons, ({ pointer }) => pointer);
  const stepsOf = groupBy(steps ?? [], ({ node_id }) => node_id);
  const decides = (node: RuleNode): boolean => reasonsAt.has(node.pointer) || node.operands.some(decides);
  // The list of a `switch`'s cases has no step of its own.
  const wasReached = (node: RuleNode): boolean => stepsOf.has(node.id) || node.operands.some(wasReached);
  const lines: string[] = [];

  function draw(node: RuleNode, lead: string, indent: string): void {
    const [own, ran] = [reasonsAt.get(node.pointer), stepsOf.get(node.id)];
    const isOpen =
      node.operands.some(decides) ||
      (!node.isLiteral &&
        node.operands.length > 0 &&
        (BRANCHING.includes(node.operator ?? "") || node.text.length > LONGEST_LABEL));
    const name = isOpen ? (node.operator ?? (node.text.startsWith("[") ? "[…]" : "{…}")) : node.text;
    const label = inert(shortened(node.key === undefined ? name : `${node.key}: ${name}`, LONGEST_LABEL));
    if (own) {
      const { result } = own[0];
      const holds = Boolean(result) && !(Array.isArray(result) && result.length === 0);
      const text = paint(holds ? "green" : "red", `${label} → ${inert(valueText(result))}`);
      lines.push(`${lead}${text}  ${paint("bold", "◀ decides")}`);
    } else if (steps && !wasReached(node)) {
      lines.push(lead + paint("dim", `${label} (skipped)`));
    } else {
      lines.push(lead + label + (ran && !node.isLiteral ? ` ${paint("dim", inert(outcomeOf(ran)))}` : ""));
    }
    if (!isOpen) return;
    node.operands.forEach((operand, i) => {
      const isLast = i === node.operands.length - 1;
      draw(operand, indent + (isLast ? "└─ " : "├─ "), indent + (isLast ? "   " : "│  "));
    });
  }

  draw(root, "", "");
  return lines;
}
