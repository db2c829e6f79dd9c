// A cause in words: `age >= 18 is false: age is 17`.

import type { Json } from "../../../bindings/json.js";
import { counted, cutAt } from "../../common/text.js";
import type { Cause } from "./causes.js";
import { beginningOf } from "./infix.js";
import { COMPARISONS, isLiteral, type Syntax } from "./syntax.js";

const LONGEST_VALUE = 60;
const LONGEST_EXPRESSION = 240;
const MOST_FACTS = 20;

function shortened(text: string, longest: number): string {
  return text.length <= longest ? text : cutAt(text, longest);
}

function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

function tally(count: number, noun: string): string {
  return counted(count, noun, grouped(count));
}

function valueText(value: Json): string {
  if (typeof value === "string")
    return shortened(JSON.stringify(value.slice(0, LONGEST_VALUE)), LONGEST_VALUE);
  if (typeof value !== "object" || value === null) return String(value);
  const size = Array.isArray(value) ? value.length : Object.keys(value).length;
  const text = size > LONGEST_VALUE ? undefined : JSON.stringify(value);
  if (text !== undefined && text.length <= LONGEST_VALUE) return text;
  return Array.isArray(value) ? `a list of ${tally(size, "item")}` : `an object with ${tally(size, "key")}`;
}

function pathText(path: string): string {
  return /^[^\p{C}\p{Zl}\p{Zp}]+$/u.test(path) ? path : JSON.stringify(path);
}

export class Narrator {
  private readonly expressions = new Map<Syntax, string>();

  constructor(private readonly nodes: readonly Syntax[]) {}

  private expression(node: Syntax): string {
    if (!this.expressions.has(node))
      this.expressions.set(node, shortened(beginningOf(node), LONGEST_EXPRESSION));
    return this.expressions.get(node) as string;
  }

  /** What a comparison's sides came to, where the values that were read do not show it. */
  private computedSides({ node, step, reads }: Cause): string[] {
    if (!COMPARISONS.includes(node.kind) && node.kind !== "in") return [];
    const sides = [];
    for (let side = step.first; side; side = side.next) {
      const written = this.nodes[side.nodeId];
      const { identity } = side.value;
      const isPath = written.kind === "var" || written.kind === "val";
      const isShown = reads.some(
        ({ value }) => value.identity === identity || (value.isAbsent && side?.value.json === null),
      );
      if (isLiteral(written) || (isPath && isShown)) continue;
      const text = this.expression(written);
      const name = text.length <= 40 ? text : `the ${written.position === 0 ? "left" : "right"} side`;
      sides.push(`${name} is ${valueText(side.value.json)}`);
    }
    return sides;
  }

  /** `values` has a value for each of the cause's reads. */
  sentence(cause: Cause, result: Json, values: readonly Json[]): string {
    const { node, reads, omitted } = cause;
    if (omitted) {
      const bound = omitted.isComplete ? "" : "at least ";
      const list = omitted.list ? ` of ${pathText(omitted.list)}` : "";
      return `and ${bound}${tally(omitted.count, "more item")}${list}, ${bound}${grouped(omitted.total)} in all`;
    }
    if (isLiteral(node)) return `the rule gives ${valueText(result)}`;
    const facts = reads.slice(0, MOST_FACTS).map(({ path, value }, i) => {
      const name = path.length === 0 ? "the data" : pathText(path.join("."));
      return `${name} is ${value.isAbsent ? "absent" : valueText(values[i])}`;
    });
    if (reads.length > MOST_FACTS) facts.push(`and ${reads.length - MOST_FACTS} more`);
    const isOnlyRead = (node.kind === "var" || node.kind === "val") && reads.length === 1;
    if (isOnlyRead && (!reads[0].value.isAbsent || result === null)) return facts[0];
    const sides = this.computedSides(cause).join(" and ");
    if (sides) facts.push(facts.length > 0 ? `so ${sides}` : sides);
    const verdict = `${this.expression(node)} is ${valueText(result)}`;
    return facts.length > 0 ? `${verdict}: ${facts.join(", ")}` : verdict;
  }
}
