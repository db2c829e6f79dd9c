// Picks, from the records of an evaluation, the conditions that decided its result.

import { spend, type Step } from "../../../bindings/inspection/recording.js";
import { MOST_ITEMS, type Places, type Read } from "./places.js";
import { isLiteral, QUANTIFIERS, type Syntax } from "./syntax.js";

export interface Cause {
  readonly node: Syntax;
  readonly step: Step;
  readonly reads: readonly Read[];
  /** For a quantifier: the deciding items that are not listed. */
  readonly omitted?: { count: number; total: number; isComplete: boolean; list: string | undefined };
}

/** Lists inside lists multiply. Past this many items in all, the rest are only counted. */
const MOST_ITEMS_IN_ALL = 200;
const STEPS_PER_REASON = 1000;

export class CauseFinder {
  readonly causes: Cause[] = [];
  private itemsListed = 0;

  constructor(
    private readonly nodes: readonly Syntax[],
    private readonly places: Places,
  ) {}

  private addWhole(step: Step): void {
    spend(STEPS_PER_REASON);
    this.causes.push({ node: this.nodes[step.nodeId], step, reads: this.places.readsUnder(step) });
  }

  visit(step: Step): void {
    const { kind, operands } = this.nodes[step.nodeId];
    const { first } = step;
    if (!first) this.addWhole(step);
    else if (kind === "and" || kind === "or") this.visitJunction(step, kind === "or");
    else if (kind === "!" || kind === "!!") this.visit(first);
    else if (kind === "if" || kind === "?:")
      for (let part: Step | undefined = first; part; part = part.next) this.visit(part);
    else if (kind === "switch" || kind === "match") this.visitSwitch(step);
    else if (kind === "try" && first.verdict !== undefined) this.visit(first);
    else if (QUANTIFIERS.includes(kind) && operands.length > 1 && first.value.length > 0)
      this.visitQuantifier(step, first);
    else this.addWhole(step);
  }

  private visitJunction(step: Step, isOr: boolean): void {
    const { verdict } = step;
    let position = 0;
    for (let operand = step.first; operand; operand = operand.next, position++) {
      if (operand.verdict === verdict) this.visit(operand);
    }
    if (verdict || isOr) return;
    for (; position < this.nodes[step.nodeId].operands.length; position++) {
      const operand = step.speculate(position);
      if (operand?.verdict === false) this.visit(operand);
    }
  }

  private visitSwitch(step: Step): void {
    const node = this.nodes[step.nodeId];
    const cases = node.operands[1];
    for (let part = step.first; part; part = part.next) {
      const written = this.nodes[part.nodeId];
      const isResult = written.position === 1 && written.parent?.parent === cases;
      if (isResult || written === node.operands[2]) this.visit(part);
      else if (part.nodeId === node.operands[0].id || !isLiteral(written)) this.addWhole(part);
    }
  }

  /** Each run of the body that speaks for the verdict, with its index. False if some could not be tried. */
  private forDecidingItems(step: Step, source: Step, use: (body: Step, index: number) => void): boolean {
    const { kind } = this.nodes[step.nodeId];
    const wanted = kind === "none" ? !step.verdict : step.verdict;
    let index = 0;
    for (let body = source.next; body; body = body.next, index++)
      if (body.verdict === wanted) use(body, index);
    // One item is enough for `some`. For the others, a person wants to see all that must be fixed.
    if (kind === "some") return true;
    for (; index < source.value.length; index++) {
      const body = step.speculate(1, index);
      if (!body) return false;
      if (body.verdict === wanted) use(body, index);
    }
    return true;
  }

  private visitQuantifier(step: Step, source: Step): void {
    const list = this.places.pathRead(source)?.join(".");
    const enterItem = this.places.itemsOf(step);
    const start = this.causes.length;
    let count = 0;
    let listed = 0;
    let namesItsItems = true;
    const isComplete = this.forDecidingItems(step, source, (body, index) => {
      if (count++ >= MOST_ITEMS || (this.itemsListed >= MOST_ITEMS_IN_ALL && count > 1)) return;
      listed++;
      this.itemsListed++;
      const item = enterItem(body, index);
      const before = this.causes.length;
      this.visit(body);
      const isOfItem = ({ path }: Read): boolean => item?.every((key, i) => key === path[i]) ?? false;
      namesItsItems &&= this.causes.slice(before).some(({ reads }) => reads.some(isOfItem));
    });

    // Whatever made the list is a cause too, unless the paths of its items already tell it.
    const sourceNode = this.nodes[source.nodeId];
    const isToldByItems = list !== undefined && namesItsItems && sourceNode.operands.every(isLiteral);
    if (!isToldByItems && !isLiteral(sourceNode)) {
      this.causes.splice(start, 0, {
        node: sourceNode,
        step: source,
        reads: this.places.readsUnder(source, 0),
      });
    }
    if (count > listed) {
      const omitted = { count: count - listed, total: count, isComplete, list };
      this.causes.push({ node: this.nodes[step.nodeId], step, reads: [], omitted });
    }
  }
}
