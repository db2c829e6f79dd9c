// Reads a rule written as text, by precedence climbing. It knows the signs and no other operator: any name
// before a parenthesis is a call, so what it gives is plain JSONLogic for whichever engine runs it.

import { Limit } from "../../../assembly/ground/abi.js";
import { invalidArguments, limitFailure } from "../../../bindings/failure.js";
import type { Json } from "../../../bindings/json.js";
import { asLogicError, LogicError } from "../../../bindings/logic-error.js";
import { DEFAULT_SETTINGS } from "../../../bindings/settings.js";
import { describeKind } from "../../common/text.js";
import { Binding, bindingOf, isKeyword, isSegment, isWord, standsBare, takesPairs } from "./grammar.js";
import {
  arrayPart,
  formOf,
  objectPart,
  operationPart,
  type Part,
  type Ranges,
  rangesOf,
  scalarPart,
} from "./parts.js";
import { Scanner, stringOf, type Token } from "./scanner.js";

const CONSTANTS: Record<string, Json> = { true: true, false: false, null: null };

/** What was probably meant by a token that cannot follow a value. */
function operatorWanted({ text }: Token, closer: string): string {
  if (/^(?:=|&|\|)$/.test(text)) return `"${text}${text}"`;
  return /^(?:and|or|in)$/i.test(text) ? `"${text.toLowerCase()}"` : `an operator or ${closer}`;
}

class Parser {
  private readonly tokens: Scanner;
  /** The names that the `let`s around this place bind, each with how many bind it. */
  private readonly locals = new Map<string, number>();
  private openGroups = 0;
  private openLevels = 0;
  /** Where the last range of two different signs starts. */
  private lastRange = -1;

  constructor(text: string) {
    this.tokens = new Scanner(text);
  }

  whole(): Part {
    const part = this.expression();
    if (this.tokens.next.kind !== "end") this.tokens.refuse(operatorWanted(this.tokens.next, "the end"));
    return part;
  }

  private refuseDepth(offset: number): never {
    const { message, type } = limitFailure(Limit.RuleDepth, DEFAULT_SETTINGS);
    throw new LogicError(`${message} at ${this.tokens.placeOf(offset)}`, { type });
  }

  private operation(name: string, operands: Part | Part[], start: number): Part {
    const { end } = this.tokens;
    const held = Array.isArray(operands) ? arrayPart(operands, start, end) : operands;
    if (held.depth >= DEFAULT_SETTINGS.limits.ruleDepth) this.refuseDepth(start);
    return operationPart(name, held, start, end);
  }

  private close(sign: string, others = ""): void {
    this.tokens.expect(sign, operatorWanted(this.tokens.next, `${others}"${sign}"`));
  }

  /** The operator that comes next, if it is one that stands between operands. */
  private get sign(): string {
    const { text } = this.tokens.next;
    if (text === "not" && this.tokens.second.text === "in") return "in";
    return text === "&&" ? "and" : text === "||" ? "or" : text;
  }

  private expression(least = Binding.Choice): Part {
    const { start } = this.tokens.next;
    // Arrays and objects may nest as deep as JSON may, and each level of them comes through here.
    if (++this.openLevels > DEFAULT_SETTINGS.limits.dataDepth) this.refuseDepth(start);
    let left = this.operand();
    for (let binding; (binding = bindingOf(this.sign)) !== undefined && binding >= least;) {
      left = binding === Binding.Comparison ? this.comparison(left, start) : this.chain(left, binding, start);
    }
    if (least === Binding.Choice && this.tokens.skip("?")) {
      const chosen = this.expression();
      this.close(":");
      left = this.operation("if", [left, chosen, this.expression()], start);
    }
    this.openLevels--;
    return left;
  }

  private chain(first: Part, binding: Binding, start: number): Part {
    const name = this.sign;
    const operands = [first];
    do {
      this.tokens.take();
      operands.push(this.expression(binding + 1));
    } while (this.sign === name && !takesPairs(name) && name !== "in");
    return this.operation(name, operands, start);
  }

