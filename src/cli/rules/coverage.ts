// Which of a rule's branches the traces of some runs took.

import type { RuleNode, TraceStep } from "wasmlogic";
import { shortened } from "../output/terminal.js";
import { referencesOf } from "./references.js";

export interface Branch {
  /** A JSON Pointer into the rule. For a default that is not written, that of its operator. */
  readonly pointer: string;
  readonly text: string;
  readonly isTaken: boolean;
}

const CONDITIONALS = ["if", "?:"];
const SWITCHES = ["switch", "match"];
/** Each operand runs only if those before it left the result open. */
const CHAINS = ["and", "or", "??", "try"];
const ITERATORS = ["map", "filter", "reduce", "all", "some", "none"];

const brief = ({ text }: RuleNode): string => shortened(text, 60);

/** An operand that may or may not run, and when it does. */
type Arm = [node: RuleNode, words: string];

/** The arms of which a run takes one at most, and the words for its taking none, if it can. */
function choicesOf({ operator = "", operands }: RuleNode): [arms: Arm[], otherwise?: string] | undefined {
  if (CONDITIONALS.includes(operator) && operands.length > 1) {
    const arms = operands.flatMap((operand, i): Arm[] => {
      if (i % 2 === 1) return [[operand, `when ${brief(operands[i - 1])}`]];
      return i === operands.length - 1 ? [[operand, "when no condition holds"]] : [];
    });
    return [arms, operands.length % 2 === 0 ? "null, when no condition holds" : undefined];
  }
  const [subject, cases, fallback] = operands;
  const isPair = (node: RuleNode): boolean => node.operator === undefined && node.operands.length === 2;
  if (!SWITCHES.includes(operator) || !cases || cases.operator || !cases.operands.every(isPair))
    return undefined;
  const arms = cases.operands.map(({ operands: [key, result] }): Arm => [
    result,
    `when ${brief(subject)} is ${brief(key)}`,
  ]);
  const words = `when ${brief(subject)} matches no case`;
  return fallback ? [[...arms, [fallback, words]]] : [arms, `null, ${words}`];
}

function armsOf(node: RuleNode): Arm[] {
  const { operator = "", operands } = node;
  if (CHAINS.includes(operator))
    return operands
      .slice(1)
      .map((operand, i) => [operand, `which "${operator}" tries after ${brief(operands[i])}`]);
  if (ITERATORS.includes(operator) && operands.length > 1)
    return [[operands[1], `for an item of ${brief(operands[0])}`]];
  return choicesOf(node)?.[0] ?? [];
}

export class Coverage {
  /** By node id: how often it ran, and how often without an error. */
  private readonly runs = new Map<number, number>();
  private readonly results = new Map<number, number>();

  constructor(private readonly root: RuleNode) {}

  add(steps: readonly TraceStep[]): void {
    for (const { node_id: id, error } of steps) {
      this.runs.set(id, (this.runs.get(id) ?? 0) + 1);
      if (error === null) this.results.set(id, (this.results.get(id) ?? 0) + 1);
    }
  }

  /** In the order of the rule. What lies inside a branch that was not taken is left out. */
  branches(): Branch[] {
    const found: Branch[] = [];
    const resultsOf = ({ id }: RuleNode): number => this.results.get(id) ?? 0;
    const references = referencesOf(this.root);
    function add(node: RuleNode, words: string, isTaken: boolean): void {
      const reference = references.get(node);
      found.push({
        pointer: node.pointer,
        text: reference ? `${words}, in ${reference.text}` : words,
        isTaken,
      });
    }
    const visit = (node: RuleNode, arms: Map<RuleNode, string>): void => {
      const words = arms.get(node);
      if (words !== undefined) {
        const isTaken = this.runs.has(node.id);
        add(node, `${brief(node)}, ${words}`, isTaken);
        if (!isTaken) return;
      }
      for (const [arm, when] of armsOf(node)) arms.set(arm, when);
      for (const operand of node.operands) visit(operand, arms);
      const [choices = [], otherwise] = choicesOf(node) ?? [];
      if (otherwise === undefined) return;
      const chosen = choices.reduce((sum, [arm]) => sum + resultsOf(arm), 0);
      add(node, otherwise, resultsOf(node) > chosen);
    };
    visit(this.root, new Map());
    return found;
  }
}
