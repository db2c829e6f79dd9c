import { type Json, type Logic, LogicError } from "wasmlogic";
import { asText } from "../expression.js";
import { anything, object, oneOf, optional } from "../fields.js";
import type { LogEntry } from "../types.js";
import { type BuiltIn, Status } from "./built-in.js";

function shown(value: Json | LogicError, failure: string): string {
  return value instanceof LogicError ? failure : asText(value);
}

export const log: BuiltIn<{ message: Logic; level?: LogEntry["level"]; fields?: Record<string, Logic> }> = {
  fields: {
    message: anything,
    level: optional(oneOf("trace", "debug", "info", "warn", "error")),
    fields: optional(object),
  },
  load({ level = "info", ...input }, loader) {
    const words = loader.compile(input.message, ["message"], "kept");
    const fields = Object.entries(input.fields ?? {}).map(([name, logic]) => ({
      name,
      value: loader.compile(logic, ["fields", name], "kept"),
    }));
    return ({ message: { context } }) => {
      if (!loader.options.log) return Status.Done;
      const text = shown(words.evaluate(context), "<message eval error>");
      const pairs = fields.map(
        ({ name, value }) => `${name}=${shown(value.evaluate(context), "<eval error>")}`,
      );
      loader.log(level, pairs.length > 0 ? `${text} [${pairs.join(", ")}]` : text);
      return Status.Done;
    };
  },
};
