// Expressions that run on the same context share one read of it.

import { type DataLogic, type Json, LogicError, type RuleSet } from "wasmlogic";
import type { Expression } from "./expression.js";
import type { Context } from "./types.js";

export class Batch {
  private readonly set: RuleSet | undefined;

  constructor(
    logic: DataLogic,
    private readonly expressions: readonly Expression[],
  ) {
    const isWorthIt = expressions.length > 1 && expressions.every(({ isCompiled }) => isCompiled);
    this.set = isWorthIt ? logic.compileSet(expressions.map(({ source }) => source)) : undefined;
  }

  evaluate(context: Context): (Json | LogicError)[] {
    try {
      if (this.set) return this.set.evaluate(context);
    } catch (error) {
      // A part of the context that cannot be read must fail only the expressions that read it.
      if (!(error instanceof LogicError)) throw error;
    }
    return this.expressions.map((expression) => expression.evaluate(context));
  }
}
