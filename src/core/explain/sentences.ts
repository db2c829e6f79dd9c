// A cause in words: `age >= 18 is false: age is 17`.

import type { Held, Step } from "../../../bindings/inspection/recording.js";
import type { Json } from "../../../bindings/json.js";
import type { Cause, Computed, Condition, Omitted, Untried } from "./causes.js";
import { infix } from "./infix.js";
import type { Miss, Read } from "./places.js";
import type { Surroundings } from "./surroundings.js";
import { COMPARISONS, type Syntax } from "./syntax.js";
import {
  exactOf,
  grouped,
  LONGEST_VALUE,
  pathText,
  readText,
  stringText,
  tally,
  valueText,
} from "./wording.js";

const LONGEST_EXPRESSION = 240;
const LONGEST_OPERAND = 100;
const MOST_FACTS = 20;
/** How much that two long strings share is shown before the place where they differ. */
const SHARED_LETTERS = 20;
const GETTER_NOTE = ' (an inherited getter, which only the option objects: "live" reads)';

/** Two strings that a sentence would cut short before they differ. */
interface Difference {
  readonly texts: readonly string[];
  readonly at: number;
}

function differenceIn({ node, step }: Condition): Difference | undefined {
  if (!COMPARISONS.includes(node.kind) && node.kind !== "starts_with" && node.kind !== "custom")
    return undefined;
  const sides: Held[] = [];
  for (let side = step.first; side; side = side.next) sides.push(side.value);
  const texts = sides.slice(-2).map((side) => (side.isString ? (side.json as string) : ""));
  const [left = "", right = ""] = texts;
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  const isHidden = JSON.stringify(left.slice(0, Math.min(at, LONGEST_VALUE))).length > LONGEST_VALUE - 10;
  const isAlike = left === right || (node.kind === "starts_with" && at === right.length);
  return isHidden && !isAlike ? { texts, at } : undefined;
}

function startOf({ at }: Difference): number {
  return Math.max(at - SHARED_LETTERS, 0);
}

/** A path gives null for what is not there, also on an item that has no place in the data. */
function foundNothing(step: Step, { kind, operands }: Syntax): boolean {
  if (step.value.isAbsent) return true;
  if (kind !== "val" && (kind !== "var" || operands.length > 1)) return false;
  let last = step.first;
  while (last?.next) last = last.next;
  return last !== undefined && last.nodeId < 0 && last.value.isAbsent;
}

export class Narrator {
  private readonly expressions = new Map<Syntax, string>();

  constructor(
    private readonly nodes: readonly Syntax[],
    private readonly surroundings: Surroundings,
  ) {}

  private expression(node: Syntax): string {
    let text = this.expressions.get(node);
    if (text === undefined) this.expressions.set(node, (text = infix(node, LONGEST_EXPRESSION)));
    return text;
  }

  private operandName(node: Syntax, condition: Syntax): string {
    const text = this.expression(node);
    if (text.length <= LONGEST_OPERAND || node.parent !== condition) return infix(node, LONGEST_OPERAND);
    const hasSides =
      condition.operands.length === 2 && (COMPARISONS.includes(condition.kind) || condition.kind === "in");
    return hasSides ? `the ${node.position === 0 ? "left" : "right"} side` : `operand ${node.position + 1}`;
  }

  private missNote({ keys, around }: Miss): string | undefined {
    const nearest = around.findIndex((path) => path && this.surroundings.isPresent([...path, ...keys]));
    if (nearest < 0) return undefined;
    const read = `val([${2 * nearest + 2}], ${keys.map((key) => JSON.stringify(key)).join(", ")})`;
    return `${pathText(keys.join("."))} is absent on the item but present outside the iterator, as ${read}`;
  }

