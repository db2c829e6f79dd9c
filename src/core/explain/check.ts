// Finds what is wrong with a rule, without data. What fails is what the engine itself fails on.

import { Mode, Purpose } from "../../../assembly/ground/abi.js";
import { builtInOperators, outlineOf } from "../../../bindings/inspection/outline.js";
import { Failure } from "../../../bindings/failure.js";
import { Program } from "../../../bindings/program.js";
import { DEFAULT_SETTINGS, type Settings, withPurpose } from "../../../bindings/settings.js";
import { parseJson } from "../../../bindings/text.js";
import { counted } from "../../common/text.js";
import { beginningOf } from "./infix.js";
import { suggestOperator } from "./suggestion.js";
import { COMPARISONS, isLiteral, nodesOf, QUANTIFIERS, type Syntax, syntaxOf } from "./syntax.js";

export interface Problem {
  /** A JSON Pointer into the rule. */
  pointer: string;
  /** An error fails, or gives null, whenever it is reached. A warning runs, but hardly as it was meant. */
  severity: "error" | "warning";
  message: string;
}

type Finding = readonly [severity: Problem["severity"], message: string] | undefined;

/** Operands that work. Each literal operand of the rule is tried out among them. */
const SAMPLES = new Map<string, readonly string[]>([
  ["date_diff", ["2024-01-31", "2024-01-31", "days"]],
  ["format_date", ["2024-01-31", "yyyy"]],
  ["sem_ver", ["1.0.0", "=", "1.0.0"]],
  ["split", ["a", ","]],
]);
const VERDICTS = [...COMPARISONS, "!", "!!", "in", "starts_with", "ends_with", "sem_ver"];
/** Operators whose names are as likely to be meant as the key of an output object. */
const FIELD_NAMES = ["type", "timestamp", "datetime"];
const SWITCHES = ["switch", "match"];
const PATH_TAKERS = ["var", "val", "exists", "missing", "preserve", "throw", "now", "custom"];

function wordsOf({ message, detail = "", pointer }: Failure): string {
  const text = (detail.startsWith(": ") ? detail.slice(2) : message).replace(
    /^Invalid arguments: (NaN: )?/,
    "",
  );
  return pointer && text.endsWith(` at ${pointer}`) ? text.slice(0, -` at ${pointer}`.length) : text;
}

function resultOf(rule: object): string | Failure {
  let program: Program | undefined;
  try {
    return (program = new Program(JSON.stringify(rule), DEFAULT_SETTINGS)).runText("null");
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  } finally {
    program?.free();
  }
}

function badLiterals({ kind, operands }: Syntax): Finding[] {
  // A format that cannot be written cannot be read either.
  const name = kind === "parse_date" ? "format_date" : kind;
  return (SAMPLES.get(name) ?? []).map((_, position, samples): Finding => {
    const operand = operands[position];
    if (operand?.kind !== "literal" || (kind === "parse_date" && position === 0)) return undefined;
    const result = resultOf({ [name]: samples.map((sample, i) => (i === position ? operand.rule : sample)) });
    if (result instanceof Failure) return ["error", wordsOf(result).replace(name, kind)];
    if (result !== "null") return undefined;
    const needed = position === 1 ? "one of = != < <= > >= ^ ~" : "a version such as 1.2.3";
    return ["error", `sem_ver needs ${needed}, got ${operand.text}`];
  });
}

/** Whether only the node's truth matters. */
function isCondition({ parent, position }: Syntax): boolean {
  if (!parent) return false;
  const isLast = position === parent.operands.length - 1;
  if (parent.kind === "and" || parent.kind === "or") return !isLast || isCondition(parent);
  if (parent.kind === "if" || parent.kind === "?:") return position % 2 === 0 && !isLast;
  return position === 1 && (parent.kind === "filter" || QUANTIFIERS.includes(parent.kind));
}

