// The fields that usually tell whose visit a record is, and when it was. The likeliest comes first.

export const USUAL_KEYS = ["ptid", "naccid", "patient_id", "participant_id", "subject_id", "id", "record_id"];
export const USUAL_ORDERS = ["visitdate", "visitnum", "visit_number", "visit", "date"];

const folded = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

/** Those of the fields that have one of the usual names, in any case and with any separators. */
export function usualFields(fields: readonly string[], usual: readonly string[]): string[] {
  return usual.flatMap((name) => fields.filter((field) => folded(field) === folded(name)));
}
