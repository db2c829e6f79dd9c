import { type DataLogic, type Explanation, type Json, type Logic, LogicError, type Rule } from "wasmlogic";
import type { Context } from "./types.js";

/** A compiled expression. It gives its error instead of throwing, also when it did not compile. */
export class Expression {
  private readonly rule: Rule | LogicError;

  constructor(
    logic: DataLogic,
    readonly source: Logic,
  ) {
    try {
      this.rule = logic.compile(source);
    } catch (error) {
      if (!(error instanceof LogicError)) throw error;
      this.rule = error;
    }
  }

  get isCompiled(): boolean {
    return !(this.rule instanceof LogicError);
  }

  /** The paths that it can read, in which `*` is any key. */
  get variables(): readonly string[] {
    return this.rule instanceof LogicError ? [] : this.rule.variables;
  }

  evaluate(context: Context): Json | LogicError {
    if (this.rule instanceof LogicError) return this.rule;
    try {
      return this.rule.evaluate(context);
    } catch (error) {
      if (error instanceof LogicError) return error;
      throw error;
    }
  }

  /** Undefined if explaining goes past a limit, which must not change what the workflow does. */
  explain(context: Context): Explanation | undefined {
    try {
      return (this.rule as Rule).explain(context);
    } catch (error) {
      if (error instanceof LogicError) return undefined;
      throw error;
    }
  }
}
