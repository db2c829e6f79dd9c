import { type Logic, LogicError } from "wasmlogic";
import { anything, computedText, listOf } from "../fields.js";
import { errorEntry } from "../message.js";
import type { Context, ErrorEntry } from "../types.js";
import { type BuiltIn, computed, type Loader, Status } from "./built-in.js";

interface Rule {
  logic: Logic;
  message: Logic;
}

function loadRule(rule: Rule, i: number, loader: Loader): (context: Context) => ErrorEntry | undefined {
  const condition = loader.compile(rule.logic, ["rules", i, "logic"], "tested");
  const messageIn = computed(rule.message, ["rules", i, "message"], loader, String, "kept");
  return (context) => {
    const result = condition.evaluate(context);
    if (result === true) return undefined;
    if (result instanceof LogicError)
      return errorEntry("EVALUATION_ERROR", `Failed to evaluate rule ${i}: ${result.message}`);
    const words = messageIn(context);
    const explanation = loader.options.explain ? condition.explain(context) : undefined;
    return errorEntry(
      "VALIDATION_ERROR",
      words instanceof LogicError ? `Rule ${i} is not met, and its message failed: ${words.message}` : words,
      explanation && { explanation },
    );
  };
}

export const validation: BuiltIn<{ rules: Rule[] }> = {
  fields: { rules: listOf({ logic: anything, message: computedText }) },
  load(input, loader) {
    const rules = input.rules.map((rule, i) => loadRule(rule, i, loader));
    return ({ message: { context, errors } }) => {
      const before = errors.length;
      for (const errorIn of rules) {
        const error = errorIn(context);
        if (error) errors.push(error);
      }
      return errors.length > before ? Status.Invalid : Status.Done;
    };
  },
};
