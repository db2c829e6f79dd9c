// What a REDCap export has beside its forms' fields.

import { isBlank } from "../records/row.js";
import type { Entry } from "./records.js";

export function isRedcap(names: ReadonlySet<string>): boolean {
  const has = (pattern: RegExp): boolean => [...names].some((name) => pattern.test(name));
  return has(/^redcap_/) || (names.has("record_id") && has(/_complete$/));
}

/** REDCap's own columns. The first is the participant, whatever the project calls it. */
export function redcapColumns(names: ReadonlySet<string>): string[] {
  if (!isRedcap(names)) return [];
  return [...names].filter(
    (name, i) =>
      i === 0 ||
      /^record_id$|^redcap_|_complete$/.test(name) ||
      (name.endsWith("_timestamp") && names.has(name.replace(/timestamp$/, "complete"))),
  );
}

/** An export has a row for each event and each repeat of any form, in which the other forms' fields are blank. */
export function isOtherFormsRow({ names, values }: Entry, formColumns: readonly number[]): boolean {
  if (formColumns.length === 0 || !formColumns.every((i) => isBlank(values[i]))) return false;
  return names.includes("redcap_event_name") || names.includes("redcap_repeat_instrument");
}
