// A clause gives rules to several fields, and is tested on a record one field at a time.

import { Caster } from "../cast.js";
import { type Account, type Fault, inReportedOrder, messagesOf } from "../faults.js";
import { literal, tuple } from "../python/printing.js";
import type { Dict, Value } from "../python/values.js";
import { SchemaError } from "../schema-error.js";
import type { Session } from "../session.js";
import { series } from "../wording.js";
import { checkAbsent } from "./rule-set.js";
import { oneOf, type RuleSet, type Site, typeOf } from "./rule.js";
import { UnsupportedError } from "./values.js";

export const OPERATOR = oneOf("and", "or", "AND", "OR");

export interface Breach {
  readonly field: string;
  readonly rules: RuleSet;
  readonly faults: readonly Fault[];
}

const NO_BREACH: readonly Breach[] = [];

/** NACC looks inside a clause only when a record reaches it, and schemas in use depend on that. */
function compileLeniently(site: Site, field: string, rules: Value): RuleSet {
  const caster = new Caster([[field, typeOf(field, rules, site.compilation)]]);
  try {
    return site.compilation.compile(rules, field, { ...site.at(field).place, caster });
  } catch (error) {
    if (!(error instanceof SchemaError) || error instanceof UnsupportedError) throw error;
    site.warn(error);
    const refuse = (): never => {
      throw error;
    };
    return {
      demand: "valid",
      fields: [],
      errmsg: undefined,
      check: refuse,
      get isRequired() {
        return refuse();
      },
    };
  }
}

export class Clause {
  private readonly parts: readonly { field: string; rules: RuleSet }[];
  private readonly needsAll: boolean;
  readonly fields: readonly string[];

  constructor(
    site: Site,
    private readonly written: Dict,
    operator = "and",
  ) {
    this.parts = [...written].map(([field, rules]) => ({
      field,
      rules: compileLeniently(site, field, rules),
    }));
    this.needsAll = operator.toLowerCase() === "and";
    this.fields = this.parts.flatMap(({ field, rules }) => [field, ...rules.fields]);
  }

  /** The fields to report. There are none if the clause passes. */
  test(record: Dict, session: Session): readonly Breach[] {
    let breaches = NO_BREACH;
    for (const { field, rules } of this.parts) {
      const faults: Fault[] = [];
      const value = record.get(field);
      if (value === undefined) checkAbsent(field, rules, faults);
      else rules.check(value, { record, session, faults });
      if (faults.length > 0) breaches = [...breaches, { field, rules, faults }];
      if (faults.length > 0 === this.needsAll) return this.needsAll ? breaches : NO_BREACH;
    }
    return breaches;
  }

  /** "a is 1 and b is blank", or with another verb. Of an `and` that was breached, only that field is told. */
  words(verb: string, breach?: Breach): string {
    const parts = breach && this.needsAll ? [breach] : this.parts;
    const phrases = parts.map(({ field, rules }) => `${field} ${verb} ${rules.demand}`);
    return series(phrases, this.needsAll ? "and" : "or");
  }

  toString(): string {
    return literal(this.written);
  }
}

export function breachLiteral({ field, faults }: Breach): string {
  return tuple([field, messagesOf(inReportedOrder(faults))]);
}

/** The account of a breach. What its own rules had to say follows where their demand does not tell it all. */
export function breachAccount(
  { faults }: Breach,
  sentence: string,
  entry: number,
  fields: readonly string[],
): Account {
  const inner = faults.map((fault) => ({ ...fault.account(), errmsg: fault.errmsg }));
  const further = inner
    .filter(({ fields, errmsg }) => errmsg ?? fields?.length)
    .map(({ text, errmsg }) => errmsg ?? text);
  const conditions = inner.flatMap((account) => account.conditions ?? []);
  return {
    text: [sentence, ...further].join(" "),
    entry,
    fields,
    ...(conditions.length > 0 && { conditions }),
  };
}
