import type { BuiltIn } from "./built-in.js";
import { filter } from "./filter.js";
import { log } from "./log.js";
import { map } from "./map.js";
import { parseJson, parseXml } from "./parse.js";
import { publishJson, publishXml } from "./publish.js";
import { validation } from "./validation.js";

export const BUILT_INS: Readonly<Record<string, BuiltIn<unknown>>> = {
  parse_json: parseJson,
  parse_xml: parseXml,
  map,
  validation,
  validate: validation,
  filter,
  log,
  publish_json: publishJson,
  publish_xml: publishXml,
};
