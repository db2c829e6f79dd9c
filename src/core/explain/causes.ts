// Picks, from the records of an evaluation, the conditions that decided its result.

import { spend, type Step } from "../../../bindings/inspection/recording.js";
import { MOST_ITEMS, type Places, type Read, type Reading } from "./places.js";
import { CHOICES, QUANTIFIERS, SWITCHES, type Syntax } from "./syntax.js";

/** An operand whose value was computed, and so is not among those that were read. */
export interface Computed {
  readonly step: Step;
  readonly isFromData: boolean;
}

export interface Condition extends Reading {
  readonly is: "condition";
  readonly node: Syntax;
  readonly step: Step;
  readonly computed: readonly Computed[];
}

/** The deciding items of a quantifier that are not listed. */
export interface Omitted {
  readonly is: "omitted";
  readonly node: Syntax;
  readonly step: Step;
  readonly count: number;
  readonly total: number;
  readonly isComplete: boolean;
  readonly list: string | undefined;
}

/** A condition past a short circuit that gave no verdict, so that it may be a cause too. */
export interface Untried {
  readonly is: "untried";
  readonly node: Syntax;
  /** It was run, and failed. */
  readonly hasFailed?: boolean;
  /** For a quantifier's condition: the items that it gave no verdict on. */
  readonly items?: { count: number; list: string | undefined };
  /** It stands for this many operands of the node. */
  readonly operands?: number;
}

export type Cause = Condition | Omitted | Untried;

/** Lists inside lists multiply. Past this many items in all, the rest are only counted. */
const MOST_ITEMS_IN_ALL = 200;
const MOST_UNTRIED = 10;
const MOST_COMPUTED = 8;
const STEPS_PER_REASON = 400;
/** A reader cannot work these out, so their values are shown however deep they lie in a condition. */
const OPAQUE = ["custom", "local", "now", "today", "date_add", "date_diff", "parse_date"];
/** Their operands are in plain sight in their values. */
const STRUCTURES = ["array", "object", "eachKey", "let"];

export class CauseFinder {
  readonly causes: Cause[] = [];
  private itemsListed = 0;
  private readonly visitedBindings = new Set<number>();

  constructor(
    private readonly nodes: readonly Syntax[],
    private readonly places: Places,
  ) {}

  /** Innermost first. A path counts too, unless its value is one that was read from the document. */
  private computedUnder(step: Step, reads: readonly Read[]): Computed[] {
    const computed = new Map<Syntax, Computed>();
    const isRead = ({ value }: Step, node: Syntax): boolean =>
      (node.kind === "var" || node.kind === "val") &&
      reads.some(
        (read) => read.value.identity === value.identity || (read.value.isAbsent && value.json === null),
      );
    const visit = (parent: Step, isOperand: boolean): void => {
      for (let part = parent.first; part && computed.size < MOST_COMPUTED; part = part.next) {
        const node = part.nodeId < 0 ? undefined : this.nodes[part.nodeId];
        // The runs of an iterator's body come last.
        if (node && part.scopeId !== step.scopeId) return;
        if (!node || node.isLiteral || node.kind === "preserve" || part.verdict === undefined) continue;
        visit(part, false);
        if (isOperand ? isRead(part, node) : !OPAQUE.includes(node.kind)) continue;
        computed.set(node, { step: part, isFromData: reads.length > 0 && this.places.readsDocument(part) });
      }
    };
    visit(step, !STRUCTURES.includes(this.nodes[step.nodeId].kind));
    return [...computed.values()];
  }

  private conditionOf(step: Step, mostItems?: number): Condition {
    spend(STEPS_PER_REASON);
    const { reads, misses } = this.places.readsUnder(step, mostItems);
    const computed = this.computedUnder(step, reads);
    return { is: "condition", node: this.nodes[step.nodeId], step, reads, misses, computed };
  }

  private addWhole(step: Step): void {
    this.causes.push(this.conditionOf(step));
  }

  visit(step: Step): void {
    const node = this.nodes[step.nodeId];
    const { kind, operands } = node;
    const { first } = step;
    if (kind === "local") this.visitLocal(step, node);
    else if (!first) this.addWhole(step);
    else if (kind === "and" || kind === "or") this.visitJunction(step, kind === "or");
    else if (kind === "!" || kind === "!!" || kind === "$ref") this.visit(first);
    else if (CHOICES.includes(kind))
      for (let part: Step | undefined = first; part; part = part.next) this.visit(part);
    else if (SWITCHES.includes(kind)) this.visitSwitch(step);
    else if (kind === "try" && first.verdict !== undefined) this.visit(first);
    else if (kind === "let") this.visit(this.places.enterLet(step) as Step);
    else if (QUANTIFIERS.includes(kind) && operands.length > 1 && first.value.length > 0)
      this.visitQuantifier(step, first);
    else this.addWhole(step);
  }

