/** A config or a validation that is malformed, or uses what is not supported. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";

  constructor(
    problem: string,
    /** A JSON Pointer to the fault. */
    readonly pointer = "",
    readonly fieldId?: string,
  ) {
    const field = fieldId === undefined ? "" : ` in field ${JSON.stringify(fieldId)}`;
    super(`Invalid config${field}${pointer && ` at ${pointer}`}: ${problem}`);
  }
}

/** A file or a document that cannot be read. */
export class DocumentError extends Error {
  override readonly name = "DocumentError";

  constructor(
    readonly code:
      | "not-pdf"
      | "truncated"
      | "damaged"
      | "encrypted"
      | "needs-ocr"
      | "too-large"
      | "no-reader"
      | "bad-lines",
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
