/** A schema, or options, that cannot be used. */
export class SchemaError extends Error {
  override readonly name = "SchemaError";

  constructor(
    problem: string,
    readonly field?: string,
    /** The innermost rule that is at fault. */
    readonly rule?: string,
    /** The way from the field to the fault. */
    path: readonly (string | number)[] = [],
  ) {
    const place =
      field === undefined ? "" : ` for field "${field}"${path.length > 0 ? `, rule ${path.join(".")}` : ""}`;
    super(`Invalid schema${place}: ${problem}`);
  }
}
