// JSON as the XML that dataflow-rs makes of it: an element for each key, and no attributes.

import type { Json } from "wasmlogic";
import { isObject } from "../../common/objects.js";
import { sortedKeys } from "../message.js";
import { escaped } from "./syntax.js";

/** A reader would turn a CR that is not a reference into a line feed. */
const SPECIAL = /[&<>"'\r]/g;

function elementName(key: string): string {
  if (key === "") return "_element";
  return key
    .replace(/[^\w.-]/gu, "_")
    .replace(/^[.-]/, "_")
    .replace(/^\d/, "_$&");
}

function contentOf(value: Json): string {
  if (Array.isArray(value)) return value.map((item) => writePlain(item, "item")).join("");
  if (!isObject(value)) return escaped(String(value ?? ""), SPECIAL);
  return sortedKeys(value)
    .map((key) => writePlain(value[key], elementName(key)))
    .join("");
}

export function writePlain(value: Json, name: string): string {
  return `<${name}>${contentOf(value)}</${name}>`;
}
