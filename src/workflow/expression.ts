import { type DataLogic, type Explanation, type Json, type Logic, LogicError, type Rule } from "wasmlogic";
import { stringifyExact } from "../common/exact-json.js";
import { withoutValues } from "./secrets.js";
import type { Context } from "./types.js";

/**
 * What becomes of a result. A condition is tested, a connector's input is sent to the host, an `over` is
 * walked, a path or a key is naming, and anything else is kept in the message or the log.
 */
export type Use = "tested" | "sent" | "walked" | "naming" | "kept";

/** A compiled expression. It gives its error instead of throwing, also when it did not compile. */
export class Expression {
  private readonly rule: Rule | LogicError;

  constructor(
    logic: DataLogic,
    source: Logic,
    /** If so, neither an error nor an explanation may quote its values. */
    private readonly readsSecrets: boolean,
  ) {
    try {
      this.rule = logic.compile(source);
    } catch (error) {
      if (!(error instanceof LogicError)) throw error;
      this.rule = error;
    }
  }

  evaluate(context: Context): Json | LogicError {
    if (this.rule instanceof LogicError) return this.rule;
    try {
      return this.rule.evaluate(context);
    } catch (error) {
      if (!(error instanceof LogicError)) throw error;
      return this.readsSecrets ? withoutValues(error) : error;
    }
  }

  /** Undefined if explaining goes past a limit, which must not change what the workflow does. */
  explain(context: Context): Explanation | undefined {
    if (this.readsSecrets) return undefined;
    try {
      return (this.rule as Rule).explain(context);
    } catch (error) {
      if (error instanceof LogicError) return undefined;
      throw error;
    }
  }
}

/** What a value stands for where text is needed. */
export function asText(value: Json): string {
  return typeof value === "string" ? value : stringifyExact(value);
}
