import { calculate } from "../python/numbers.js";
import { text } from "../python/printing.js";
import { isTruthy, numberOf, order, type Value } from "../python/values.js";
import { SystemFailure } from "../session.js";
import { COMPARATOR_WORDS, operandWords, shown } from "../wording.js";
import { compare, COMPARATOR, fieldsAmong, resolve } from "./operands.js";
import { BOOLEAN, oneOf, type RuleDefinition, type Shape, type Site } from "./rule.js";
import { findVisit } from "./visits.js";

const OPERAND = {
  expected: "a field name or a number",
  accepts: (value) => (typeof value === "string" ? value !== "" : numberOf(value) !== undefined),
} as Shape<Value>;

function readComparison(argument: Value, site: Site) {
  const given = site.members(
    argument,
    { comparator: COMPARATOR, base: OPERAND },
    {
      base_decimal: OPERAND,
      op: oneOf("+", "-", "*", "/", "abs"),
      adjustment: OPERAND,
      previous_record: BOOLEAN,
      initial_record: BOOLEAN,
      ignore_empty: BOOLEAN,
    },
  );
  if ("op" in given !== "adjustment" in given) throw site.error("op and adjustment need each other");
  if ("ignore_empty" in given && !("previous_record" in given))
    throw site.error("ignore_empty needs previous_record");
  const pair = given.previous_record
    ? "prev_record and initial_record"
    : given.ignore_empty && "initial_record and ignore_empty";
  const conflict =
    given.initial_record && pair ? `Cannot specify both ${pair} for comparison rule` : undefined;
  if (conflict) site.warn(site.error(conflict));
  const visit = given.previous_record ? "previous" : given.initial_record ? "initial" : undefined;
  return {
    ...given,
    op: isTruthy(given.adjustment) ? given.op : undefined,
    adjustment: given.adjustment ?? null,
    conflict,
    visit,
  };
}

type Comparison = ReturnType<typeof readComparison>;

function conditionText(field: string, { comparator, base, op, adjustment, visit }: Comparison): string {
  const other = text(base) + (visit ? ` (${visit} record)` : "");
  if (op === "abs") return `abs(${field} - ${other}) ${comparator} ${text(adjustment)}`;
  return `${field} ${comparator} ${other}${op ? ` ${op} ${text(adjustment)}` : ""}`;
}

function demandOf({ comparator, base, op, adjustment, visit }: Comparison): string {
  const other = operandWords(base) + (visit ? ` at the ${visit} visit` : "");
  const relation = COMPARATOR_WORDS[comparator];
  if (op === "abs")
    return `${comparator === "==" ? "exactly" : relation} ${operandWords(adjustment)} away from ${other}`;
  return `${relation} ${other}${op ? ` ${op} ${operandWords(adjustment)}` : ""}`;
}

function holds(
  value: Value,
  base: Value | undefined,
  adjustment: Value,
  { comparator, op }: Comparison,
): boolean {
  if (base === undefined || base === null) return false;
  if (op === "abs") {
    const gap = (order(value, base) ?? 0) < 0 ? calculate(base, "-", value) : calculate(value, "-", base);
    return gap !== undefined && compare(gap, comparator, adjustment) === true;
  }
  const adjusted = op ? calculate(base, op, adjustment) : base;
  return adjusted !== undefined && compare(value, comparator, adjusted) === true;
}

export const compareWith: RuleDefinition = {
  compile(argument, site) {
    const comparison = readComparison(argument, site);
    const { base, base_decimal = null, adjustment, ignore_empty, visit, conflict } = comparison;
    const condition = conditionText(site.field, comparison);
    const demand = demandOf(comparison);
    const fields = fieldsAmong([base, base_decimal, adjustment], site);
    if (visit)
      site.compilation.needs.addVisit([base, base_decimal].filter((name) => name !== null).map(text));
    const query = {
      isInitial: visit === "initial",
      nonEmptyFields: ignore_empty ? [text(base)] : undefined,
      field: text(base),
    };
    return {
      demand,
      fields,
      run(value, subject) {
        if (conflict) throw new SystemFailure(site.field, site.name, conflict);
        const earlier = visit ? findVisit(site, subject, query) : undefined;
        if (visit && !earlier && ignore_empty) return;
        const read = (operand: Value): Value =>
          visit ? (earlier?.get(operand as string) ?? null) : resolve(operand, subject);
        const [whole, tenths] = [read(base), read(base_decimal)];
        if (whole === null && visit === "previous") {
          const message = `failed to retrieve record for previous visit, cannot proceed with validation ${condition}`;
          const text = `Cannot be checked, because no previous visit with ${operandWords(base)} was found.`;
          return site.report(subject, message, () => ({ text, fields }));
        }
        const exact = isTruthy(tenths) ? calculate(whole, "+", calculate(tenths, "/", 10) ?? null) : whole;
        if (holds(value, exact, resolve(adjustment, subject), comparison)) return;
        site.report(subject, `input value doesn't satisfy the condition ${condition}`, () => ({
          text: `Must be ${demand}${whole === base ? "" : ` (${operandWords(base)} ${visit ? "was" : "is"} ${shown(exact ?? whole)})`}.`,
          fields,
        }));
      },
    };
  },
};
