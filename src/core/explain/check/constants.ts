// Conditions that come out the same whatever the data.

import { Failure } from "../../../../bindings/failure.js";
import type { Json } from "../../../../bindings/json.js";
import { parseExact } from "../../../common/exact-json.js";
import { CHOICES, COMPARISONS, QUANTIFIERS, type Syntax } from "../syntax.js";
import { briefly, type Finding, listed } from "./finding.js";
import { isOnly, type Shape } from "./shape.js";
import { kindsGivenBy } from "./signatures.js";
import type { Trials } from "./trials.js";

/** The values tried, times the tests on them, grow as its square. */
const MOST_BOUNDS = 32;

const isVerdict = ({ kind }: Syntax): boolean => kindsGivenBy(kind)?.[0] === "boolean";
const isConstant = ({ always }: Syntax): boolean => always !== undefined;
const alwaysWarning = (condition: string, verdict: boolean): Finding => [
  "warning",
  `the condition ${condition} is always ${verdict}`,
];

/** A branch may well be a literal, also where only its truth matters. */
function isTested(node: Syntax): boolean {
  const { parent, position } = node;
  const isBranch =
    CHOICES.includes(parent?.kind ?? "") && (position % 2 === 1 || position + 1 === parent?.operands.length);
  // `a > 1 and "big" or "small"` is a choice too.
  const isChosen =
    parent?.kind === "and" &&
    position > 0 &&
    position + 1 === parent.operands.length &&
    parent.parent?.kind === "or" &&
    !parent.parent.isCondition &&
    parent.parent.operands.at(-1)?.isLiteral === true &&
    node.always === true;
  return node.isCondition && !isBranch && !isChosen;
}

export function constantCondition(node: Syntax): Finding {
  const { always, parent } = node;
  if (always === undefined) return undefined;
  // Of a constant inside another that is reported, nothing need be said.
  if (parent && isConstant(parent) && (isVerdict(parent) || isTested(parent))) return undefined;
  const settlesJunction = typeof node.rule === "boolean" && parent?.kind === (always ? "or" : "and");
  if (!isVerdict(node) && !isTested(node) && !settlesJunction) return undefined;
  return alwaysWarning(briefly(node), always);
}

/** `land == "US" or "CA"`. After a value, such a literal is a default, and after conditions a slip. */
export function literalAfterConditions(node: Syntax, shapes: readonly Shape[]): Finding {
  const last = node.operands.at(-1);
  if (node.kind !== "or" || !last?.isLiteral || !last.always || last.rule === true || node.isCondition)
    return undefined;
  if (shapes.length < 2 || !shapes.slice(0, -1).every((shape) => isOnly(shape, "boolean"))) return undefined;
  return [
    "warning",
    `this is always true, since ${briefly(last)} stands alone among conditions: compare it, or use in`,
  ];
}

/** `contains_any(tags, [])`, as a form leaves it when nothing was chosen. */
export function testOfNoItems(node: Syntax, trials: Trials): Finding {
  const { kind, operands } = node;
  const items = kind.startsWith("contains_") ? operands[1] : QUANTIFIERS.includes(kind) && operands[0];
  if (!items || items.kind !== "array" || items.operands.length > 0) return undefined;
  const verdict = trials.run({ [kind]: [[], []] });
  return typeof verdict === "string" ? alwaysWarning(briefly(node), verdict === "true") : undefined;
}

/** What a comparison tests, as text, if all its other operands are constants. */
function subjectOf(node: Syntax): string | undefined {
  const { kind, operands, fault } = node;
  const isTest =
    COMPARISONS.includes(kind) || (kind === "in" && operands[1]?.kind === "array" && isConstant(operands[1]));
  if (!isTest || fault || operands.length < 2 || operands.length > MOST_BOUNDS) return undefined;
  const subjects = operands.filter((operand) => !isConstant(operand));
  const texts = new Set(subjects.map(briefly));
  const [text] = texts;
  const mayChange = (part: Syntax): boolean => part.kind === "custom" || part.kind === "unknown";
  return texts.size === 1 && !text.endsWith("…") && !subjects[0].contains(mayChange) ? text : undefined;
}

