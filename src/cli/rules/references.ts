// Every part of a definition has the pointer of the `$ref` that leads to it, so a pointer does not tell them apart.

import type { RuleNode } from "wasmlogic";

export const isReference = ({ operator, pointer, operands }: RuleNode): boolean =>
  operator === "$ref" && operands[0]?.pointer === pointer;

/** The nodes that are part of a definition, each with its nearest `$ref`. */
export function referencesOf(root: RuleNode): Map<RuleNode, RuleNode> {
  const references = new Map<RuleNode, RuleNode>();
  function visit(node: RuleNode, reference: RuleNode | undefined): void {
    if (reference) references.set(node, reference);
    for (const operand of node.operands) visit(operand, isReference(node) ? node : reference);
  }
  visit(root, undefined);
  return references;
}