  /** The values that were read, then those that need no data, then those that follow from the data. */
  private factsOf(cause: Condition, values: readonly Json[], difference: Difference | undefined): string[] {
    const { node, reads, computed } = cause;
    const windowOf = (value: Json): string | undefined =>
      difference?.texts.includes(value as string)
        ? stringText(value as string, startOf(difference))
        : undefined;
    const factOf = ({ path, value, reader, isGetter }: Read, i: number): string => {
      const name = path.length === 0 ? "the data" : pathText(path.join("."));
      if (value.isAbsent) return `${name} is absent${isGetter ? GETTER_NOTE : ""}`;
      return `${name} is ${windowOf(values[i]) ?? readText(exactOf(value, values[i]), reader)}`;
    };
    const operandsOf = (some: readonly Computed[]): string[] => {
      const facts = some.map(({ step }) => {
        const [operand, value] = [this.nodes[step.nodeId], exactOf(step.value)];
        const text = foundNothing(step, operand) ? "absent" : (windowOf(value) ?? valueText(value, operand));
        return `${this.operandName(operand, node)} is ${text}`;
      });
      return [...new Set(facts)];
    };
    const facts = reads.slice(0, MOST_FACTS).map(factOf);
    if (reads.length > MOST_FACTS) facts.push(`and ${reads.length - MOST_FACTS} more`);
    const following = operandsOf(computed.filter(({ isFromData }) => isFromData)).filter(
      (fact) => !facts.includes(fact),
    );
    facts.push(...operandsOf(computed.filter(({ isFromData }) => !isFromData)));
    return following.length > 0 ? [...facts, `so ${following.join(" and ")}`] : facts;
  }

  private differenceNote({ operands }: Syntax, difference: Difference): string {
    const { texts, at } = difference;
    const place = `the texts first differ at character ${grouped([...texts[0].slice(0, at + 1)].length + Number(at === texts[0].length))}`;
    const literal = operands.slice(-2).find(({ rule }) => texts.includes(rule as string));
    return literal
      ? `${place}, where the rule has ${stringText(literal.rule as string, startOf(difference))}`
      : place;
  }

  private conditionText(cause: Condition, copy: Json, values: readonly Json[]): string {
    const { node, step, reads, misses } = cause;
    const result = exactOf(step.value, copy);
    if (node.isLiteral) return `the rule gives ${valueText(result, node)}`;
    const difference = differenceIn(cause);
    const facts = this.factsOf(cause, values, difference);
    const isOnlyRead =
      (node.kind === "var" || node.kind === "val") &&
      reads.length === 1 &&
      (!reads[0].value.isAbsent || result === null);
    const isAbsent = result === null && reads.length === 0 && foundNothing(step, node);
    const verdict = (): string =>
      `${this.expression(node)} is ${isAbsent ? "absent" : valueText(result, node)}`;
    const statement = isOnlyRead
      ? facts[0]
      : facts.length > 0
        ? `${verdict()}: ${facts.join(", ")}`
        : verdict();
    const notes = [
      difference && this.differenceNote(node, difference),
      ...misses.map((miss) => this.missNote(miss)),
    ];
    return [statement, ...notes.filter(Boolean)].join("; ");
  }

  private omittedText({ count, total, isComplete, list }: Omitted): string {
    const bound = isComplete ? "" : "at least ";
    return `and ${bound}${tally(count, "more item")}${list ? ` of ${pathText(list)}` : ""}, ${bound}${grouped(total)} in all`;
  }

  private untriedText({ node, hasFailed, items, operands }: Untried): string {
    if (operands) return `and ${tally(operands, "more condition")} that could not be tried`;
    if (hasFailed) return `${this.expression(node)} could not be tried: it fails on this data`;
    const where = items
      ? ` on ${tally(items.count, "more item")}${items.list ? ` of ${pathText(items.list)}` : ""}`
      : "";
    const callsUserCode = node.contains(({ kind }) => kind === "custom");
    const what = callsUserCode
      ? `was not tried${where}: it would call a custom operator`
      : `could not be tried${where}`;
    return `${this.expression(node)} ${what}`;
  }

  /** `values` has a value for each of the cause's reads. */
  sentence(cause: Cause, result: Json, values: readonly Json[]): string {
    if (cause.is === "omitted") return this.omittedText(cause);
    const text = cause.is === "untried" ? this.untriedText(cause) : this.conditionText(cause, result, values);
    return text + cause.node.whereDefined;
  }
}
