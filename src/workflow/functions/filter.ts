import type { Logic } from "wasmlogic";
import { anything, oneOf, optional } from "../fields.js";
import { type BuiltIn, Status } from "./built-in.js";

export const filter: BuiltIn<{ condition: Logic; on_reject?: "halt" | "skip" }> = {
  fields: { condition: anything, on_reject: optional(oneOf("halt", "skip")) },
  load(input, loader) {
    const condition = loader.compile(input.condition, ["condition"], "tested");
    const rejection = input.on_reject === "skip" ? Status.Skip : Status.Halt;
    return ({ message }) => (condition.evaluate(message.context) === true ? Status.Done : rejection);
  },
};
