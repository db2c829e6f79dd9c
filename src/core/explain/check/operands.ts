// Operands that their operator cannot use. It is an error if the engine fails on every sample of what the operand
// can be, and a warning if it fails on the likely ones, or the operand is not of a kind that the operator is for.

import { Failure } from "../../../../bindings/failure.js";
import type { Json } from "../../../../bindings/json.js";
import { stringifyExact } from "../../../common/exact-json.js";
import { cutAt } from "../../../common/text.js";
import { COMPARISONS, type Syntax } from "../syntax.js";
import { briefly, type Finding, listed } from "./finding.js";
import { ANY, isOnly, type Kind, kindsInWords, presentIn, type Shape, type Variant } from "./shape.js";
import { DATE, DURATION, FOLDS, type Role, type Sample, type Signature, signaturesOf } from "./signatures.js";
import { type Trials, wordsOf } from "./trials.js";

/** If an operator fails on all of these, it fails on the whole kind. The likeliest comes first. */
const SAMPLES: Record<Kind, Sample[]> = {
  null: [{ value: null }],
  boolean: [{ value: true }, { value: false }],
  number: [{ value: 1 }, { value: 0 }],
  string: [{ value: "a" }, { value: "1" }, { value: DATE }, { value: DURATION }, { value: "" }],
  array: [{ value: [1, 1] }, { value: [1] }, { value: [] }],
  object: [{ value: {} }],
  date: [{ value: DATE, madeBy: "datetime" }],
  duration: [{ value: DURATION, madeBy: "timestamp" }],
};
const MOST_VALUES_TRIED = 8;
/** Each operand after the first plays the second role. */
const RUNS = [...FOLDS, ...COMPARISONS, "abs", "ceil", "floor"];

/** Data can mark a time as `{"datetime": …}`, so an object that may be one is given the benefit of the doubt. */
function mayBeTime({ kind, members }: Variant, roles: readonly Role[]): boolean {
  const isMarked = !members || members.names().has("datetime") || members.names().has("timestamp");
  return (
    kind === "object" &&
    isMarked &&
    roles.some(({ kinds }) => kinds.includes("date") || kinds.includes("duration"))
  );
}

function suits({ kind, values }: Variant, { kinds, looks }: Role): boolean {
  if (kind === "string" && values && looks) return values.some((value) => looks.test(value as string));
  return kinds.includes(kind);
}

function maySuit(shape: Shape, role: Role): boolean {
  const variants = presentIn(shape);
  return variants.length === 0 || variants.some((variant) => suits(variant, role));
}

/** With `likely`, only what a variant that suits the role would be, or else the likeliest of its kind. */
function samplesOf(shape: Shape, role: Role, likely: boolean): Sample[] {
  return (likely ? presentIn(shape) : shape).flatMap((variant) => {
    const { kind, values } = variant;
    if (values && values.length <= MOST_VALUES_TRIED) return values.map((value) => ({ value }));
    const own = [...(values?.slice(0, 1).map((value) => ({ value })) ?? []), ...SAMPLES[kind]];
    const fitting = kind === "string" && suits(variant, role) ? [role] : [];
    return [...fitting, ...(likely && fitting.length === 0 ? own.slice(0, 1) : own)];
  });
}

function describe(shape: Shape): string {
  const [{ source, values = [] }] = presentIn(shape);
  if (source !== "example" || typeof values[0] !== "string") return kindsInWords(presentIn(shape));
  const text = stringifyExact(values[0]);
  return `${text.length > 40 ? cutAt(text, 40) : text} in the example`;
}

class Call {
  private readonly signatures: readonly Signature[];
  private readonly isRun: boolean;
  /** The last failure, for its words. */
  private failure: Failure | undefined;

  constructor(
    private readonly node: Syntax,
    private readonly shapes: readonly Shape[],
    private readonly trials: Trials,
  ) {
    this.signatures = signaturesOf(node);
    this.isRun = RUNS.includes(node.kind);
  }

  private fails(samples: readonly Sample[]): boolean {
    const { kind, operands, isListed } = this.node;
    // A format that cannot be written cannot be read either.
    const name = kind === "parse_date" ? "format_date" : kind;
    const length = this.isRun ? Math.min(operands.length, 2) : Math.min(operands.length, 4);
    const given = Array.from({ length }, (_, i): Sample =>
      name !== kind && i === 0 ? SAMPLES.date[0] : (samples[i] ?? SAMPLES.number[0]),
    );
    const reads = given.map(({ madeBy }, i): Json => (madeBy ? { [madeBy]: [{ var: i }] } : { var: i }));
    const result = this.trials.run(
      { [name]: isListed ? reads : reads[0] },
      given.map(({ value }) => value),
    );
    if (result instanceof Failure) this.failure = result;
    return result instanceof Failure || (result === "null" && (kind === "sem_ver" || FOLDS.includes(kind)));
  }

  /** Whether the call fails however the roles that have a shape are filled. The others get their own samples. */
  private alwaysFails(shapes: readonly (Shape | undefined)[], likely: boolean): boolean {
    const failsFrom = (roles: Signature, samples: Sample[]): boolean => {
      const [role, shape] = [roles[samples.length], shapes[samples.length]];
      if (!role) return this.fails(samples);
      return (shape ? samplesOf(shape, role, likely) : [role]).every((sample) =>
        failsFrom(roles, [...samples, sample]),
      );
    };
    return this.signatures.every((roles) => failsFrom(roles, []));
  }

