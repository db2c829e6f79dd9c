// The way back from what lossless-reader.ts makes, after any mappings. A message's JSON may come from
// strangers, so nothing in it is written as markup unless it is checked to be no more than it claims.

import { SaxesParser } from "saxes";
import type { Json } from "wasmlogic";
import { isObject, type JsonObject } from "../../common/objects.js";
import { describeKind, messageOf } from "../../common/text.js";
import { memberOf, type Segment } from "../context/paths.js";
import { escaped, isBlank, isName, prefixOf } from "./syntax.js";

const NOTES = ["$text", "$layout", "$prefix", "$root", "$before", "$after"];
/** A reader would change the whitespace in these, were it not written as references. */
const SPECIAL_IN_TEXT = /[&<>\r]/g;
const SPECIAL_IN_ATTRIBUTE = /[&<>"\t\n\r]/g;

/** What an element has from the document around it. */
interface Place {
  readonly name: string;
  readonly prefix: Json;
  readonly namespaces: JsonObject;
}

/** The place of the element at the path, so that a part of a document can be published by itself. */
export function placeOf(data: Json, path: readonly Segment[]): Place {
  let place: Place = { name: "root", prefix: "", namespaces: {} };
  let isInDocument = false;
  let value: Json | undefined = data;
  for (const segment of path) {
    isInDocument ||= isObject(value) && value.$root !== undefined;
    if (isInDocument && isObject(value)) {
      const declared = Object.entries(value).filter(([key]) => /^@xmlns(:|$)/.test(key));
      const namespaces = { ...place.namespaces, ...Object.fromEntries(declared) };
      place = { name: segment.key, prefix: value.$prefix ?? place.prefix, namespaces };
    }
    value = memberOf(value, segment);
  }
  return place;
}

function textOf(value: Json | undefined, what: string): string {
  if (typeof value !== "object" || value === null) return String(value ?? "");
  throw new Error(`${what} must be text, got ${describeKind(value)}`);
}

function checkedName(name: string, parent: string): string {
  if (isName(name)) return name;
  throw new Error(`${JSON.stringify(name)} in ${parent} is not an XML name`);
}

function isAside(markup: string): boolean {
  const [start, end] = markup.startsWith("<?") ? ["<?", "?>"] : ["<!--", "-->"];
  const endsAt = markup.indexOf(end, start.length);
  return markup.startsWith(start) && endsAt > 0 && endsAt === markup.length - end.length;
}

function layoutOf({ $layout = [] }: JsonObject, name: string): (string | number)[] {
  const fits = (piece: Json): piece is string | number =>
    typeof piece === "string"
      ? !piece.startsWith("<") || isAside(piece)
      : Number.isInteger(piece) && (piece as number) >= 0;
  if (Array.isArray($layout) && $layout.every(fits)) return $layout;
  throw new Error(`the $layout of ${name} must list keys, whitespace, comments and lengths of text`);
}

/** The text for each number of the layout. Text that has changed its length goes in the first. */
function runsOf(text: string, layout: readonly (string | number)[]): string[] {
  const lengths = layout.filter((piece) => typeof piece === "number");
  const characters = lengths.length > 1 ? [...text] : [];
  if (lengths.length < 2 || lengths.reduce((a, b) => a + b) !== characters.length) return [text];
  let at = 0;
  return lengths.map((length) => characters.slice(at, (at += length)).join(""));
}

/** Children take the places of their key in turn. More of them follow its last place, and new keys come last. */
function contentOf(element: JsonObject, name: string, prefix: string): string {
  const children = new Map<string, Json[]>();
  for (const [key, value] of Object.entries(element)) {
    if (!key.startsWith("@") && !NOTES.includes(key))
      children.set(checkedName(key, name), [value].flat().reverse());
  }
  const layout = layoutOf(element, name);
  const lastPlaces = new Map(layout.map((piece, at) => [piece, at]));
  const runs = runsOf(textOf(element.$text, `the $text of ${name}`), layout).reverse();
  const nextRun = (): string => escaped(runs.pop() ?? "", SPECIAL_IN_TEXT);
  let xml = layout.some((piece) => typeof piece === "number") ? "" : nextRun();
  // Whitespace waits for what it indents, and goes if that has gone.
  let space = "";
  let indent = "";

  function writeChildren(key: string, most: number): void {
    const waiting = children.get(key) ?? [];
    for (; most > 0 && waiting.length > 0; most--)
      xml += indent + elementOf(waiting.pop() as Json, key, prefix);
  }

  for (const [at, piece] of layout.entries()) {
    if (typeof piece === "string" && isBlank(piece)) {
      space += escaped(piece, SPECIAL_IN_TEXT);
      continue;
    }
    if (typeof piece === "number") xml += space + nextRun();
    else if (piece.startsWith("<")) xml += space + piece;
    else {
      indent = space;
      writeChildren(piece, lastPlaces.get(piece) === at ? Infinity : 1);
    }
    space = "";
  }
  for (const key of children.keys()) writeChildren(key, Infinity);
  return xml + space;
}

function elementOf(value: Json, key: string, parentPrefix: string): string {
  if (Array.isArray(value)) throw new Error(`${key} must be an element, got an array`);
  const element = isObject(value) ? value : { $text: value };
  const prefix = prefixOf(key) || textOf(element.$prefix ?? parentPrefix, `the $prefix of ${key}`);
  const name = prefix === "" || key.includes(":") ? key : checkedName(`${prefix}:${key}`, key);
  let tag = name;
  for (const [attribute, text] of Object.entries(element)) {
    if (!attribute.startsWith("@") || text === null) continue;
    const written = escaped(textOf(text, `${attribute} of ${name}`), SPECIAL_IN_ATTRIBUTE);
    tag += ` ${checkedName(attribute.slice(1), name)}="${written}"`;
  }
  const content = contentOf(element, name, prefix);
  return content === "" && element.$layout === undefined ? `<${tag}/>` : `<${tag}>${content}</${name}>`;
}

/** Throws unless the parser takes the document, prefixes included, and finds its root where it was put. */
function checkedDocument(before: string, root: string, after: string): string {
  const xml = before + root + after;
  const parser = new SaxesParser({ xmlns: true });
  const rootTagEnd = before.length + root.indexOf(">") + 1;
  let isFirst = true;
  parser.on("opentag", () => {
    if (isFirst && parser.position !== rootTagEnd) parser.fail("$before and $after may hold no element.");
    isFirst = false;
  });
  try {
    parser.write(xml).close();
  } catch (cause) {
    throw new Error(`the result would not be well formed: ${messageOf(cause)}`, { cause });
  }
  return xml;
}

export function writeLossless(value: Json, rootName: string | undefined, place: Place): string {
  const root = isObject(value) ? value : { $text: value };
  if (Array.isArray(value)) throw new Error("the source must be one element, got an array");
  const name = rootName ?? checkedName(textOf(root.$root ?? place.name, "$root"), "$root");
  const xml = elementOf({ ...place.namespaces, ...root }, name, textOf(place.prefix, "$prefix"));
  // The result is text, which will not be in the encoding that the source was in.
  const before = textOf(root.$before, "$before").replace(
    /^(<\?xml\s[^>]*encoding\s*=\s*["'])(?!utf-8)[^"']*/i,
    "$1UTF-8",
  );
  return checkedDocument(before, xml, textOf(root.$after, "$after"));
}
