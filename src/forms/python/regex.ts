// Translates a Python regular expression to one that matches the same texts. The two syntaxes look alike and
// differ quietly (`\d`, `$`, `.`, `[]a]`, `{,3}`), so every token is rewritten, and what has no equal is refused.

/** The pattern is malformed, or has no equal in JavaScript. */
export class PatternError extends Error {}

const UNICODE_SETS: Record<string, string> = {
  d: "\\p{Nd}",
  w: "\\p{L}\\p{N}_",
  s: "\\t-\\r\\x1c-\\x20\\x85\\p{Z}",
};
const ASCII_SETS: Record<string, string> = { d: "0-9", w: "0-9A-Za-z_", s: "\\t-\\r " };
const CONTROLS: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

const character = (point: number): string => `\\u{${point.toString(16)}}`;

class Translator {
  private at = 0;
  private readonly groups: (string | undefined)[] = [];
  private hasReference = false;
  /** Some group may end up not having matched. */
  private hasOptionalGroup = false;
  readonly flags: string;

  constructor(private readonly source: string) {
    this.flags = this.take(/(?:\(\?[aimsux]+\))+/y)?.[0] ?? "";
    if (this.has("a") && this.has("i")) throw new PatternError("the flags a and i cannot be used together");
  }

  private has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const found = token.exec(this.source);
    if (found) this.at = token.lastIndex;
    return found;
  }

  private set(letter: string): string {
    return (this.has("a") ? ASCII_SETS : UNICODE_SETS)[letter.toLowerCase()];
  }

  /** One character, written as itself or as an escape. */
  private codePoint(): number {
    const number = this.take(/\\(?:([0-7]{1,3})|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8}))/y);
    if (number) return number[1] ? parseInt(number[1], 8) : parseInt(number[0].slice(2), 16);
    const [token, letter] = this.take(/\\([^])?|[^]/uy) ?? [];
    if (token === undefined) throw new PatternError("a character class is not closed");
    if (token === "\\") throw new PatternError("it ends in a backslash");
    if (letter === undefined || !/[\da-z]/i.test(letter)) return (letter ?? token).codePointAt(0) as number;
    if (letter in CONTROLS) return CONTROLS[letter];
    throw new PatternError(`the escape \\${letter} is not supported`);
  }

  private characterClass(): string {
    const isNegated = this.take(/\^/y) !== null;
    const complements: string[] = [];
    let members = "";
    do {
      const letter = this.take(/\\([dswDSW])/y)?.[1];
      if (letter && this.take(/-(?!\])/y)) throw new PatternError(`a range cannot start at \\${letter}`);
      if (letter && letter < "a") complements.push(`|[^${this.set(letter)}]`);
      else if (letter) members += this.set(letter);
      else
        members +=
          character(this.codePoint()) + (this.take(/-(?!\])/y) ? `-${character(this.codePoint())}` : "");
    } while (!this.take(/\]/y));
    if (complements.length === 0) return `[${isNegated ? "^" : ""}${members}]`;
    const union = `[${members}]${complements.join("")}`;
    return isNegated ? `(?:(?!${union})[^])` : `(?:${union})`;
  }

  private reference(number: number): string {
    if (number < 1 || number > this.groups.length)
      throw new PatternError("it refers to a group that is not before it");
    this.hasReference = true;
    return `(?:\\${number})`;
  }

  private group(): string {
    const kind = this.take(/\?(?::|<?[=!])/y)?.[0];
    if (kind?.endsWith("!")) this.hasOptionalGroup = true;
    if (kind) return `(${kind}`;
    const referred = this.take(/\?P=(\w+)\)/y)?.[1];
    if (referred) return this.reference(this.groups.indexOf(referred) + 1);
    const name = this.take(/\?P<([\p{L}_][\p{L}\p{N}_]*)>/uy)?.[1];
    const other = name ? null : this.take(/\?[^]?/uy);
    if (other) throw new PatternError(`a group that starts with (${other[0]} is not supported`);
    this.groups.push(name);
    return "(";
  }

  private assertion(token: string): string {
    const word = `[${this.set("w")}]`;
    if (token === "\\b") return `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
    if (token === "\\B") return `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word})(?!^$))`;
    if (token === "\\A" || token === "\\Z") return token === "\\A" ? "^" : "$";
    if (token === "^") return this.has("m") ? "(?<=^|\\n)" : "^";
    return this.has("m") ? "(?=\\n|$)" : "(?=\\n?$)";
  }

  private token(): string {
    if (this.take(/\(\?#[^)]*\)/y) || (this.has("x") && this.take(/[ \t-\r]|#[^\n]*/y))) return "";
    const repeat = this.take(/(?:[*+?]|\{(?:\d+|\d*,\d*)\})[?+]?/y)?.[0];
    if (repeat && repeat.length > 1 && repeat.endsWith("+"))
      throw new PatternError(`the possessive ${repeat} is not supported`);
    if (repeat) return repeat.replace("{,", "{0,");
    const assertion = this.take(/[$^]|\\[AbBZ]/y)?.[0];
    if (assertion) return this.assertion(assertion);
    const letter = this.take(/\\([dswDSW])/y)?.[1];
    if (letter) return `[${letter < "a" ? "^" : ""}${this.set(letter)}]`;
    const number = this.take(/\\(?![0-7]{3})([1-9]\d?)/y)?.[1];
    if (number) return this.reference(Number(number));
    if (this.take(/\(/y)) return this.group();
    if (this.take(/\[/y)) return this.characterClass();
    if (this.take(/\./y)) return this.has("s") ? "[^]" : "[^\\n]";
    const sign = this.take(/[|)]/y)?.[0];
    if (sign === "|" || (sign && /^\s*[*+?{]/.test(this.source.slice(this.at)))) this.hasOptionalGroup = true;
    return sign ?? character(this.codePoint());
  }

  translate(): string {
    let translated = "";
    while (this.at < this.source.length) translated += this.token();
    // A reference to a group that did not match fails in Python, and matches nothing in JavaScript.
    if (this.hasReference && this.hasOptionalGroup) {
      throw new PatternError("a backreference is not supported beside alternatives or repeated groups");
    }
    return translated;
  }
}

/** A test that matches from the start of a text, as `re.match` does. */
export function compilePattern(source: string): (text: string) => boolean {
  const translator = new Translator(source);
  const translated = translator.translate();
  let expression: RegExp;
  try {
    expression = new RegExp(translated, translator.flags.includes("i") ? "iuy" : "uy");
  } catch (error) {
    throw new PatternError((error as Error).message.split(": ").at(-1)?.toLowerCase());
  }
  return (text) => {
    expression.lastIndex = 0;
    return expression.test(text);
  };
}
