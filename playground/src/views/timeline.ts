// What each node of the tree holds at a moment of the trace. Steps are in order of completion, so the steps
// inside one run of a node lie between that run's step and the one before it.

import type { RuleStep, TreeNode } from "../report.js";

export class Timeline {
  readonly #positions = new Map<number, number[]>();
  readonly #parents = new Map<number, number>();

  constructor(
    private readonly root: TreeNode,
    private readonly steps: readonly RuleStep[],
  ) {
    const enter = ({ id, children }: TreeNode): void => {
      this.#positions.set(id, []);
      for (const child of children) {
        this.#parents.set(child.id, id);
        enter(child);
      }
    };
    enter(root);
    steps.forEach(({ node }, position) => this.#positions.get(node)?.push(position));
  }

  runsOf({ id }: TreeNode): number {
    return this.#positions.get(id)?.length ?? 0;
  }

  /** The list of a `switch`'s cases has no step of its own. */
  isReached(node: TreeNode): boolean {
    return this.runsOf(node) > 0 || node.children.some((child) => this.isReached(child));
  }

  /** As at the end, but in a loop a deciding condition is shown on an item on which it decided. */
  whole(): Map<number, RuleStep> {
    const found = this.at(this.steps.length);
    const copy = (node: TreeNode, from: Map<number, RuleStep>): void => {
      const step = from.get(node.id);
      if (step) found.set(node.id, step);
      else found.delete(node.id);
      for (const child of node.children) copy(child, from);
    };
    const visit = (node: TreeNode): void => {
      const { id, verdict, children } = node;
      if (verdict && found.get(id)?.value.text !== verdict.text) {
        const position = this.#positions.get(id)?.find((at) => this.steps[at].value.text === verdict.text);
        copy(node, position === undefined ? new Map() : this.at(position));
      }
      children.forEach(visit);
    };
    visit(this.root);
    return found;
  }

  /** By node, its step in the run that the position is part of. What earlier items left behind is not there. */
  at(position: number): Map<number, RuleStep> {
    const running = new Set<number>();
    for (let id = this.#parents.get(this.steps[position]?.node); id !== undefined; id = this.#parents.get(id))
      running.add(id);
    const found = new Map<number, RuleStep>();
    const visit = ({ id, children }: TreeNode, after: number, until: number): void => {
      const own = (this.#positions.get(id) ?? []).filter((at) => at > after && at <= until);
      const completion = running.has(id) ? undefined : own.pop();
      if (completion !== undefined) found.set(id, this.steps[completion]);
      // In a loop's body, the item before has ended where the body last completed.
      for (const child of children) visit(child, own.at(-1) ?? after, completion ?? until);
    };
    visit(this.root, -1, position);
    return found;
  }
}
