import { invalidArguments } from "../../../../bindings/failure.js";
import type { Settings } from "../../../../bindings/settings.js";
import { isObject } from "../../../common/objects.js";
import { describeKind } from "../../../common/text.js";
import { Data } from "../../typed/data.js";
import { ask } from "../surroundings.js";
import { shapeOfSchema } from "./schema.js";
import { ANY, type Shape, shapeOfValues } from "./shape.js";

/** What the data is like, so that a rule's paths and values can be checked against it. Give one of the two. */
export interface CheckOptions {
  /** A JSON Schema of the data. */
  schema?: unknown;
  /** Sample data, as a JavaScript value or a `Data`. */
  example?: unknown;
}

export function dataShapeOf(options: CheckOptions, settings: Settings): Shape {
  // As the callback of `map`, `check` is given a position here.
  if (typeof options === "number") return ANY;
  if (!isObject(options))
    throw invalidArguments(`the options must be an object, got ${describeKind(options)}`);
  const { schema, example, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined)
    throw invalidArguments(`unknown option ${JSON.stringify(unknown)}: use schema, example`);
  if (schema === undefined) {
    return example === undefined
      ? ANY
      : shapeOfValues([ask({ var: "" }, settings, example, Data.documentOf(example))], "example");
  }
  if (example !== undefined) throw invalidArguments("give either a schema or an example, not both");
  if (isObject(schema) || typeof schema === "boolean") return shapeOfSchema(schema);
  throw invalidArguments(`the option schema must be a JSON Schema, got ${describeKind(schema)}`);
}
