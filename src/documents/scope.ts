// What a field may use beside the lines that it searches.

import type { Json } from "wasmlogic";
import type { Ink } from "./ink/index.js";
import type { Box, Lines } from "./layout/lines.js";
import type { Page } from "./model.js";

/** A part of a page that a field used, for a picture of the extraction. */
export interface Outline extends Box {
  readonly kind: "anchor" | "region" | "value" | "section";
  readonly page: number;
}

/** One run of a field's method, or one section. It has no outlines if the field's anchor was not found. */
export interface Step {
  /** The field's id, after those of the sections around it. */
  readonly path: string;
  readonly outlines: readonly Outline[];
  /** Undefined for a section. */
  readonly value?: Json;
}

export interface Source {
  readonly pages: readonly Page[];
  /** Only the first warning of a type about a subject is given. */
  warn(type: string, message: string, subject?: string): void;
}

export interface Scope extends Source {
  readonly ink: Ink;
  /** All the lines, and those of the present section without its external range. */
  readonly document: Lines;
  readonly own: Lines;
  /** The ids of the sections around, as the start of a path. */
  readonly path: string;
  /** These two are there only when a picture is made. */
  readonly record?: (step: Step) => void;
  readonly outline?: (kind: Outline["kind"], page: number, box: Box) => void;
}
