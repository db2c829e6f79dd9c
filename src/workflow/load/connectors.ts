// The functions whose input dataflow-rs defines and evaluates, and which the host supplies.

import { type Logic, LogicError } from "wasmlogic";
import { copyOf, type JsonObject } from "../../common/objects.js";
import type { Expression } from "../expression.js";
import { anything, type Field, type Fields, nullable, oneOf, optional } from "../fields.js";
import type { Admit } from "../rounding.js";
import type { LoadedTask } from "./loaded.js";

export interface Connector {
  readonly fields: Fields;
  readonly defaults: JsonObject;
}

/** Other names of a field. The handler finds the value under the field's own. */
const ALIASES: Record<string, string | undefined> = {
  path_logic: "path",
  body_logic: "body",
  key_logic: "key",
  value_logic: "value",
  output: "response_path",
};

const mayHave = (...names: string[]): Record<string, Field> =>
  Object.fromEntries(names.map((name) => [name, optional(anything)]));

const REQUEST: Fields = {
  connector: anything,
  method: nullable(oneOf("GET", "POST", "PUT", "PATCH", "DELETE")),
  ...mayHave("path", "path_logic", "timeout_ms"),
};
const REQUEST_DEFAULTS = { method: "GET", timeout_ms: 30_000 };

export const CONNECTORS: Readonly<Record<string, Connector>> = {
  http_call: {
    fields: {
      ...REQUEST,
      ...mayHave(
        "headers",
        "body",
        "body_logic",
        "response_path",
        "output",
        "body_format",
        "response_format",
      ),
    },
    defaults: REQUEST_DEFAULTS,
  },
  enrich: {
    fields: { ...REQUEST, merge_path: anything, on_error: nullable(oneOf("fail", "skip")) },
    defaults: { ...REQUEST_DEFAULTS, on_error: "fail" },
  },
  publish_kafka: {
    fields: { connector: anything, topic: anything, ...mayHave("key", "key_logic", "value", "value_logic") },
    defaults: {},
  },
};

/** The function gives the input with its fields evaluated. Aliases and unknown keys also stay as written. */
export function evaluatedInput(
  input: JsonObject,
  { fields, defaults }: Connector,
  compile: (source: Logic, key: string) => Expression,
  admit: Admit,
): LoadedTask["inputFor"] {
  const expressions = new Map<string, Expression>();
  // An alias follows its field in the table, and so wins.
  for (const key of Object.keys(fields)) {
    if ((input[key] ?? null) !== null)
      expressions.set(ALIASES[key] ?? key, compile(input[key] as Logic, key));
  }
  const written = { ...input };
  for (const [key, value] of Object.entries(defaults)) written[key] ??= value;
  return (message, context) => {
    const evaluated = copyOf(written);
    for (const [key, expression] of expressions) {
      const value = expression.evaluate(context);
      if (value instanceof LogicError)
        throw new Error(`Task error: input.${key} failed to evaluate: ${value.message}`, { cause: value });
      evaluated[key] = admit(value, `input.${key}`, message);
    }
    return evaluated;
  };
}