/** Values at the bounds, between them and past them, so that every stretch between two bounds has one. */
function valuesAround(bounds: readonly Json[]): Json[] {
  const texts = bounds.filter((bound) => typeof bound === "string");
  const numbers = bounds
    .map(Number)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const times = texts
    .filter((text) => /^\d{4}-/.test(text))
    .map(Date.parse)
    .filter(Number.isFinite);
  return [
    ...bounds,
    ...numbers.flatMap((number, i) => [number, (number + (numbers[i + 1] ?? Math.abs(number) * 3 + 2)) / 2]),
    ...numbers.slice(0, 1).map((least) => -Math.abs(least) * 2 - 1),
    ...times.flatMap((time) => [time - 1, time + 1].map((near) => new Date(near).toISOString())),
    ...texts.map((text) => `${text}\0`),
    ...(texts.length > 0 ? [""] : []),
    ...[null, true, 1],
  ];
}

/** The verdict that tests of one subject, joined by `junction`, have on every value. */
function onlyVerdictOf(junction: string, tests: readonly Syntax[], trials: Trials): boolean | undefined {
  if (!trials.maySearch()) return undefined;
  const bounds = tests
    .flatMap(({ operands }) => operands.filter(isConstant))
    .flatMap(({ rule, isLiteral }) => {
      const result = isLiteral ? undefined : trials.run(rule);
      return (typeof result === "string" ? parseExact(result) : rule) as Json;
    });
  // Between two durations, or two integers past 2^53, no value is made up.
  const isFine = (bound: Json): boolean =>
    typeof bound === "bigint" || /^-?\d+[dhms]/.test(typeof bound === "string" ? bound : "");
  if (
    bounds.length > MOST_BOUNDS ||
    bounds.some((bound) => isFine(bound) || (typeof bound === "object" && bound !== null))
  )
    return undefined;
  const rule = {
    [junction]: tests.map(({ kind, operands }) => ({
      [kind]: operands.map((operand) => (isConstant(operand) ? operand.rule : { var: "" })),
    })),
  };
  let verdict: string | undefined;
  for (const value of valuesAround(bounds)) {
    const result = trials.run(rule, value);
    if (result instanceof Failure) continue;
    if (result !== (verdict ??= result)) return undefined;
  }
  return verdict === undefined ? undefined : verdict === "true";
}

/** One comparison cannot settle unless it is a range, has the same on both sides, or looks in an empty list. */
function loneVerdictOf(node: Syntax, trials: Trials): boolean | undefined {
  const { kind, operands } = node;
  if (kind !== "in" && !COMPARISONS.includes(kind)) return undefined;
  const maySettle =
    kind === "in" ? operands[1]?.operands.length === 0 : operands.length > 2 || !operands.some(isConstant);
  return maySettle && subjectOf(node) !== undefined ? onlyVerdictOf("and", [node], trials) : undefined;
}

/** `10 < x < 5`, `x > 10 and x < 5`, `x != "a" or x != "b"`. */
export function settledComparisons(node: Syntax, trials: Trials): Finding[] {
  const { kind, operands } = node;
  if (kind !== "and" && kind !== "or") {
    const verdict = loneVerdictOf(node, trials);
    return verdict === undefined ? [] : [alwaysWarning(briefly(node), verdict)];
  }
  const bySubject = new Map<string | undefined, Syntax[]>();
  for (const operand of operands) {
    const subject = subjectOf(operand);
    if (subject !== undefined)
      (bySubject.get(subject) ?? bySubject.set(subject, []).get(subject))?.push(operand);
  }
  return [...bySubject.values()].map((tests): Finding => {
    if (
      tests.length < 2 ||
      tests.length > MOST_BOUNDS ||
      onlyVerdictOf(kind, tests, trials) !== (kind === "or")
    )
      return undefined;
    if (tests.some((test) => loneVerdictOf(test, trials) !== undefined)) return undefined;
    return alwaysWarning(listed(tests.map(briefly), kind), kind === "or");
  });
}
