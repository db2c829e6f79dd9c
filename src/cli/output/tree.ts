// A rule as a tree of text. A part is opened only where there is more to see inside it than on one line.

import type { Json, Reason, RuleNode, TraceStep } from "wasmlogic";
import { stringifyExact } from "../../common/exact-json.js";
import { isReference, referencesOf } from "../rules/references.js";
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

function verdict(label: string, result: Json): string {
  const holds = Boolean(result) && !(Array.isArray(result) && result.length === 0);
  return paint(holds ? "green" : "red", `${label} → ${inert(valueText(result))}`);
}

/** Without `steps`, only the deciding conditions have values. */
export function treeLines(
  root: RuleNode,
  reasons: readonly Reason[],
  steps?: readonly TraceStep[],
): string[] {
  const reasonsAt = groupBy(reasons, ({ pointer }) => pointer);
  const stepsOf = groupBy(steps ?? [], ({ node_id }) => node_id);
  const defined = referencesOf(root);
  const reasonsOf = (node: RuleNode): Reason[] | undefined =>
    defined.has(node) ? undefined : reasonsAt.get(node.pointer);
  const decides = (node: RuleNode): boolean => reasonsOf(node) !== undefined || node.operands.some(decides);
  // The list of a `switch`'s cases has no step of its own.
  const wasReached = (node: RuleNode): boolean => stepsOf.has(node.id) || node.operands.some(wasReached);
  const lines: string[] = [];

  function draw(node: RuleNode, lead: string, indent: string): void {
    const [own, ran] = [reasonsOf(node), stepsOf.get(node.id)];
    const isOpen =
      isReference(node) ||
      node.operands.some(decides) ||
      (!node.isLiteral &&
        node.operands.length > 0 &&
        (BRANCHING.includes(node.operator ?? "") || node.text.length > LONGEST_LABEL));
    const name =
      isOpen && !isReference(node)
        ? (node.operator ?? (node.text.startsWith("[") ? "[…]" : "{…}"))
        : node.text;
    const label = inert(shortened(node.key === undefined ? name : `${node.key}: ${name}`, LONGEST_LABEL));
    if (own) {
      // A `$ref`'s reasons are those of the conditions in it, so only a step has its own result.
      const [told] = isReference(node) ? (ran ?? []) : own;
      lines.push(`${lead}${told ? verdict(label, told.result) : label}  ${paint("bold", "◀ decides")}`);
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
