// Looking up a participant's earlier visits.

import { type Dict, isTruthy } from "../python/values.js";
import { SystemFailure } from "../session.js";
import type { Site, Subject } from "./rule.js";

export interface VisitQuery {
  readonly isInitial: boolean;
  readonly nonEmptyFields: readonly string[] | undefined;
  /** The field that a fault in the set-up is filed under. */
  readonly field: string;
}

export function findVisit(
  site: Site,
  subject: Subject,
  { isInitial, nonEmptyFields, field }: VisitQuery,
): Dict | undefined {
  const { record, session } = subject;
  const { datastore, primaryKey } = session.options;
  const asker = { field, name: site.name };
  if (!datastore || !primaryKey) {
    const lacking = datastore ? "Primary key field" : "Datastore";
    throw new SystemFailure(field, site.name, `${lacking} not set, cannot validate temporal rules`);
  }
  if (!isTruthy(record.get(primaryKey))) {
    site.report(subject, `primary key variable ${primaryKey} not set in current visit data`, () => ({
      text: `Earlier visits cannot be found without ${primaryKey}.`,
      fields: [primaryKey],
    }));
    return undefined;
  }
  const fields = nonEmptyFields ? [[...nonEmptyFields]] : [];
  const found = session.ask(
    asker,
    "temporal rules",
    record,
    isInitial ? "initialRecord" : "previousRecord",
    ...fields,
  );
  return session.visitFrom(asker, found, site.place.caster);
}
