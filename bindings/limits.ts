/** Bounds on what one rule or one document may cost. */
export interface Limits {
  /** The size of one document or rule, in UTF-8. */
  inputBytes: number;
  /** How deep data and results may nest. */
  dataDepth: number;
  /** How deep operators may nest. */
  ruleDepth: number;
  /** Operators run, and elements and bytes touched, by one evaluation. */
  steps: number;
  /** Values, output and trace made by one evaluation. */
  memoryBytes: number;
}

/** The most that the module's whole memory may grow to under these limits. */
export function memoryCeiling({ inputBytes, memoryBytes }: Limits): number {
  return Math.min(7 * 2 ** 20 + 32 * inputBytes + 3 * memoryBytes, 2 ** 31);
}