function constantCondition(node: Syntax): Finding {
  const { always, kind, parent } = node;
  // Of a constant inside another that is reported, nothing need be said.
  const isReportedAbove =
    parent?.always !== undefined && (VERDICTS.includes(parent.kind) || isCondition(parent));
  if (always === undefined || isReportedAbove) return undefined;
  const settlesJunction = typeof node.rule === "boolean" && parent?.kind === (always ? "or" : "and");
  if (!VERDICTS.includes(kind) && !isCondition(node) && !settlesJunction) return undefined;
  return ["warning", `the condition ${beginningOf(node).slice(0, 200)} is always ${always}`];
}

/** Whether the operand's value, or its items, can become those of its parent. */
function isPassedOn(parent: Syntax, position: number): boolean {
  const { kind, operands } = parent;
  const isLast = position === operands.length - 1;
  if (kind === "if" || kind === "?:") return position % 2 === 1 || isLast;
  if (kind === "and" || kind === "or") return isLast;
  if (kind === "map" || SWITCHES.includes(kind)) return position > 0;
  if (kind !== "array") return ["merge", "try", "??"].includes(kind);
  // The first of a case's pair is only compared.
  const cases = parent.parent;
  const isCase =
    cases?.kind === "array" && cases.position === 1 && SWITCHES.includes(cases.parent?.kind ?? "");
  return !isCase || position > 0;
}

function isOutput({ parent, position }: Syntax): boolean {
  return !parent || parent.kind === "object" || (isPassedOn(parent, position) && isOutput(parent));
}

function operatorInTemplate(node: Syntax): Finding {
  const { name, kind, operands, isListed } = node;
  if (name === undefined || isListed || PATH_TAKERS.includes(kind) || !isOutput(node)) return undefined;
  if (!FIELD_NAMES.includes(name) && !operands.every(isLiteral)) return undefined;
  const advice =
    "add a second key to make it output, or write its argument in an array if the operator is meant";
  return ["warning", `this object has the one key "${name}", so it runs as that operator: ${advice}`];
}

class Checker {
  private readonly builtIns: Map<string, readonly [fewest: number, most: number]>;

  constructor(
    settings: Settings,
    private readonly customNames: readonly string[],
    private readonly isTemplate: boolean,
  ) {
    this.builtIns = new Map(builtInOperators(settings).map(([name, ...counts]) => [name, counts]));
  }

  private unknownOperator({ keys = [] }: Syntax): Finding {
    const [name, second] = keys.map((key) => JSON.stringify(key));
    if (second) return ["error", `an operator has one key, but this object has ${name} and ${second}`];
    const meant = suggestOperator(keys[0], [...this.builtIns.keys(), ...this.customNames]);
    return ["error", `unknown operator ${name}${meant ? `: did you mean "${meant}"?` : ""}`];
  }

  private operandCount({ kind, operands }: Syntax): Finding {
    const [fewest, most] = this.builtIns.get(kind) ?? [0, Infinity];
    const got = `got ${operands.length}`;
    if (operands.length < fewest)
      return [
        "warning",
        `${kind} needs ${fewest < most ? "at least " : ""}${counted(fewest, "argument")}, ${got}`,
      ];
    return operands.length > most
      ? ["warning", `${kind} uses only ${counted(most, "argument")}, ${got}`]
      : undefined;
  }

  findingsAt(node: Syntax): Finding[] {
    if (node.kind === "unknown") return [this.unknownOperator(node)];
    const asOperator = this.isTemplate ? operatorInTemplate(node) : undefined;
    if (node.fault) return [["error", wordsOf(node.fault)], asOperator];
    const literals = badLiterals(node);
    const constant = literals.some(Boolean) ? undefined : constantCondition(node);
    return [...literals, this.operandCount(node), constant, asOperator];
  }
}

export function problemsOf(source: string, settings: Settings, customNames: readonly string[]): Problem[] {
  const program = new Program(source, withPurpose(settings, Purpose.Check));
  try {
    const checker = new Checker(settings, customNames, (settings.mode & Mode.Templating) !== 0);
    return nodesOf(syntaxOf(outlineOf(program), parseJson(source))).flatMap((node) =>
      checker
        .findingsAt(node)
        .flatMap((finding) =>
          finding ? { pointer: node.pointer, severity: finding[0], message: finding[1] } : [],
        ),
    );
  } finally {
    program.free();
  }
}
