// Rules about which other fields a record has.

import { literal } from "../python/printing.js";
import { includes } from "../python/values.js";
import { series, shown } from "../wording.js";
import { DICT, either, NAME, NAMES, type RuleDefinition } from "./rule.js";

export const dependencies: RuleDefinition = {
  compile(argument, site) {
    const given = site.expect(argument, either(DICT, either(NAME, NAMES)));
    const fields = given instanceof Map ? [...given.keys()] : [given].flat();
    return {
      fields,
      run(_, subject) {
        const { record } = subject;
        if (!(given instanceof Map)) {
          for (const name of fields.filter((field) => !record.has(field))) {
            site.report(subject, `field '${name}' is required`, () => ({
              text: `Needs ${name} as well.`,
              fields: [name],
            }));
          }
        } else if (
          ![...given].every(([name, values]) => includes([values].flat(), record.get(name) ?? null))
        ) {
          const needs = [...given].map(
            ([name, values]) => `${name} is ${series([values].flat().map(shown), "or")}`,
          );
          const text = `Applies only when ${series(needs, "and")}.`;
          site.report(subject, `depends on these values: ${literal(given)}`, () => ({ text, fields }));
        }
      },
    };
  },
};

export const excludes: RuleDefinition = {
  compile(argument, site) {
    const fields = [site.expect(argument, either(NAME, NAMES))].flat();
    const message = `${fields.map((name) => `'${name}'`).join(", ")} must not be present with '${site.field}'`;
    const text = `Cannot be given together with ${series(fields, "or")}.`;
    return {
      fields,
      run(_, subject) {
        if (fields.some((name) => subject.record.has(name)))
          site.report(subject, message, () => ({ text, fields }));
      },
    };
  },
};
