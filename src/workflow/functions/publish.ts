import type { Json } from "wasmlogic";
import { getOwn, isObject, type JsonObject } from "../../common/objects.js";
import { byCodePoint } from "../../common/text.js";
import { flag, optional, text } from "../fields.js";
import { readPath, sourceSegmentsOf } from "../paths.js";
import type { Message } from "../types.js";
import { type BuiltIn, invalid, storing } from "./built-in.js";

interface Input {
  source: string;
  target: string;
  pretty?: boolean;
  root_element?: string;
}

const fields = { source: text, target: text, pretty: optional(flag) };

function readerOf(source: string, name: string): (message: Message) => Json {
  const path = sourceSegmentsOf(source);
  const shorter = source.startsWith("data.") ? sourceSegmentsOf(source.slice("data.".length)) : path;
  return ({ context: { data } }) => {
    const found = [
      isObject(data) ? getOwn(data, source) : undefined,
      readPath(data, path),
      readPath(data, shorter),
    ];
    const value = found.find((each) => each !== undefined) ?? null;
    if (value === null) throw invalid(`${name}: Source 'data.${source}' not found or is null`);
    // A handler may have stored a date, or left a member undefined.
    return JSON.parse(JSON.stringify(value)) as Json;
  };
}

function sortedKeys(object: JsonObject): string[] {
  return Object.keys(object).sort(byCodePoint);
}

/** `newline` is a line break with the indentation so far, or empty for compact text. */
function jsonText(value: Json, newline: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = newline && `${newline}  `;
  const members = Array.isArray(value)
    ? value.map((item) => jsonText(item, inner))
    : sortedKeys(value).map(
        (key) => `${JSON.stringify(key)}:${newline && " "}${jsonText(value[key], inner)}`,
      );
  const body = members.length > 0 ? inner + members.join(`,${inner}`) + newline : "";
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}

export const publishJson: BuiltIn<Input> = {
  fields,
  load({ source, target, pretty }, loader) {
    const read = readerOf(source, "PublishJson");
    return storing(target, loader, (message) => [jsonText(read(message), pretty ? "\n" : "")]);
  },
};

const NAME_START =
  ":A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f" +
  "\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}";
const XML_NAME = new RegExp(`^[${NAME_START}][\\u0300-\\u036f${NAME_START}.\\d\\xb7\\u203f\\u2040-]*$`, "u");
const FORBIDDEN_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&apos;",
};

function elementName(key: string): string {
  if (key === "") return "_element";
  return key
    .replace(/[^\w.-]/gu, "_")
    .replace(/^[.-]/, "_")
    .replace(/^\d/, "_$&");
}

function element(name: string, value: Json): string {
  return `<${name}>${xmlContent(value)}</${name}>`;
}

function xmlContent(value: Json): string {
  if (Array.isArray(value)) return value.map((item) => element("item", item)).join("");
  if (isObject(value))
    return sortedKeys(value)
      .map((key) => element(elementName(key), value[key]))
      .join("");
  if (typeof value !== "string") return value === null ? "" : String(value);
  const forbidden = FORBIDDEN_IN_XML.exec(value)?.[0]
    .charCodeAt(0)
    .toString(16)
    .toUpperCase()
    .padStart(4, "0");
  if (forbidden) throw invalid(`PublishXml: XML cannot hold the character U+${forbidden}`);
  return value.replace(/[&<>"']/g, (character) => ESCAPES[character]);
}

export const publishXml: BuiltIn<Input> = {
  fields: { ...fields, root_element: optional(text) },
  load({ source, target, root_element: root = "root" }, loader) {
    const read = readerOf(source, "PublishXml");
    return storing(target, loader, (message) => {
      const value = read(message);
      if (!XML_NAME.test(root))
        throw invalid(`PublishXml: root_element ${JSON.stringify(root)} is not an XML name`);
      return [element(root, value)];
    });
  },
};
