import type { Account } from "../faults.js";
import { Formula } from "../logic/formula.js";
import { text } from "../python/printing.js";
import type { Value } from "../python/values.js";
import { capitalised, series } from "../wording.js";
import { FILLED_DICT, NAME, type RuleDefinition, type Site, type Subject } from "./rule.js";

export function readFormula(argument: Value, site: Site): { formula: Formula; errmsg: string | undefined } {
  const { formula: written, errmsg } = site.members(argument, { formula: FILLED_DICT }, { errmsg: NAME });
  let formula: Formula;
  try {
    formula = new Formula(written);
  } catch (error) {
    throw site.error((error as Error).message);
  }
  for (const name of formula.unknownOperators) site.warn(site.error(`Unrecognized operation ${name}`));
  site.compilation.needs.readsAnyField ||= formula.readsAnyField;
  return { formula, errmsg };
}

/** Why a formula is false. */
export function formulaAccount(
  formula: Formula,
  { record, session }: Subject,
  sentence: string | undefined,
): Account {
  const conditions = formula.explain(record, session.options.bigints);
  const reasons = series(
    conditions.map((condition) => condition.text),
    "and",
  );
  return {
    text: sentence ?? `Does not fit the other answers: ${reasons}.`,
    fields: formula.fields,
    conditions,
  };
}

export const logic: RuleDefinition = {
  compile(argument, site) {
    const { formula, errmsg } = readFormula(argument, site);
    return {
      demand: `such that ${formula}`,
      fields: formula.fields,
      run(value, subject) {
        const verdict = formula.test(subject.record);
        if (verdict === true) return;
        const detail = (): string =>
          verdict || (errmsg ?? `value ${text(value)} does not satisfy the specified formula`);
        site.report(
          subject,
          () => `error in formula evaluation - ${detail()}`,
          () =>
            verdict
              ? { text: `Cannot be checked: ${verdict}.`, fields: formula.fields }
              : formulaAccount(formula, subject, errmsg && capitalised(errmsg)),
        );
      },
    };
  },
};
