// What --schema and --example tell of the data that rules will get.

import type { CheckOptions, Json } from "wasmlogic";
import { getOwn, isObject, type JsonObject, setOwn } from "../../common/objects.js";
import { messageOf } from "../../common/text.js";
import type { Options } from "../command.js";
import { about } from "../input/files.js";
import { parseJson, readObject } from "../input/json.js";
import type { Format } from "../records/open.js";
import { dataFormatOf, openDocuments, readDocument } from "../rules/data.js";

const SCHEMA_KEYWORDS = ["properties", "additionalProperties", "$ref", "anyOf", "oneOf", "allOf"];
const SCHEMA_TYPE = /^(object|array|string|number|integer|boolean|null)$/;

/** One value with the members of both. A list keeps one item, with the members of all. */
function merged(known: Json | undefined, value: Json): Json {
  if (known === undefined || known === null) return value;
  if (value === null) return known;
  if (Array.isArray(known) && Array.isArray(value))
    return known.length + value.length === 0 ? [] : [[...known, ...value].reduce(merged)];
  if (!isObject(known) || !isObject(value)) return known;
  for (const [key, member] of Object.entries(value)) setOwn(known, key, merged(getOwn(known, key), member));
  return known;
}

async function mergedRecords(file: string, format: Format, paths: string[], options: Options): Promise<Json> {
  const documents = await openDocuments(file, format, [""], options, paths);
  let example: Json | undefined;
  for await (const rows of documents.batches()) {
    for (const record of rows) {
      try {
        example = merged(example, parseJson(documents.jsonOf(record)));
      } catch (error) {
        throw new Error(`${documents.unit} ${record.row}: ${messageOf(error)}`);
      }
    }
  }
  if (example === undefined) throw new Error("it has no records");
  return example;
}

async function readExample(file: string, paths: string[], options: Options): Promise<Json> {
  const format = await dataFormatOf(file, paths, options);
  if (format !== "json" || options.each) return mergedRecords(file, format, paths, options);
  return parseJson(await readDocument(file, paths, options, "--each takes its items for the example"));
}

/** Other keywords are passed over, so any object would do for a schema, and find nothing. */
function requireSchema(schema: JsonObject = {}): JsonObject {
  const hasType = [schema.type].flat().some((type) => SCHEMA_TYPE.test(`${type}`));
  if (hasType || SCHEMA_KEYWORDS.some((keyword) => keyword in schema)) return schema;
  throw new Error(
    'it is no JSON Schema, having neither "type" nor "properties". Sample data goes to --example',
  );
}

/** `paths` are those that the rules read, which show how a table's headings are meant. */
export async function readDataShape(paths: string[], options: Options): Promise<CheckOptions> {
  const { schema, example } = options;
  if (example !== undefined) {
    if (schema !== undefined) throw new Error("give either --schema or --example, not both");
    return { example: await about(example, () => readExample(example, paths, options)) };
  }
  const written = await readObject(schema, options);
  return schema === undefined ? {} : { schema: await about(schema, () => requireSchema(written)) };
}
