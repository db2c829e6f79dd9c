// XML as the JSON that dataflow-rs makes of it: without prefixes, and with each run of text trimmed.

import type { JsonObject } from "../../common/objects.js";
import type { Arrays } from "./arrays.js";
import { addChild, type Attributes, type ElementReader, scan } from "./scan.js";
import { decoded, localName } from "./syntax.js";

function trimStart(raw: string): string {
  return raw.replace(/^[ \t\r\n]+/, "");
}

function trimEnd(raw: string): string {
  let end = raw.length;
  while (end > 0 && " \t\r\n".includes(raw[end - 1])) end--;
  return raw.slice(0, end);
}

class PlainElement implements ElementReader {
  readonly content: JsonObject = {};
  /** The source since the last tag or CDATA section. */
  private raw = "";
  /** The current run up to the end of its last CDATA section, if it has one. */
  private settled: string | undefined;
  private readonly runs: string[] = [];

  constructor(
    attributes: Attributes,
    private readonly arrays: Arrays,
  ) {
    for (const [name, value] of attributes)
      this.content[`@${name.startsWith("xmlns:") ? name : localName(name)}`] = value;
  }

  text(raw: string): void {
    this.raw += raw;
  }

  cdata(text: string): void {
    this.settled =
      (this.settled === undefined ? decoded(trimStart(this.raw)) : this.settled + decoded(this.raw)) + text;
    this.raw = "";
  }

  aside(): void {}

  child(name: string, attributes: Attributes): ElementReader {
    this.endRun();
    const child = new PlainElement(attributes, this.arrays.inside(localName(name)));
    addChild(this.content, name, child.content, this.arrays);
    return child;
  }

  close(): void {
    this.endRun();
    const { runs } = this;
    if (runs.length > 0) this.content.$text = runs.length === 1 ? runs[0] : runs.filter(trimStart).join(" ");
  }

  private endRun(): void {
    const rest = decoded(trimEnd(this.settled === undefined ? trimStart(this.raw) : this.raw));
    if (this.settled !== undefined || rest !== "") this.runs.push((this.settled ?? "") + rest);
    this.settled = undefined;
    this.raw = "";
  }
}

export function readPlain(xml: string, arrays: Arrays): JsonObject {
  return scan(xml, (name, attributes) => new PlainElement(attributes, arrays.inside(localName(name)))).root;
}
