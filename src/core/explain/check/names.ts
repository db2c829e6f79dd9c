// Objects that are not what they look like: unknown operators, operators taken for output, and the reverse.

import { isObject } from "../../../common/objects.js";
import { counted } from "../../../common/text.js";
import { isWord } from "../../expression/grammar.js";
import { CHOICES, SWITCHES, type Syntax } from "../syntax.js";
import type { Finding } from "./finding.js";
import { MOST_SUGGESTIONS, suggestOperator } from "./suggestion.js";

/** Operators whose names are as likely to be meant as the key of an output object. */
const FIELD_NAMES = ["type", "timestamp", "datetime"];
const PATH_TAKERS = [
  "var",
  "val",
  "local",
  "$ref",
  "exists",
  "missing",
  "preserve",
  "throw",
  "now",
  "custom",
];
/** No output object would have these for keys. */
const NO_FIELD_NAMES = ["var", "and", "or"];

/** Whether the operand's value, or its items, can become those of its parent. */
function isPassedOn(parent: Syntax, position: number): boolean {
  const { kind, operands } = parent;
  const isLast = position === operands.length - 1;
  if (CHOICES.includes(kind)) return position % 2 === 1 || isLast;
  if (kind === "and" || kind === "or" || kind === "let") return isLast;
  if (kind === "map" || SWITCHES.includes(kind)) return position > 0;
  if (kind !== "array") return ["merge", "try", "??", "$ref"].includes(kind);
  // The first of a case's pair is only compared.
  const cases = parent.parent;
  const isCase =
    cases?.kind === "array" && cases.position === 1 && SWITCHES.includes(cases.parent?.kind ?? "");
  return !isCase || position > 0;
}

function isOutput({ parent, position }: Syntax): boolean {
  if (parent?.kind === "object") return parent.parent?.kind !== "let" || parent.position > 0;
  return !parent || (isPassedOn(parent, position) && isOutput(parent));
}

export function operatorInTemplate(node: Syntax): Finding {
  const { name, kind, operands, isListed } = node;
  if (name === undefined || isListed || PATH_TAKERS.includes(kind) || !isOutput(node)) return undefined;
  if (!FIELD_NAMES.includes(name) && !operands.every(({ isLiteral }) => isLiteral)) return undefined;
  const advice =
    "add a second key to make it output, or write its argument in an array if the operator is meant";
  return ["warning", `this object has the one key "${name}", so it runs as that operator: ${advice}`];
}

/** Where such a name is an operator, the node is no object. */
export function recentOperatorAsKey(
  { kind, keys = [], language, parent }: Syntax,
  escape: string | undefined,
): Finding {
  if (parent?.kind === "eachKey" || (escape && keys[0]?.startsWith(escape))) return undefined;
  if (kind !== "object" || keys.length !== 1 || !language.operators.get(keys[0])?.isRecent) return undefined;
  const advice = 'set templateOperators to "all" if the operator is meant';
  return ["warning", `in a template the lone key "${keys[0]}" is output, and no operator: ${advice}`];
}

export function operandCount({ kind, operands: { length }, language, maySpread }: Syntax): Finding {
  if (maySpread) return undefined;
  const { fewest = 0, most = Infinity } = language.operators.get(kind) ?? {};
  if (length > most) return ["warning", `${kind} uses only ${counted(most, "argument")}, got ${length}`];
  if (length >= fewest) return undefined;
  return [
    "warning",
    `${kind} needs ${fewest < most ? "at least " : ""}${counted(fewest, "argument")}, got ${length}`,
  ];
}

export class Names {
  private readonly advice = new Map<string, string>();

  /** `known` are the names of the engine's operators. */
  constructor(private readonly known: readonly string[]) {}

  private adviceOn(name: string): string {
    const meant = suggestOperator(name, this.known);
    if (meant) return `: did you mean ${JSON.stringify(meant)}?`;
    const rest = /^(?:!|not[-_ ]?|n(?=in$))(.+)$/is.exec(name)?.[1];
    const negated = rest && suggestOperator(rest, this.known);
    return negated ? `: put "!" around ${JSON.stringify(negated)}` : "";
  }

  unknownOperator({ keys = [] }: Syntax): Finding {
    const [name, second] = keys.slice(0, 2).map((key) => JSON.stringify(key));
    if (second) return ["error", `an operator has one key, but this object has ${name} and ${second}`];
    if (!this.advice.has(name) && this.advice.size < MOST_SUGGESTIONS)
      this.advice.set(name, this.adviceOn(keys[0]));
    return ["error", `unknown operator ${name}${this.advice.get(name) ?? ""}`];
  }

  /** Where objects are values, a second key beside an operator silently makes one. */
  strayKey(node: Syntax): Finding {
    const { kind, rule, parent } = node;
    if ((kind !== "literal" && kind !== "object") || !isObject(rule)) return undefined;
    const keys = Object.keys(rule);
    if (keys.length < 2 || parent?.kind === "eachKey") return undefined;
    const holdsCall = (key: string): boolean =>
      [rule[key]].flat().some((part) => isObject(part) && Object.hasOwn(part, "var"));
    const isMeant = (key: string): boolean =>
      node.isCondition ||
      !isWord(key) ||
      NO_FIELD_NAMES.includes(key) ||
      (kind === "literal" && holdsCall(key));
    const operator = keys.find((key) => this.known.includes(key) && isMeant(key));
    if (operator === undefined) return undefined;
    const [meant, stray] = [operator, keys.find((key) => key !== operator)].map((key) => JSON.stringify(key));
    return ["warning", `the key ${stray} beside ${meant} makes this a plain object, so ${meant} never runs`];
  }
}