  /** `0 <= x < 10` is `0 <= x and x < 10`. */
  private comparison(first: Part, start: number): Part {
    const links: Part[] = [];
    for (let left = first; ;) {
      const name = this.sign;
      const from = links.length > 0 ? left.start : start;
      const isNegated = this.tokens.skip("not");
      const link = this.chain(left, Binding.Comparison, from);
      links.push(isNegated ? this.operation("!", [link], from) : link);
      if (bindingOf(this.sign) !== Binding.Comparison) break;
      left = link.members[0].members.at(-1) as Part;
      // The operand in the middle is written twice, so a range inside it would double the rule at each level.
      const isRange = /^[<>]/.test(name) && /^[<>]/.test(this.sign) && this.lastRange < left.start;
      if (!isRange) this.tokens.refuse('"and" or "or" between two comparisons');
    }
    if (links.length === 1) return links[0];
    this.lastRange = start;
    return this.operation("and", links, start);
  }

  private operand(): Part {
    const { tokens } = this;
    const { kind, text, start } = tokens.next;
    if (kind === "number") return this.number(start, "");
    if (text === "(") return this.group();
    if (tokens.skip("[")) return arrayPart(this.listUpTo("]"), start, tokens.end);
    if (tokens.skip("{")) return this.object(start);
    if (tokens.skip("if")) return this.choice(start);
    if (tokens.skip("not")) {
      const isExact = tokens.skip("...");
      const operand = this.expression(Binding.Not);
      return this.operation("!", isExact ? operand : [operand], start);
    }
    if (tokens.skip("-") && tokens.next.kind === "number") return this.number(start, "-");
    if (text === "-" || tokens.skip("!") || tokens.skip("!!"))
      return this.operation(text, [this.expression(Binding.Sign)], start);
    if (kind === "string") {
      const value = stringOf(tokens.take());
      return tokens.next.text === "(" ? this.call(value, start) : scalarPart(value, start, tokens.end);
    }
    if (Object.hasOwn(CONSTANTS, text)) return scalarPart(CONSTANTS[text], start, tokens.take().end);
    if (kind === "name" && (text === "this" || !isKeyword(text))) return this.named();
    if ((text === "?:" || bindingOf(text) !== undefined) && tokens.second.text === "(")
      return this.call(tokens.take().text, start);
    return tokens.refuse("a value");
  }

  private number(start: number, sign: string): Part {
    const digits = this.tokens.next.text;
    if (/^0\d/.test(digits)) this.tokens.refuse("a number without a leading zero, or a string");
    const value = Number(sign + digits);
    const isAltered = /^\d+$/.test(digits) && `${Math.abs(value)}` !== digits;
    if (!isAltered && !Number.isFinite(value)) this.tokens.refuse("a number that a double can hold");
    // As a number, a long integer would lose digits.
    const rule = isAltered ? (BigInt(sign + digits) as unknown as Json) : value;
    return scalarPart(rule, start, this.tokens.take().end);
  }

  private group(): Part {
    if (++this.openGroups > DEFAULT_SETTINGS.limits.ruleDepth) this.refuseDepth(this.tokens.next.start);
    this.tokens.take();
    const part = this.expression();
    this.close(")");
    this.openGroups--;
    return part;
  }

  private listUpTo(closer: string, member = (): Part => this.expression()): Part[] {
    const members: Part[] = [];
    while (this.tokens.next.text !== closer) {
      members.push(member());
      if (!this.tokens.skip(",")) break;
    }
    this.close(closer, '"," or ');
    return members;
  }

  private object(start: number): Part {
    const { tokens } = this;
    const keys = new Set<string>();
    const members = this.listUpTo("}", () => {
      const { kind, text } = tokens.next;
      if (kind !== "string" && !isWord(text)) tokens.refuse('a key or "}"');
      const key = kind === "string" ? stringOf(tokens.next) : text;
      if (keys.has(key)) tokens.refuse("a key that the object does not have yet");
      keys.add(key);
      tokens.take();
      tokens.expect(":");
      return this.expression();
    });
    return objectPart([...keys], members, start, tokens.end);
  }

