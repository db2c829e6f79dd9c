import { type Json, type Logic, LogicError } from "wasmlogic";
import { anything, object, oneOf, optional } from "../fields.js";
import type { LogEntry } from "../types.js";
import { type BuiltIn, Status } from "./built-in.js";

function shown(value: Json | LogicError, failure: string): string {
  if (value instanceof LogicError) return failure;
  return typeof value === "string" ? value : JSON.stringify(value);
}

export const log: BuiltIn<{ message: Logic; level?: LogEntry["level"]; fields?: Record<string, Logic> }> = {
  fields: {
    message: anything,
    level: optional(oneOf("trace", "debug", "info", "warn", "error")),
    fields: optional(object),
  },
  load({ level = "info", ...input }, loader) {
    const { options, workflowId, taskId } = loader;
    const words = loader.expression(input.message, ["message"]);
    const fields = Object.entries(input.fields ?? {}).map(([name, logic]) => ({
      name,
      value: loader.expression(logic, ["fields", name]),
    }));
    return ({ context }) => {
      if (!options.log) return Status.Done;
      const text = shown(words.evaluate(context), "<message eval error>");
      const pairs = fields.map(
        ({ name, value }) => `${name}=${shown(value.evaluate(context), "<eval error>")}`,
      );
      const message = pairs.length > 0 ? `${text} [${pairs.join(", ")}]` : text;
      options.log({ level, message, workflow_id: workflowId, task_id: taskId });
      return Status.Done;
    };
  },
};
