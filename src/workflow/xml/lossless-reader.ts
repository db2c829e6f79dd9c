// XML as JSON from which the document can be written again. Elements have the paths that the plain reader
// gives them, and what that drops is kept in keys that start with `$`, which no XML name does:
//
//   $root            the root's name, without its prefix
//   $before, $after  the text on either side of the root
//   $prefix          an element's prefix, where it is not its parent's
//   $layout          an element's content in order: a child's key; whitespace, a comment or a processing
//                    instruction as written; or a number, for so many characters of `$text`

import type { JsonObject } from "../../common/objects.js";
import type { Arrays } from "./arrays.js";
import { addChild, type Attributes, type ElementReader, scan } from "./scan.js";
import { decoded, isBlank, localName, prefixOf } from "./syntax.js";

type Piece = { text: string } | string;

class LosslessElement implements ElementReader {
  readonly content: JsonObject = {};
  private readonly pieces: Piece[] = [];
  private hasChildren = false;

  constructor(
    private readonly prefix: string,
    attributes: Attributes,
    private readonly arrays: Arrays,
  ) {
    for (const [name, value] of attributes) this.content[`@${name}`] = value;
  }

  text(raw: string): void {
    this.cdata(decoded(raw));
  }

  cdata(text: string): void {
    const last = this.pieces.at(-1);
    if (typeof last === "object") last.text += text;
    else this.pieces.push({ text });
  }

  aside(markup: string): void {
    this.pieces.push(markup);
  }

  child(name: string, attributes: Attributes): ElementReader {
    const child = new LosslessElement(prefixOf(name), attributes, this.arrays.inside(localName(name)));
    if (child.prefix !== this.prefix) child.content.$prefix = child.prefix;
    addChild(this.content, name, child.content, this.arrays);
    this.pieces.push(localName(name));
    this.hasChildren = true;
    return child;
  }

  close(isSelfClosing: boolean): void {
    const { pieces, content } = this;
    const texts = pieces.flatMap((piece) => (typeof piece === "string" ? [] : piece.text));
    const isIndented = this.hasChildren && texts.every(isBlank);
    if (texts.length > 0 && !isIndented) content.$text = texts.join("");
    const isPlain = isSelfClosing || (pieces.length === 1 && (this.hasChildren || texts.length === 1));
    if (isPlain) return;
    content.$layout = pieces.map((piece) =>
      typeof piece === "string" ? piece : isIndented ? piece.text : [...piece.text].length,
    );
  }
}

export function readLossless(xml: string, arrays: Arrays): JsonObject {
  const readRoot = (name: string, attributes: Attributes): ElementReader => {
    const element = new LosslessElement(prefixOf(name), attributes, arrays.inside(localName(name)));
    Object.assign(element.content, { $root: localName(name), $prefix: prefixOf(name) });
    return element;
  };
  const { root, before, after } = scan(xml, readRoot, true);
  if (before) root.$before = before;
  if (after) root.$after = after;
  return root;
}