  private choice(start: number): Part {
    const operands: Part[] = [];
    for (;;) {
      operands.push(this.expression());
      this.close("then");
      operands.push(this.expression());
      if (!this.tokens.skip("else")) break;
      if (this.tokens.skip("if")) continue;
      operands.push(this.expression());
      break;
    }
    return this.operation("if", operands, start);
  }

  /** `f(...x)` is `{"f": x}` exactly, for the few rules in which an array around `x` would matter. */
  private call(name: string, start: number): Part {
    this.tokens.take();
    if (this.tokens.skip("...")) {
      const held = this.expression();
      this.close(")");
      return this.operation(name, held, start);
    }
    const operands = this.listUpTo(")");
    const isBare = operands.length === 1 && standsBare(name, formOf(operands[0]));
    return this.operation(name, isBare ? operands[0] : operands, start);
  }

  private named(): Part {
    const { text, start } = this.tokens.take();
    const { next } = this.tokens;
    if (next.text === "(") return this.call(text === "boolean" ? "!!" : text, start);
    if (text === "let" && next.kind === "name" && this.tokens.second.text === "=")
      return this.bindings(start);
    return this.path(text, start);
  }

  /** `let a = 1, b = a + 1; a * b` */
  private bindings(start: number): Part {
    const { tokens, locals } = this;
    const names = new Set<string>();
    const rules: Part[] = [];
    do {
      const name = tokens.next.text;
      if (!isWord(name) || isKeyword(name) || names.has(name)) tokens.refuse("a new name");
      tokens.take();
      tokens.expect("=");
      rules.push(this.expression());
      names.add(name);
      locals.set(name, (locals.get(name) ?? 0) + 1);
    } while (tokens.skip(","));
    const bound = objectPart([...names], rules, start, tokens.end);
    this.close(";", '"," or ');
    const body = this.expression();
    for (const name of names) locals.set(name, (locals.get(name) as number) - 1);
    return this.operation("let", [bound, body], start);
  }

  /** `a.b[0]` is a `var`. With a computed key, or one that a dotted path cannot spell, it is a `val`. */
  private path(name: string, start: number): Part {
    const { tokens } = this;
    const keysOf = (text: string): Part[] => text.split(".").map((key) => scalarPart(key, start, tokens.end));
    const keys = keysOf(name);
    const isLocal = Boolean(this.locals.get(keys[0].rule as string));
    if (keys[0].rule === "this") keys.shift();
    while (tokens.skip("[")) {
      keys.push(this.expression());
      this.close("]");
      if (!tokens.skip(".")) continue;
      if (tokens.next.kind !== "name") tokens.refuse("a key after the dot");
      for (const key of keysOf(tokens.take().text)) keys.push(key);
    }
    const isDotted = keys.every(({ rule }) =>
      typeof rule === "string" ? /^[^.\\/]+$/.test(rule) : isIndex(rule),
    );
    if (isLocal && !isDotted)
      tokens.refuse("only written keys without dots after a name of let", start, tokens.end);
    if (!isDotted) return this.operation("val", keys, start);
    const path = scalarPart(keys.map(({ rule }) => rule).join("."), start, tokens.end);
    return this.operation(isLocal ? "local" : "var", path, start);
  }
}

function isIndex(key: Json): boolean {
  return typeof key === "number" && isSegment(`${key}`);
}

function parse(text: string): Part {
  try {
    if (typeof text === "string") return new Parser(text).whole();
    throw invalidArguments(`the expression must be a string, got ${describeKind(text)}`);
  } catch (error) {
    throw asLogicError(error);
  }
}

/** Reads a rule written as `Rule.toString` writes it, such as `age >= 18 and verified`, into plain JSONLogic. */
export function parseExpression(text: string): Json {
  return parse(text).rule;
}

/** For each JSON Pointer into `parseExpression(text)`, the offsets of the text that it was read from. */
export function expressionRanges(text: string): Ranges {
  return rangesOf(parse(text));
}
