import type { Explanation, Json, Logic } from "wasmlogic";

/** A run of text. Lengths are inches from the page's top-left corner, and `bottom` is the baseline. */
export interface Line {
  text: string;
  left: number;
  top: number;
  right: number;
  bottom: number;
  /** The edges of each word, by which cells that stand close together are told apart. */
  words?: readonly (readonly [left: number, right: number])[];
  /** How far its text is turned clockwise, in degrees. The box is upright all the same. */
  turn?: 90 | 180 | 270;
  /** Why its numbers and dates cannot be trusted. They are null, with a warning that gives this reason. */
  doubt?: string;
  /** It lies across the page. Anchors find it, and methods that start elsewhere pass over it. */
  isWatermark?: boolean;
}

export interface Warning {
  type: string;
  message: string;
}

export interface Page {
  width?: number;
  height?: number;
  /** In any order. */
  lines: readonly Line[];
  /** What the page draws beside its text, in a form that only this package reads. */
  ink?: object;
  /** What could not be read. An extraction repeats them. */
  warnings?: readonly Warning[];
}

/** Plain JSON, so it can be stored, or made from the output of OCR. */
export interface Document {
  pages: readonly Page[];
}

/** A SenseML config. */
export type Config = Readonly<Record<string, unknown>>;

/** By field id: a typed value such as `{ type, value }`, an array, a table, a group of sections, or null. */
export type ParsedDocument = Record<string, Json>;

/** A field that failed, or what the `log` operator said. */
export type ExtractionError =
  { field_id: string; message: string; type: string } | { message: Json; result: Json };

export interface Extraction {
  parsed_document: ParsedDocument;
  errors: ExtractionError[];
  warnings: Warning[];
}

/** Extracts with one config. */
export type Extractor = ((document: Document) => Extraction) & {
  /** Whether the config looks at rules, boxes or marks. If not, `readPdf` can be given `ink: false`. */
  readonly needsInk: boolean;
};

export type Severity = "error" | "warning" | "skipped";

export interface Validation {
  description: string;
  condition: Logic;
  severity: Severity;
  /** Paths without which the validation is skipped. */
  fields?: readonly string[];
  /** Section ids, outermost first. It then runs on each innermost section. */
  scope?: readonly string[];
}

export interface ValidationEntry {
  description: string;
  severity: Severity;
  /** The missing prerequisites, or the condition's error. */
  message?: string;
  scope?: [id: string, index: number][];
  /** Why the condition is false, under the `explain` option. */
  explanation?: Explanation;
}

export interface ValidationReport {
  /** The failures, and then the skips. */
  validations: ValidationEntry[];
  validation_summary: {
    fields: number;
    fields_present: number;
    errors: number;
    warnings: number;
    skipped: number;
  };
}
