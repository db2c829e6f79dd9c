import type { Json } from "wasmlogic";

/** Each field's rules, as NACC writes them. */
export type Schema = Readonly<Record<string, Readonly<Record<string, unknown>>>>;

/** One form's answers by field: text as a CSV row has it, or numbers, booleans, dates and null. */
export type FormRecord = Record<string, unknown>;

type Answer<T> = T | PromiseLike<T>;

/** What the validator cannot know from one record. Records come to it cast, with dates as ISO text. */
export interface Datastore {
  /** The field that tells whose visit a record is. It is the default of the `primaryKey` option. */
  readonly primaryKey?: string;
  /** The latest earlier visit; given fields, the latest in which all of them have values. */
  previousRecord?(record: FormRecord, nonEmptyFields?: string[]): Answer<FormRecord | null | undefined>;
  initialRecord?(record: FormRecord): Answer<FormRecord | null | undefined>;
  isValidRxcui?(code: Json, isoDate?: string): Answer<boolean>;
  isValidAdcid?(id: Json, own: boolean): Answer<boolean>;
}

export interface FormValidatorOptions {
  /** Whether a field that has no rules is an error. True by default. */
  strict?: boolean;
  primaryKey?: string;
  datastore?: Datastore;
  now?: () => Date;
  /** In `problems`, integers past 2^53 are bigints, where they would be rounded. */
  bigints?: boolean;
}

/** A part of a formula that made it fail. */
export interface FailedCondition {
  /** A JSON Pointer into the formula. */
  pointer: string;
  rule: Json;
  values: Record<string, Json>;
  text: string;
}

export interface FormProblem {
  field: string;
  /** The rule's name, or "unknown" for a field that has none. */
  rule: string;
  /** The number of the entry, for `compatibility`, `temporalrules` and `compute_gds`. */
  entry?: number;
  /** The field's value after casting. Null if it is absent. */
  value: Json;
  /** The other fields that the rule looked at. */
  otherFields: string[];
  /** A sentence to show under the field. */
  text: string;
  /** NACC's message. */
  message: string;
  /** For a formula. */
  conditions?: FailedCondition[];
}

/** NACC's message, or the messages of the branches of `anyof` and its relatives. */
export type ErrorMessage = string | { [branch: string]: ErrorMessage[] };

export interface ValidationResult {
  valid: boolean;
  /** NACC's messages, by field. */
  errors: Record<string, ErrorMessage[]>;
  problems: FormProblem[];
  /** The set-up or the datastore kept the record from being checked. There is then one error. */
  systemFailure: boolean;
  /** What the datastore threw. */
  cause?: unknown;
}

/** A fault in the schema that NACC lets load. */
export interface SchemaWarning {
  field: string;
  rule: string;
  message: string;
}

/** What a schema's rules ask for beyond the fields that it declares. */
export interface SchemaNeeds {
  /** Fields that no schema declares, each with the first rule that reads it. Their text is never cast. */
  readonly undeclaredFields: readonly { name: string; field: string; rule: string }[];
  /** The fields that are read from earlier visits. */
  readonly earlierFields: readonly string[];
  /** A formula computes a field's name, so it may read more than is listed here. */
  readonly readsAnyField: boolean;
  /** What the datastore is asked for. */
  readonly lookups: readonly ("visit" | "rxcui" | "adcid" | "ownAdcid")[];
}
