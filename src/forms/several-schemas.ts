// Several forms as one. A field that more than one declares must pass the rules of each.

import { messageOfFault } from "./faults.js";
import { literal } from "./python/printing.js";
import { type Dict, equals, type Value } from "./python/values.js";
import type { RuleSet } from "./rules/rule.js";
import { SchemaError } from "./schema-error.js";

const typeIn = (rules: Value | undefined): Value | undefined =>
  rules instanceof Map ? rules.get("type") : undefined;

/** Each field, with rules that give its type if any do. */
export function declaredFields(schemas: readonly Dict[]): Dict {
  const declared: Dict = new Map();
  for (const [field, rules] of schemas.flatMap((schema) => [...schema])) {
    const [known, type] = [typeIn(declared.get(field)), typeIn(rules)];
    if (known === undefined) declared.set(field, rules);
    else if (type !== undefined && !equals(known, type)) {
      const problem = `it is ${literal(known)} in one schema and ${literal(type)} in another`;
      throw new SchemaError(problem, field, "type", ["type"]);
    }
  }
  return declared;
}

/** What both complain of is reported once. */
export function bothRuleSets(first: RuleSet, second: RuleSet): RuleSet {
  return {
    ...first,
    isRequired: first.isRequired || second.isRequired,
    check(value, subject) {
      const { faults } = subject;
      const start = faults.length;
      first.check(value, subject);
      const middle = faults.length;
      second.check(value, subject);
      if (faults.length === middle) return;
      const said = faults.slice(start, middle).map(messageOfFault);
      faults.push(...faults.splice(middle).filter((fault) => !said.includes(messageOfFault(fault))));
    },
  };
}
