// An XML document, piece by piece. The parser decides what is well formed, and never expands a doctype's
// entities. Text is taken from the source at the positions that it reports, because a reader may have to trim
// it before its references are decoded.

import { SaxesParser } from "saxes";
import { getOwn, type JsonObject, setOwn } from "../../common/objects.js";
import { DEEPEST } from "../message.js";
import type { Arrays } from "./arrays.js";
import { localName } from "./syntax.js";

/** Repeated elements add an array to each level. */
const DEEPEST_ELEMENT = DEEPEST / 2;

/** Makes JSON of one element, from what is inside it. */
export interface ElementReader {
  readonly content: JsonObject;
  /** Text as it is written, with its references. */
  text(raw: string): void;
  cdata(text: string): void;
  /** A comment or a processing instruction, as it is written. */
  aside(markup: string): void;
  child(name: string, attributes: Attributes): ElementReader;
  close(isSelfClosing: boolean): void;
}

export type Attributes = [name: string, value: string][];

/** Puts a child under its name, which holds an array if it is repeated or is one of `arrays`. */
export function addChild(parent: JsonObject, name: string, child: JsonObject, arrays: Arrays): void {
  const key = localName(name);
  const earlier = getOwn(parent, key);
  if (Array.isArray(earlier)) earlier.push(child);
  else if (earlier !== undefined) setOwn(parent, key, [earlier, child]);
  else setOwn(parent, key, arrays.has(key) ? [child] : child);
}

/** The root's content, and the text on either side of that element. `xmlns` refuses an undeclared prefix. */
export function scan(
  source: string,
  readRoot: ElementReader["child"],
  xmlns = false,
): { root: JsonObject; before: string; after: string } {
  const xml = source.replace(/^\ufeff?[ \t\r\n]*/, "").replace(/\r\n?/g, "\n");
  const parser = new SaxesParser({ xmlns });
  const open: ElementReader[] = [];
  const document = { root: {}, before: "", after: "" };
  let attributes: Attributes = [];
  let cursor = 0;

  /** Hands over the text before the markup that the parser has just read, and moves past that markup. */
  function passMarkup(): string {
    const start = xml.indexOf("<", cursor);
    if (start > cursor) open.at(-1)?.text(xml.slice(cursor, start));
    cursor = xml.indexOf(">", parser.position - 1) + 1;
    return xml.slice(start, cursor);
  }

  function passAside(): void {
    const markup = passMarkup();
    open.at(-1)?.aside(markup);
  }

  parser.on("comment", passAside);
  parser.on("processinginstruction", passAside);
  parser.on("cdata", (text) => {
    passMarkup();
    open.at(-1)?.cdata(text);
  });
  parser.on("attribute", ({ name, value }) => attributes.push([name, value]));
  parser.on("opentag", ({ name }) => {
    passMarkup();
    const element = open.at(-1)?.child(name, attributes) ?? readRoot(name, attributes);
    if (open.length === 0) {
      document.root = element.content;
      document.before = xml.slice(0, xml.lastIndexOf("<", cursor - 1));
    }
    if (open.push(element) > DEEPEST_ELEMENT)
      parser.fail(`elements are nested more than ${DEEPEST_ELEMENT} deep.`);
    attributes = [];
  });
  parser.on("closetag", ({ isSelfClosing }) => {
    if (!isSelfClosing) passMarkup();
    open.pop()?.close(isSelfClosing);
    if (open.length === 0) document.after = xml.slice(cursor);
  });
  parser.write(xml).close();
  return document;
}
