// `compatibility` and `temporalrules`: when one clause passes, another must.

import type { Value } from "../python/values.js";
import { SystemFailure } from "../session.js";
import { breachAccount, breachLiteral, Clause, OPERATOR } from "./clause.js";
import {
  BOOLEAN,
  either,
  FILLED_DICT,
  LIST,
  NAME,
  NAMES,
  type RuleDefinition,
  type Site,
  WHOLE,
} from "./rule.js";
import { findVisit } from "./visits.js";

/** An entry's number is its `index`, or else one more than the number before. */
function numbered<T extends { index?: number }>(
  argument: Value,
  site: Site,
  read: (entry: Value, site: Site) => T,
): (T & { number: number })[] {
  let number = -1;
  return site.expect(argument, LIST).map((written, i) => {
    const entry = read(written, site.at(i));
    return { ...entry, number: (number = entry.index ?? number + 1) };
  });
}

export const compatibility: RuleDefinition = {
  compile(argument, site) {
    const entries = numbered(argument, site, (written, at) => {
      const optional = {
        else: FILLED_DICT,
        if_op: OPERATOR,
        then_op: OPERATOR,
        else_op: OPERATOR,
        index: WHOLE,
      };
      const entry = at.members(written, { if: FILLED_DICT, then: FILLED_DICT }, optional);
      return {
        index: entry.index,
        condition: new Clause(at.at("if"), entry.if, entry.if_op),
        consequence: new Clause(at.at("then"), entry.then, entry.then_op),
        alternative: entry.else && new Clause(at.at("else"), entry.else, entry.else_op),
      };
    });
    return {
      fields: entries.flatMap(({ condition, consequence, alternative }) =>
        [condition, consequence, alternative].flatMap((clause) => clause?.fields ?? []),
      ),
      run(_, subject) {
        const { record, session } = subject;
        for (const { number, condition, consequence, alternative } of entries) {
          const applies = condition.test(record, session).length === 0;
          const due = applies ? consequence : alternative;
          if (!due) continue;
          for (const breach of due.test(record, session)) {
            site.report(
              subject,
              () =>
                `${breachLiteral(breach)} for if ${condition} ${applies ? "then" : "else"} ${due} - compatibility rule no: ${number}`,
              () => {
                const sentence = `${applies ? "When" : "Unless"} ${condition.words("is")}, ${due.words("must be", breach)}.`;
                return breachAccount(breach, sentence, number, [...condition.fields, ...due.fields]);
              },
            );
          }
        }
      },
    };
  },
};

function readTemporalEntry(written: Value, site: Site) {
  const entry = site.members(
    written,
    { previous: FILLED_DICT, current: FILLED_DICT },
    {
      prev_op: OPERATOR,
      curr_op: OPERATOR,
      swap_order: BOOLEAN,
      ignore_empty: either(NAME, NAMES),
      initial_record: BOOLEAN,
      index: WHOLE,
    },
  );
  const isInitial = entry.initial_record === true;
  const nonEmptyFields = entry.ignore_empty?.length ? [entry.ignore_empty].flat() : undefined;
  const conflict =
    isInitial && nonEmptyFields
      ? "Cannot specify both initial_record and ignore_empty in temporalrule"
      : undefined;
  if (conflict) site.warn(site.error(conflict));
  const earlier = {
    clause: new Clause(site.at("previous"), entry.previous, entry.prev_op),
    visit: isInitial ? "initial" : "previous",
  };
  site.compilation.needs.addVisit([...earlier.clause.fields, ...(nonEmptyFields ?? [])]);
  site.compilation.needs.addFields(nonEmptyFields ?? [], site.place.owner, site.name);
  const current = { clause: new Clause(site.at("current"), entry.current, entry.curr_op), visit: "current" };
  const [condition, consequence] = entry.swap_order ? [current, earlier] : [earlier, current];
  const fields = [...condition.clause.fields, ...consequence.clause.fields];
  return {
    index: entry.index,
    query: { isInitial, nonEmptyFields, field: site.field },
    conflict,
    earlier,
    condition,
    consequence,
    fields,
  };
}

export const temporalrules: RuleDefinition = {
  compile(argument, site) {
    const entries = numbered(argument, site, readTemporalEntry);
    return {
      demand: "consistent with earlier visits",
      fields: entries.flatMap(({ fields }) => fields),
      run(_, subject) {
        const { record, session } = subject;
        for (const { number, query, conflict, earlier, condition, consequence, fields } of entries) {
          if (conflict) throw new SystemFailure(site.field, site.name, conflict);
          const visit = findVisit(site, subject, query);
          if (!visit && query.nonEmptyFields) continue;
          if (!visit) {
            const text = `Cannot be checked, because no ${earlier.visit} visit was found.`;
            const message = `failed to retrieve the ${earlier.visit} visit, cannot proceed with validation`;
            return site.report(subject, message, () => ({ text, entry: number, fields }));
          }
          const [first, second] = condition === earlier ? [visit, record] : [record, visit];
          if (condition.clause.test(first, session).length > 0) continue;
          for (const breach of consequence.clause.test(second, session)) {
            site.report(
              subject,
              () =>
                `${breachLiteral(breach)} for if ${condition.clause} in ${condition.visit} visit ` +
                `then ${consequence.clause} in ${consequence.visit} visit - temporal rule no: ${number}`,
              () => {
                const when = `When ${condition.clause.words("is")} at the ${condition.visit} visit`;
                const sentence = `${when}, ${consequence.clause.words("must be", breach)} at the ${consequence.visit} visit.`;
                return breachAccount(breach, sentence, number, fields);
              },
            );
          }
        }
      },
    };
  },
};