  /** A name for a condition is explained by that condition, once. */
  private visitLocal(step: Step, node: Syntax): void {
    const bound = String(node.operands[0].rule).includes(".") ? undefined : this.places.boundTo(node);
    if (!bound) this.addWhole(step);
    else if (!this.visitedBindings.has(bound.id) && this.visitedBindings.add(bound.id)) this.visit(bound);
  }

  private visitJunction(step: Step, isOr: boolean): void {
    const { verdict } = step;
    const node = this.nodes[step.nodeId];
    let position = 0;
    for (let operand = step.first; operand; operand = operand.next, position++) {
      if (operand.verdict === verdict) this.visit(operand);
    }
    if (verdict || isOr) return;
    let untried = 0;
    for (; position < node.operands.length; position++) {
      const operand = step.speculate(position);
      const written = node.operands[position];
      if (operand?.verdict === false) this.visit(operand);
      // To fail is all that a `throw` is for.
      else if (operand?.verdict === undefined && written.kind !== "throw" && ++untried <= MOST_UNTRIED)
        this.causes.push({ is: "untried", node: written, hasFailed: operand !== undefined });
    }
    if (untried > MOST_UNTRIED) this.causes.push({ is: "untried", node, operands: untried - MOST_UNTRIED });
  }

  private visitSwitch(step: Step): void {
    const node = this.nodes[step.nodeId];
    const cases = node.operands[1];
    for (let part = step.first; part; part = part.next) {
      const written = this.nodes[part.nodeId];
      const isResult = written.position === 1 && written.parent?.parent === cases;
      if (isResult || written === node.operands[2]) this.visit(part);
      else if (part.nodeId === node.operands[0].id || !written.isLiteral) this.addWhole(part);
    }
  }

  /** Each run of the body that speaks for the verdict, with its index. Returns how many items gave no verdict. */
  private forDecidingItems(step: Step, source: Step, use: (body: Step, index: number) => void): number {
    const { kind } = this.nodes[step.nodeId];
    const wanted = kind === "none" ? !step.verdict : step.verdict;
    let index = 0;
    for (let body = source.next; body; body = body.next, index++)
      if (body.verdict === wanted) use(body, index);
    // One item is enough for `some`. For the others, a person wants to see all that must be fixed.
    if (kind === "some") return 0;
    let failed = 0;
    for (; index < source.value.length; index++) {
      const body = step.speculate(1, index);
      if (!body) return failed + source.value.length - index;
      if (body.verdict === wanted) use(body, index);
      else if (body.verdict === undefined) failed++;
    }
    return failed;
  }

  private visitQuantifier(step: Step, source: Step): void {
    const node = this.nodes[step.nodeId];
    const list = this.places.pathRead(source)?.join(".");
    const enterItem = this.places.itemsOf(step);
    const start = this.causes.length;
    let count = 0;
    let listed = 0;
    let namesItsItems = true;
    const untried = this.forDecidingItems(step, source, (body, index) => {
      if (count++ >= MOST_ITEMS || (this.itemsListed >= MOST_ITEMS_IN_ALL && count > 1)) return;
      listed++;
      this.itemsListed++;
      const item = enterItem(body, index);
      const before = this.causes.length;
      this.visit(body);
      const isOfItem = ({ path }: Read): boolean => item?.every((key, i) => key === path[i]) ?? false;
      namesItsItems &&= this.causes
        .slice(before)
        .some((cause) => cause.is === "condition" && cause.reads.some(isOfItem));
    });

    // Whatever made the list is a cause too, unless the paths of its items already tell it.
    const sourceNode = this.nodes[source.nodeId];
    const isToldByItems = list !== undefined && namesItsItems && isWrittenPath(sourceNode);
    if (!isToldByItems && !sourceNode.isLiteral) this.causes.splice(start, 0, this.conditionOf(source, 0));
    if (count > listed)
      this.causes.push({
        is: "omitted",
        node,
        step,
        count: count - listed,
        total: count,
        isComplete: untried === 0,
        list,
      });
    else if (untried > 0)
      this.causes.push({ is: "untried", node: node.operands[1], items: { count: untried, list } });
  }
}

function isWrittenPath(node: Syntax): boolean {
  const named = node.kind === "$ref" ? node.operands[0] : node.binding;
  return named ? isWrittenPath(named) : node.operands.every(({ isLiteral }) => isLiteral);
}
