// What a page draws beside its text, as plain JSON. Lengths are inches on the page as it is shown.

import type { Box } from "../layout/lines.js";
import type { Matrix } from "../layout/matrix.js";

export const PIXELS_PER_INCH = 144;
export const UNIT_SQUARE: Box = { left: 0, top: 0, right: 1, bottom: 1 };

export interface Pen {
  /** Brightness, from 0 to 1. */
  readonly grey: number;
  readonly alpha: number;
  readonly clip?: Box;
  /** It can only darken, as a highlighter does. */
  readonly isBlended?: boolean;
}

/** Each is x and y in turn. A closed one ends where it starts. */
export type Polylines = number[][];

export interface Fill extends Pen {
  readonly kind: "fill" | "evenOddFill";
  readonly polylines: Polylines;
}

export interface Stroke extends Pen {
  readonly kind: "stroke";
  readonly polylines: Polylines;
  readonly width: number;
}

/** It fills the unit square of its matrix, first row on top. */
export interface Picture extends Pen {
  readonly kind: "image";
  readonly matrix: Matrix;
  readonly width: number;
  /** A letter for each pixel (see image.ts), or a JPEG that is yet to be shrunk to this width and height. */
  readonly pixels: string | { readonly jpeg: string; readonly height: number };
}

export type Shape = Fill | Stroke | Picture;

/** A checkbox or a radio button. */
export interface Mark extends Box {
  readonly isSelected: boolean;
}

export interface Drawing {
  /** To the page as it is read, which is where the lines are. */
  readonly matrix: Matrix;
  readonly shapes: readonly Shape[];
  readonly widgets: readonly Mark[];
  /** Images that could not be decoded. */
  readonly unknown: readonly Box[];
  /** The limit that it was left out for. */
  readonly refusal?: string;
}
