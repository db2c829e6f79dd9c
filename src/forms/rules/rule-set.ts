// One field's rules, compiled and put in the order in which they run.

import { getOwn } from "../../common/objects.js";
import type { Fault } from "../faults.js";
import { text } from "../python/printing.js";
import { isTruthy, lengthOf, type Value } from "../python/values.js";
import { SchemaError } from "../schema-error.js";
import { series } from "../wording.js";
import { type Check, type Compilation, type Place, type RuleDefinition, type RuleSet, Site } from "./rule.js";

/** These run first, and the rest as written. */
const FIRST = ["readonly", "type", "empty"];

interface Step {
  readonly name: string;
  readonly check: Check;
  readonly skipsNull: boolean;
  readonly skipsEmpty: boolean;
}

export function simpleFault(
  field: string,
  rule: string,
  message: string,
  text: string,
  errmsg?: string,
): Fault {
  return { field, rule, message: () => message, account: () => ({ text }), errmsg };
}

export function checkAbsent(field: string, { isRequired, errmsg }: RuleSet, faults: Fault[]): void {
  if (isRequired) faults.push(simpleFault(field, "required", "required field", "Must be filled in.", errmsg));
}

function demandOf(steps: readonly Step[], isNullable: boolean): string {
  const telling = steps.filter(({ name, check }) => check.demand && (name !== "type" || steps.length === 1));
  const demand = series(
    telling.map(({ check }) => check.demand as string),
    "and",
  );
  if (demand === "")
    return steps.length > 0 ? "consistent with the other answers" : isNullable ? "anything" : "filled in";
  return isNullable && telling.every(({ skipsNull }) => skipsNull) ? `blank or ${demand}` : demand;
}

/** Cerberus's `anyof_type: [a, b]` is `anyof: [{ type: a }, { type: b }]`, and so for any rule and `anyof`'s relatives. */
function withoutShorthand([name, argument]: [string, Value]): [string, Value] {
  const [, branching, rule] = /^((?:any|all|one|none)of)_(.+)$/.exec(name) ?? [];
  if (!branching) return [name, argument];
  return [branching, Array.isArray(argument) ? argument.map((item) => new Map([[rule, item]])) : argument];
}

export function compileRuleSet(
  definitions: Readonly<Record<string, RuleDefinition>>,
  compilation: Compilation,
  rules: Value,
  field: string,
  place: Place,
): RuleSet {
  if (!(rules instanceof Map)) {
    throw new SchemaError(
      `the rules must be a mapping, got ${text(rules).slice(0, 80)}`,
      place.owner,
      undefined,
      place.path,
    );
  }
  const rank = ({ name }: Step): number => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
  const steps = [...rules]
    .map(withoutShorthand)
    .flatMap(([name, argument]): Step[] => {
      const site = new Site(name, field, rules, place, compilation).at(name);
      const definition = getOwn(definitions, name);
      if (!definition) throw site.error(`unknown rule "${name}"`);
      const check = definition.compile(argument, site);
      compilation.needs.addFields(check?.fields ?? [], place.owner, name);
      const skipsEmpty = definition.skipsEmpty === true && rules.has("empty");
      return check ? [{ name, check, skipsNull: definition.skipsNull === true, skipsEmpty }] : [];
    })
    .sort((a, b) => rank(a) - rank(b));
  const isNullable = rules.get("nullable") === true;
  const meta = rules.get("meta");
  const errmsg =
    meta instanceof Map && isTruthy(meta.get("errmsg")) ? text(meta.get("errmsg") as Value) : undefined;
  const nullFault = simpleFault(field, "nullable", "null value not allowed", "Must be filled in.", errmsg);

  return {
    isRequired: rules.get("required") === true,
    demand: demandOf(steps, isNullable),
    fields: steps.flatMap(({ check }) => check.fields ?? []),
    errmsg,
    check(value, subject) {
      const { faults } = subject;
      const start = faults.length;
      if (value === null && !isNullable) faults.push(nullFault);
      for (const { name, check, skipsNull, skipsEmpty } of steps) {
        if ((skipsNull && value === null) || (skipsEmpty && lengthOf(value) === 0)) continue;
        const before = faults.length;
        check.run(value, subject);
        if (faults.length > before && name === "type") break;
      }
      if (errmsg) for (let i = start; i < faults.length; i++) faults[i].errmsg = errmsg;
    },
  };
}
