// Cuts the text of an expression into tokens, one at a time.

import { LogicError } from "../../../bindings/logic-error.js";
import { cutAt } from "../../common/text.js";

export interface Token {
  /** A name is a word or a dotted path. */
  readonly kind: "name" | "number" | "string" | "sign" | "end";
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const SPACE = /\s*/y;
const COMMENT = /\/\/.*/y;
const NAME = /[\p{L}_$][\p{L}\p{M}\p{N}_$.]*/uy;
const NUMBER = /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const SIGN = /[=!]==?|[<>]=?|&&|\|\||\?[?:]|!!|\.\.\.|[^]/uy;
const PLAIN_LETTERS = /[^"'\\\n\r]*/y;
const ESCAPE = /\\(?:["'\\/bfnrt]|u[\da-fA-F]{4})/y;
const ESCAPED: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
const LONGEST_QUOTE = 40;

/** The text that a string token stands for. */
export function stringOf({ text }: Token): string {
  return text
    .slice(1, -1)
    .replace(/\\(u....|.)/g, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPED[code] ?? code),
    );
}

export class Scanner {
  /** The token that has not been taken yet. */
  next: Token;
  /** Where the last token that was taken ends. */
  end = 0;

  constructor(private readonly text: string) {
    this.next = this.tokenFrom(0);
  }

  /** Columns count code points, as those of the engine's JSON reader do. */
  placeOf(offset: number): string {
    const lines = this.text.slice(0, offset).split(/\r\n?|\n/);
    const column = lines[lines.length - 1].replace(/[\ud800-\udbff][\udc00-\udfff]/g, " ").length + 1;
    return `line ${lines.length}, column ${column}`;
  }

  refuse(wanted: string, start = this.next.start, end = this.next.end): never {
    const found = this.text.slice(start, end);
    const quoted = JSON.stringify(found.length > LONGEST_QUOTE ? cutAt(found, LONGEST_QUOTE) : found);
    const got = start < this.text.length ? quoted : "the end of the text";
    throw new LogicError(`Parse error: expected ${wanted}, got ${got} at ${this.placeOf(start)}`, {
      type: "Parse Error",
    });
  }

  /** Where a match from `start` ends, which is `start` if there is none. */
  private past(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : start;
  }

  private pastString(start: number): number {
    const quote = this.text[start];
    for (let at = start + 1; ;) {
      at = this.past(PLAIN_LETTERS, at);
      const letter = this.text[at];
      if (letter === quote) return at + 1;
      const end = letter === '"' || letter === "'" ? at + 1 : this.past(ESCAPE, at);
      if (end > at) at = end;
      else if (letter === "\\") this.refuse("an escape such as \\n, or \\\\ for a backslash", at, at + 2);
      else this.refuse(`the closing ${quote} of the string`, at, at + 1);
    }
  }

  private tokenFrom(offset: number): Token {
    let start = this.past(SPACE, offset);
    while (this.text.startsWith("//", start)) start = this.past(SPACE, this.past(COMMENT, start));
    const token = (kind: Token["kind"], end: number): Token => ({
      kind,
      text: this.text.slice(start, end),
      start,
      end,
    });
    const first = this.text[start];
    if (first === undefined) return token("end", start);
    if (first === '"' || first === "'") return token("string", this.pastString(start));
    if (first >= "0" && first <= "9") return token("number", this.past(NUMBER, start));
    const nameEnd = this.past(NAME, start);
    if (nameEnd === start) return token("sign", this.past(SIGN, start));
    const name = token("name", nameEnd);
    const gap = /\.(?:\.|$)/.exec(name.text);
    if (gap) this.refuse("a key after the dot", start + gap.index + 1, start + gap.index + 2);
    return name;
  }

  /** The token after `next`. */
  get second(): Token {
    return this.tokenFrom(this.next.end);
  }

  take(): Token {
    const token = this.next;
    this.end = token.end;
    this.next = this.tokenFrom(token.end);
    return token;
  }

  /** Takes the next token if it is this sign or word. */
  skip(text: string): boolean {
    if (this.next.text !== text) return false;
    this.take();
    return true;
  }

  expect(text: string, wanted = `"${text}"`): void {
    if (!this.skip(text)) this.refuse(wanted);
  }
}
