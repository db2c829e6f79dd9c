import { explainOverflow, Failure } from "./failure.js";
import type { Json } from "./json.js";

/** What the typed API throws. */
export class LogicError extends Error {
  override readonly name = "LogicError";
  /** The kind of error, which is also what `try` sees: "Invalid Arguments", "NaN", a thrown type, … */
  declare readonly type: string;
  /** A JSON Pointer to the operator that failed, within its rule. */
  declare readonly pointer?: string;
  declare readonly operator?: string;
  /** What the rule threw. */
  declare readonly thrown?: Json;

  constructor(
    message: string,
    details: { type?: string; pointer?: string; operator?: string; thrown?: Json; cause?: unknown } = {},
  ) {
    super(message, "cause" in details ? { cause: details.cause } : undefined);
    const { type = "Error", pointer, operator, thrown } = details;
    Object.assign(
      this,
      { type },
      pointer !== undefined && { pointer },
      operator !== undefined && { operator },
    );
    if (thrown !== undefined) this.thrown = thrown;
  }
}

/** A failure as a `LogicError`. Anything else is left as it is. */
export function asLogicError(thrown: unknown): unknown {
  const error = explainOverflow(thrown);
  return error instanceof Failure ? new LogicError(error.message + (error.detail ?? ""), error) : error;
}
