/** A value that stands for all that are spelled like it in its column. */
export interface Example {
  readonly text: string;
  readonly row: number;
  /** "row 2, weight". */
  readonly place: string;
}

export function ambiguous({ place, text }: Example, choices: string): Error {
  return new Error(`${place}: ${text} can be read in two ways. Pass ${choices}`);
}
