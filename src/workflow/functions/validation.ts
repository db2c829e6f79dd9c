import { type Logic, LogicError } from "wasmlogic";
import { anything, listOf, text } from "../fields.js";
import { errorEntry } from "../message.js";
import { type BuiltIn, Status } from "./built-in.js";

export const validation: BuiltIn<{ rules: { logic: Logic; message: string }[] }> = {
  fields: { rules: listOf({ logic: anything, message: text }) },
  load(input, loader) {
    const rules = input.rules.map(({ logic, message }, i) => ({
      condition: loader.condition(logic, ["rules", i, "logic"]),
      message,
    }));
    const batch = loader.batch(rules.map(({ condition }) => condition));
    const { explain } = loader.options;
    return ({ context, errors }) => {
      const before = errors.length;
      batch.evaluate(context).forEach((result, i) => {
        const { condition, message } = rules[i];
        if (result instanceof LogicError) {
          errors.push(errorEntry("EVALUATION_ERROR", `Failed to evaluate rule ${i}: ${result.message}`));
        } else if (result !== true) {
          const explanation = explain ? condition.explain(context) : undefined;
          errors.push(errorEntry("VALIDATION_ERROR", message, explanation && { explanation }));
        }
      });
      return errors.length > before ? Status.Invalid : Status.Done;
    };
  },
};
