// `anyof` and its relatives: several sets of rules for the same field.

import type { Fault } from "../faults.js";
import { series } from "../wording.js";
import { DICT, LIST, type RuleDefinition } from "./rule.js";

function branching(
  message: string,
  holds: (passed: number, count: number) => boolean,
  phrase: (demands: string[]) => string,
): RuleDefinition {
  return {
    skipsNull: true,
    compile(argument, site) {
      const branches = site.expect(argument, LIST).map((written, i) => {
        const rules = new Map(site.at(i).expect(written, DICT));
        const type = site.rules.get("type");
        if (type !== undefined && !rules.has("type")) rules.set("type", type);
        return site.compilation.compile(rules, site.field, site.at(i).place);
      });
      const demand = phrase(branches.map((branch) => branch.demand));
      const fields = branches.flatMap((branch) => branch.fields);
      return {
        demand,
        fields,
        run(value, subject) {
          const failed: [string, Fault[]][] = [];
          branches.forEach((branch, i) => {
            const faults: Fault[] = [];
            branch.check(value, { record: subject.record, session: subject.session, faults });
            if (faults.length > 0) failed.push([`${site.name} definition ${i}`, faults]);
          });
          if (holds(branches.length - failed.length, branches.length)) return;
          site.report(subject, message, () => ({ text: `Must be ${demand}.`, fields }), failed);
        },
      };
    },
  };
}

export const anyof = branching(
  "no definitions validate",
  (passed) => passed > 0,
  (demands) => demands.join(", or "),
);
export const allof = branching(
  "one or more definitions don't validate",
  (passed, count) => passed === count,
  (demands) => series(demands, "and"),
);
export const oneof = branching(
  "none or more than one rule validate",
  (passed) => passed === 1,
  (demands) => `exactly one of these: ${demands.join("; ")}`,
);
export const noneof = branching(
  "one or more definitions validate",
  (passed) => passed === 0,
  (demands) => `none of these: ${demands.join("; ")}`,
);