  private severityOf(shapes: readonly (Shape | undefined)[]): "error" | "warning" | undefined {
    const roles = this.signatures.flat();
    const isLikelyTime = (variant: Variant): boolean =>
      mayBeTime(variant, roles) && (variant.source === "rule" || variant.members !== undefined);
    if (shapes.some((shape) => shape?.some(isLikelyTime))) return undefined;
    this.failure = undefined;
    if (!this.alwaysFails(shapes, true)) {
      this.failure = undefined;
      const isMeant = this.signatures.some((way) =>
        shapes.every((shape, i) => !shape || maySuit(shape, way[i])),
      );
      return isMeant ? undefined : "warning";
    }
    const isSure = shapes
      .flat()
      .every((variant) => !variant || (variant.source !== "example" && !mayBeTime(variant, roles)));
    const isFatal = this.failure !== undefined || this.node.kind === "sem_ver";
    return isSure && isFatal && this.alwaysFails(shapes, false) ? "error" : "warning";
  }

  /** The engine's own words, unless they speak of a sample. */
  private wordsOn(literal: Syntax | undefined): string | undefined {
    return this.failure && literal && wordsOf(this.failure).replace(/^format_date/, this.node.kind);
  }

  /** What is wrong with one operand, whatever the others are. */
  alone(position: number): Finding {
    const { kind, operands } = this.node;
    const [operand, shape] = [operands[position], this.shapes[position]];
    const part = this.isRun ? Math.min(position, 1) : position;
    const isPlainNumber = this.isRun && typeof operand.rule === "number" && operand.rule !== 0;
    if (isPlainNumber || !this.signatures[0]?.[part] || presentIn(shape).length === 0 || /^[=!]=/.test(kind))
      return undefined;
    const severity = this.severityOf([...Array<undefined>(part), shape]);
    if (!severity) return undefined;
    // A dialect may refuse a kind that the operator takes in the others.
    const roles = this.signatures.map((way) => way[part]);
    const others = roles.filter(({ kinds }) => !isOnly(presentIn(shape), ...kinds));
    const needed = listed([...new Set((others.length > 0 ? others : roles).map(({ noun }) => noun))], "or");
    const words = operand.isLiteral
      ? (this.wordsOn(operand) ??
        (operand.rule === 0 ? `${kind} divides by zero` : `${kind} needs ${needed}, got ${briefly(operand)}`))
      : `${briefly(operand)} is ${describe(shape)}, but ${kind} needs ${needed}`;
    // A comparison stops at the first pair that is false.
    return [position > 1 && COMPARISONS.includes(kind) ? "warning" : severity, words];
  }

  /** What is wrong with two operands that could each be used with another. */
  together(): Finding {
    const { kind, operands } = this.node;
    const pair = this.shapes.slice(0, 2);
    const isKnown = (shape: Shape): boolean => shape !== ANY && presentIn(shape).length > 0;
    const mayBeAlike =
      /^[=!]=/.test(kind) && pair.every((shape) => shape.some((variant) => variant.kind === "array"));
    if (!this.isRun || this.signatures.length === 0 || pair.length < 2 || !pair.every(isKnown) || mayBeAlike)
      return undefined;
    const severity = this.severityOf(pair);
    if (!severity) return undefined;
    const [left, right] = pair.map((shape, i) =>
      operands[i].isLiteral ? briefly(operands[i]) : `${briefly(operands[i])} (${describe(shape)})`,
    );
    const literal = operands.slice(0, 2).find(({ isLiteral }) => isLiteral);
    const cause = literal && this.wordsOn(literal);
    const isOfLiteral = typeof literal?.rule === "string" && cause?.includes(briefly(literal));
    return [
      severity,
      `${kind} cannot use ${left} with ${right}${isOfLiteral ? `: ${cause?.replace(`${kind} `, "it ")}` : ""}`,
    ];
  }
}

export function unusableOperands(node: Syntax, shapes: readonly Shape[], trials: Trials): Finding[] {
  // A constant has been run already, and `sem_ver` alone gives null in place of failing.
  if ((node.always !== undefined && node.kind !== "sem_ver") || signaturesOf(node).length === 0) return [];
  const call = new Call(node, shapes, trials);
  const findings = shapes.map((_, position) => call.alone(position)).filter(Boolean);
  return findings.length > 0 ? findings : [call.together()];
}

/** `fractional` gives null, and no error, for buckets that it cannot use. */
export function unusableBuckets({ kind, operands }: Syntax, trials: Trials): Finding {
  if (kind !== "fractional") return undefined;
  const buckets = operands.slice(operands[0]?.kind === "array" ? 0 : 1);
  const weights = buckets.map((bucket) => (bucket.kind === "array" ? bucket.operands[1] : bucket));
  if (operands.length === 0 || !weights.every((weight) => weight?.isLiteral ?? true)) return undefined;
  const written = buckets.map(({ kind, rule }, i) =>
    kind === "array" && weights[i] ? ["a", weights[i].rule] : kind === "array" ? ["a"] : rule,
  );
  const advice = "each bucket is [variant, weight], with a whole number as its weight";
  if (trials.run({ fractional: ["key", ...written] }) === "null" && buckets.length > 0)
    return ["warning", `fractional always gives null: ${advice}`];
  const fraction = weights.find(
    (weight) => typeof weight?.rule === "number" && !Number.isInteger(weight.rule),
  );
  return fraction && ["warning", `fractional drops the fraction of the weight ${fraction.text}`];
}
