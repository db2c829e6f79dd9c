// `function`, and its older spelling `check_with`.

import { toJavaScript } from "../python/conversion.js";
import { text } from "../python/printing.js";
import { type Dict, equals, isTruthy, type Value } from "../python/values.js";
import { SchemaError } from "../schema-error.js";
import { SystemFailure } from "../session.js";
import { shown } from "../wording.js";
import { dateOf } from "./bounds.js";
import { formulaAccount, readFormula } from "./logic.js";
import { fieldsAmong, resolve } from "./operands.js";
import {
  BOOLEAN,
  type Check,
  DICT,
  NAME,
  NOT_NULL,
  oneOf,
  type RuleDefinition,
  type Site,
  TEXT,
} from "./rule.js";

function checkAdcid(args: Dict, site: Site): Check {
  const { own = true } = site.members(args, {}, { own: BOOLEAN });
  site.compilation.needs.lookups.add(own ? "ownAdcid" : "adcid");
  const demand = own ? "your centre's ID" : "a known centre's ID";
  const complaint = own ? "does not match your center's ADCID" : "is not in the valid list of ADCIDs";
  return {
    demand,
    run(value, subject) {
      if (subject.session.ask(site, "ADCID", subject.record, "isValidAdcid", toJavaScript(value), own))
        return;
      site.report(subject, `Provided ADCID ${text(value)} ${complaint}`, `Must be ${demand}.`);
    },
  };
}

function checkRxcui(args: Dict, site: Site): Check {
  const { target_date_field: dateField } = site.members(args, {}, { target_date_field: TEXT });
  const fields = fieldsAmong([dateField ?? null], site);
  site.compilation.needs.lookups.add("rxcui");
  return {
    demand: "a valid drug code",
    fields,
    run(value, subject) {
      if (!isTruthy(value)) return;
      const { session, record } = subject;
      const written = dateField ? resolve(dateField, subject) : null;
      const date = dateField && session.options.datastore?.isValidRxcui ? dateOf(written) : undefined;
      if (typeof date === "string") {
        const account = { text: `Cannot be checked, because ${dateField} is not a valid date.`, fields };
        return site.report(
          subject,
          `failed to convert value ${text(written)} to a date: ${date}`,
          () => account,
        );
      }
      if (
        session.ask(
          site,
          "RXNORM codes",
          record,
          "isValidRxcui",
          toJavaScript(value),
          ...(date ? [`${date}`] : []),
        )
      )
        return;
      site.report(
        subject,
        `Drug ID ${text(value)} is not a valid RXCUI${date ? ` for the target date ${date}` : ""}`,
        () => ({
          text: `${shown(value)} is not a valid drug code${date ? ` on ${date}` : ""}.`,
          fields,
        }),
      );
    },
  };
}

function scoreVariables(args: Dict, site: Site): Check {
  const given = site.members(
    args,
    { mode: NOT_NULL, scoring_key: DICT, logic: DICT },
    { calc_var_name: NAME },
  );
  const { mode, calc_var_name: total = "__total_sum" } = given;
  const { formula } = readFormula(given.logic, site.at("logic"));
  const key = [...given.scoring_key];
  const fields = [...given.scoring_key.keys(), ...formula.fields.filter((field) => field !== total)];
  if (mode !== "correct" && mode !== "incorrect")
    site.warn(site.error(`the mode ${shown(mode)} counts no answer`));
  return {
    demand: "the score of the answers",
    fields,
    run(value, subject) {
      const { record } = subject;
      if (key.some(([field]) => (record.get(field) ?? null) === null)) return;
      if (record.has(total))
        throw new SystemFailure(
          site.field,
          site.name,
          `${total} already exists in the record, cannot use it as calc_var_name`,
        );
      const correct = key.filter(([field, answer]) => equals(record.get(field) as Value, answer)).length;
      const count = mode === "correct" ? correct : mode === "incorrect" ? key.length - correct : 0;
      const scored: Dict = new Map(
        formula.readsAnyField
          ? record
          : formula.fields.flatMap((field) =>
              record.has(field) ? [[field, record.get(field) as Value]] : [],
            ),
      );
      if (formula.test(scored.set(total, count)) === true) return;
      site.report(subject, `Provided value ${text(value)} does not match the expected score`, () => {
        const sentence = `Does not match the answers, of which ${count} ${count === 1 ? "is" : "are"} ${text(mode)}.`;
        return { ...formulaAccount(formula, { ...subject, record: scored }, sentence), fields };
      });
    },
  };
}

const FUNCTIONS = new Map([
  ["check_adcid", checkAdcid],
  ["check_rxcui", checkRxcui],
  ["score_variables", scoreVariables],
]);

/** NACC finds these faults only by calling the function. */
function failing(site: Site, fault: SchemaError, message: string): Check {
  site.warn(fault);
  return {
    run() {
      throw new SystemFailure(site.field, site.name, message);
    },
  };
}

export const call: RuleDefinition = {
  compile(argument, site) {
    const { name, args = new Map() } = site.members(argument, { name: NAME }, { args: DICT });
    const compile = FUNCTIONS.get(name);
    if (!compile) {
      const fault = site.error(`unknown function "${name}": use ${[...FUNCTIONS.keys()].join(", ")}`);
      return failing(site, fault, `_${name} not defined in the validator module`);
    }
    try {
      return compile(args, site.at("args"));
    } catch (error) {
      if (error instanceof SchemaError) return failing(site, error, error.message);
      throw error;
    }
  },
};

export const checkWith: RuleDefinition = {
  skipsEmpty: true,
  compile(argument, site) {
    site.expect(argument, oneOf("rxnorm"));
    return checkRxcui(new Map(), site);
  },
};
