// A schema as Python would load it. JSON goes through the YAML parser too, which keeps 0.0 apart from 0 and
// keys such as "1" in their written order.

import { isScalar, parseDocument, visit } from "yaml";
import { describeKind, messageOf } from "../common/text.js";
import { fromJavaScript } from "./python/conversion.js";
import { type Dict, float, type Value } from "./python/values.js";
import { SchemaError } from "./schema-error.js";

function fromYaml(value: unknown): Value {
  if (typeof value === "number") return float(value);
  if (Array.isArray(value)) return value.map(fromYaml);
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [String(key), fromYaml(item)]));
  return fromJavaScript(value, "it");
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function parse(text: string): Value {
  // NACC reads YAML 1.1, in which `yes` is true, but as there `y` and `n` are text.
  const document = parseDocument(text, { version: isJson(text) ? "1.2" : "1.1", intAsBigInt: true });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) throw new Error(fault.message.split(":\n")[0]);
  visit(document, {
    Scalar(place, node) {
      const isWord = place === "key" ? typeof node.value !== "symbol" : /^[yn]$/i.test(node.source ?? "");
      if (isWord && isScalar(node)) node.value = node.source;
    },
  });
  return fromYaml(document.toJS({ mapAsMap: true, maxAliasCount: 10_000 }));
}

export function readSchema(schema: unknown): Dict {
  let value: Value;
  try {
    value = typeof schema === "string" ? parse(schema.replace(/^\ufeff/, "")) : fromJavaScript(schema, "it");
  } catch (error) {
    throw new SchemaError(`it cannot be read: ${messageOf(error)}`);
  }
  if (value instanceof Map) return value;
  throw new SchemaError(`it must map each field to its rules, but is ${describeKind(value)}`);
}
