// A schema as Python would load it. JSON goes through the YAML parser too, which keeps 0.0 apart from 0 and
// keys such as "1" in their written order.

import { DataLogic, LogicError } from "wasmlogic";
import { type Document, isPair, isScalar, LineCounter, parseDocument, type Scalar, visit } from "yaml";
import { describeKind, messageOf } from "../common/text.js";
import { fromJavaScript } from "./python/conversion.js";
import { Moment } from "./python/dates.js";
import { type Dict, float, type Value } from "./python/values.js";
import { readPlainScalar } from "./python/yaml-scalars.js";
import { SchemaError } from "./schema-error.js";
import type { SchemaWarning } from "./types.js";

/** YAML would read JSON with a lost comma or a comment, as something else. */
const STARTS_AS_JSON = /^\s*(\{\s*)?\/[/*]|^\s*\{\s*"/;

function fromYaml(value: unknown): Value {
  if (typeof value === "number") return float(value);
  if (value instanceof Moment) return value;
  if (Array.isArray(value)) return value.map(fromYaml);
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [String(key), fromYaml(item)]));
  return fromJavaScript(value, "it");
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    if (!STARTS_AS_JSON.test(text)) return false;
    throw new Error(`it is not valid JSON: ${placedFault(text) ?? messageOf(error)}`);
  }
}

/** Unlike `JSON.parse`, the engine gives a line and a column in every runtime. */
function placedFault(json: string): string | undefined {
  try {
    new DataLogic().parseData(json).free();
  } catch (error) {
    if (error instanceof LogicError && error.type === "Parse Error")
      return error.message.replace(/^Parse error: | in the data/g, "");
  }
  return undefined;
}

function repeatedKeys(document: Document, lines: LineCounter): SchemaWarning[] {
  const warnings: SchemaWarning[] = [];
  visit(document, {
    Map(_, { items }, ancestors) {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value)) {
          const path = [...ancestors.filter(isPair).map((pair) => pair.key as Scalar), key].map(String);
          const { line } = lines.linePos(key.range?.[0] ?? 0);
          const message = `The key ${path.join(".")} is repeated at line ${line}, and only the last counts`;
          warnings.push({ field: path[0], rule: path[1] ?? "", message });
        }
        seen.add(key.value);
      }
    },
  });
  return warnings;
}

function parse(text: string, warnings: SchemaWarning[]): Value {
  const isYaml = !isJson(text);
  const lineCounter = new LineCounter();
  const version = isYaml ? "1.1" : "1.2";
  const document = parseDocument(text, { version, intAsBigInt: true, uniqueKeys: false, lineCounter });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault?.code === "MULTIPLE_DOCS")
    throw new Error("it holds several YAML documents. Give each as a schema");
  if (fault) throw new Error(fault.message.split(":\n")[0]);
  visit(document, {
    Scalar(place, node) {
      if (!isYaml || node.type !== "PLAIN" || node.tag) return;
      if (place !== "key") node.value = readPlainScalar(node.source ?? "");
      else if (typeof node.value !== "symbol") node.value = node.source;
    },
  });
  warnings.push(...repeatedKeys(document, lineCounter));
  return fromYaml(document.toJS({ mapAsMap: true, maxAliasCount: 10_000 }));
}

export function readSchema(schema: unknown, warnings: SchemaWarning[]): Dict {
  let value: Value;
  try {
    value =
      typeof schema === "string"
        ? parse(schema.replace(/^\ufeff/, "").replace(/\r(?!\n)/g, "\n"), warnings)
        : fromJavaScript(schema, "it");
  } catch (error) {
    throw new SchemaError(`it cannot be read: ${messageOf(error)}`);
  }
  if (value instanceof Map) return value;
  throw new SchemaError(`it must map each field to its rules, but is ${describeKind(value)}`);
}
