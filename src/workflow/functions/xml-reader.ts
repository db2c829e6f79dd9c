// XML as JSON. The parser decides what is well formed, and never expands a doctype's entities. Text is taken
// from the source at the positions that it reports, because runs are trimmed before their references are decoded.

import { SaxesParser } from "saxes";
import { getOwn, type JsonObject, setOwn } from "../../common/objects.js";
import { DEEPEST } from "../message.js";

/** Repeated elements add an array to each level. */
const DEEPEST_ELEMENT = DEEPEST / 2;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function decode(raw: string): string {
  return raw.replace(/&(#?)(\w+);/g, (_, isNumeric: string, name: string) =>
    isNumeric ? String.fromCodePoint(Number(`0${name}`)) : ENTITIES[name],
  );
}

function trimStart(raw: string): string {
  return raw.replace(/^[ \t\r\n]+/, "");
}

function trimEnd(raw: string): string {
  let end = raw.length;
  while (end > 0 && " \t\r\n".includes(raw[end - 1])) end--;
  return raw.slice(0, end);
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

class OpenElement {
  readonly content: JsonObject = {};
  /** The source since the last tag or CDATA section. */
  raw = "";
  /** The current run up to the end of its last CDATA section, if it has one. */
  private settled: string | undefined;
  private readonly runs: string[] = [];

  addCdata(text: string): void {
    this.settled =
      (this.settled === undefined ? decode(trimStart(this.raw)) : this.settled + decode(this.raw)) + text;
    this.raw = "";
  }

  endRun(): void {
    const rest = decode(trimEnd(this.settled === undefined ? trimStart(this.raw) : this.raw));
    if (this.settled !== undefined || rest !== "") this.runs.push((this.settled ?? "") + rest);
    this.settled = undefined;
    this.raw = "";
  }

  addChild(name: string, child: JsonObject): void {
    const earlier = getOwn(this.content, name);
    if (Array.isArray(earlier)) earlier.push(child);
    else setOwn(this.content, name, earlier === undefined ? child : [earlier, child]);
  }

  close(): void {
    this.endRun();
    const { runs } = this;
    if (runs.length > 0) this.content.$text = runs.length === 1 ? runs[0] : runs.filter(trimStart).join(" ");
  }
}

export function readXml(source: string): JsonObject {
  const xml = source.replace(/^\ufeff?[ \t\r\n]*/, "");
  const parser = new SaxesParser();
  const open: OpenElement[] = [];
  let root: JsonObject = {};
  let starting = new OpenElement();
  let cursor = 0;

  /** Takes the text before the markup that the parser has just read, and moves past that markup. */
  function passMarkup(): OpenElement | undefined {
    const element = open.at(-1);
    if (element) element.raw += xml.slice(cursor, xml.indexOf("<", cursor));
    cursor = xml.indexOf(">", parser.position - 1) + 1;
    return element;
  }

  parser.on("comment", passMarkup);
  parser.on("processinginstruction", passMarkup);
  parser.on("cdata", () => {
    const start = xml.indexOf("<", cursor) + "<![CDATA[".length;
    passMarkup()?.addCdata(xml.slice(start, cursor - "]]>".length));
  });
  parser.on("attribute", ({ name }) => {
    const end = parser.position - 1;
    const raw = xml.slice(xml.lastIndexOf(xml[end], end - 1) + 1, end);
    starting.content[`@${name.startsWith("xmlns:") ? name : localName(name)}`] = decode(raw);
  });
  parser.on("opentag", ({ name }) => {
    const parent = passMarkup();
    parent?.endRun();
    if (parent) parent.addChild(localName(name), starting.content);
    else root = starting.content;
    if (open.push(starting) > DEEPEST_ELEMENT)
      parser.fail(`elements are nested more than ${DEEPEST_ELEMENT} deep.`);
    starting = new OpenElement();
  });
  parser.on("closetag", ({ isSelfClosing }) => {
    if (!isSelfClosing) passMarkup();
    open.pop()?.close();
  });
  parser.write(xml).close();
  return root;
}
