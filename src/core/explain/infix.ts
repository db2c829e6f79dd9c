// A rule as people would write it, `age >= 18 and country in ["US", "CA"]`, and as `parseExpression` reads it.

import { isObject, type JsonObject } from "../../common/objects.js";
import { cutAt } from "../../common/text.js";
import { Binding, bindingOf, isKeyword, isWord, standsBare, takesPairs } from "../expression/grammar.js";
import { dottedPathOf, keyedPathOf } from "./paths.js";
import { COMPARISONS, QUANTIFIERS, type Syntax } from "./syntax.js";

/** `a - b - c` is read back nested, so a longer run would be too deep. */
const LONGEST_RUN_OF_PAIRS = 16;

const isName = (text: string): boolean => isWord(text) && !isKeyword(text);

/** Whether a `let` can be written as `let a = 1; a`. */
function hasPlainNames({ operands, isListed }: Syntax): boolean {
  const { kind, keys = [] } = operands[0] ?? {};
  return isListed && operands.length === 2 && kind === "object" && keys.length <= 64 && keys.every(isName);
}

function someBinder({ binder }: Syntax, test: (binder: Syntax) => boolean): boolean {
  return binder !== undefined && (test(binder) || someBinder(binder, test));
}

function keysOf(node: Syntax): readonly string[] | undefined {
  const { kind, operands, language } = node;
  if (kind === "var" || kind === "local") {
    const path = operands.length > 1 ? undefined : dottedPathOf(operands[0]);
    return path?.scopesUp === 0 ? path.keys : undefined;
  }
  const path = kind === "val" && operands[0]?.kind !== "array" ? keyedPathOf(node) : undefined;
  // It is read back as a `var`, which in some dialects finds more.
  const isAlike = !language.readsProperties || !path?.keys.some((key) => /^(\d+|length)$/.test(key));
  return path && !path.goesOn && isAlike ? path.keys : undefined;
}

/** The node as a dotted path, if that cannot be taken for anything else. */
function barePathOf(node: Syntax): string | undefined {
  const keys = keysOf(node);
  if (!keys) return undefined;
  const isLocal = node.kind === "local";
  if (keys.length === 0) return isLocal ? undefined : "this";
  const isBound = someBinder(node, ({ operands }) => operands[0].keys?.includes(keys[0]) ?? false);
  if (isLocal ? !isBound || someBinder(node, (binder) => !hasPlainNames(binder)) : isBound) return undefined;
  const path = keys.join(".");
  const isSpelt = keys.every((key, i) => isWord(key) || (i > 0 && /^\d+$/.test(key)));
  return isSpelt && !isKeyword(path) && keys[0] !== "this" ? path : undefined;
}

/** Whether a test of its value is the same as one of its first item, where it is an array. */
function isTestedAlike({ kind, operands }: Syntax): boolean {
  if (kind === "and" || kind === "or") return operands.every(isTestedAlike);
  if (kind === "missing") return operands.every(({ rule }) => typeof rule === "string" && rule !== "");
  return [...COMPARISONS, ...QUANTIFIERS, "in", "!", "!!", "exists"].includes(kind);
}

/** Whether `name(operand)` would be read back with or without an array around the operand, to other effect. */
function needsExactForm({ kind, name = "", rule, operands, isListed, language }: Syntax): boolean {
  if (kind === "preserve") {
    const held = (rule as JsonObject).preserve;
    return language.followsEngine && Array.isArray(held) && held.length === 1 && !Array.isArray(held[0]);
  }
  if (operands.length !== 1 || operands[0].kind === "array") return false;
  const isReadBare = standsBare(name, isObject(operands[0].rule) ? "object" : "scalar");
  if (isReadBare !== isListed) return false;
  if (!operands[0].isLiteral && language.spreading.includes(kind))
    return (kind !== "!" && kind !== "!!") || !isTestedAlike(operands[0]);
  return !isListed && language.operators.get(kind)?.needsList === true;
}

/** The form that the node is written in. `Atom` is a literal, a path or a call. */
function bindingFor(node: Syntax): Binding {
  const { kind, name = "", text, operands, language } = node;
  const count = operands.length;
  if (kind === "literal") return text?.startsWith("-") ? Binding.Sign : Binding.Atom;
  if (count === 1 && kind === "!" && !(node.isListed && needsExactForm(node))) return Binding.Not;
  if (count === 1 && kind === "-" && operands[0].kind !== "array" && !needsExactForm(node))
    return Binding.Sign;
  if (count < 2) return Binding.Atom;
  if (kind === "if" || (kind === "?:" && count === 3) || (kind === "let" && hasPlainNames(node)))
    return Binding.Choice;
  const isRun = kind === name && language.chainsArithmetic && count <= LONGEST_RUN_OF_PAIRS;
  if (count > 2 && (name === "in" || (takesPairs(name) && !isRun))) return Binding.Atom;
  // A custom operator that replaces a sign is still written as one.
  return bindingOf(name) ?? Binding.Atom;
}

function calleeOf({ kind, name = "" }: Syntax): string {
  if (kind === "!!") return "boolean";
  const isSign = name === "?:" || (name !== "-" && bindingOf(name) !== undefined);
  return (isName(name) && name !== "boolean") || (isSign && kind === name) ? name : JSON.stringify(name);
}

/** It stops at `longest`, so the beginning of a large rule costs little. */
class Writer {
  text = "";

  constructor(private readonly longest: number) {}

  private put(text: string): void {
    this.text += text.slice(0, this.longest - this.text.length);
  }

  private each(nodes: readonly Syntax[], separator: string, write: (node: Syntax, i: number) => void): void {
    for (let i = 0; i < nodes.length && this.text.length < this.longest; i++) {
      if (i > 0) this.put(separator);
      write(nodes[i], i);
    }
  }

  private list(open: string, nodes: readonly Syntax[], close: string, label?: (i: number) => string): void {
    this.put(open);
    this.each(nodes, ", ", (node, i) => {
      if (label) this.put(label(i));
      this.write(node);
    });
    this.put(close);
  }

  private choice({ kind, operands }: Syntax): void {
    if (kind === "let") {
      this.list("let ", operands[0].operands, "; ", (i) => `${operands[0].keys?.[i]} = `);
      return this.write(operands[1]);
    }
    this.each(operands, " ", (operand, i) => {
      this.put(i % 2 === 1 ? "then " : i === operands.length - 1 ? "else " : i > 0 ? "else if " : "if ");
      this.write(operand, Binding.Or);
    });
  }

  private chain({ kind, name, operands }: Syntax, binding: Binding): void {
    // `a + b + c` is read back as one sum, which may fail otherwise than two do.
    const wouldMerge = operands[0].name === name && !takesPairs(name as string);
    let [first, rest]: Binding[] = [kind === name && !wouldMerge ? binding : binding + 1, binding + 1];
    // Few readers know how `and` binds beside `or`, or `??` beside anything, so those are spelled out.
    if (binding <= Binding.And) first = rest = Binding.Not;
    if (binding === Binding.Comparison) first = rest = Binding.Sum;
    if (binding === Binding.Fallback) first = rest = Binding.Sign;
    this.each(operands, ` ${name} `, (operand, i) => this.write(operand, i === 0 ? first : rest));
  }

  private atom(node: Syntax): void {
    const { kind, text, operands, keys = [], isListed } = node;
    const isExact = needsExactForm(node);
    if (kind === "preserve")
      return this.put(`preserve(${isExact ? `...${text}` : isListed ? text?.slice(1, -1) : text})`);
    if (node.definition !== undefined) return this.put(`$ref(${JSON.stringify(node.definition)})`);
    if (kind === "array") return this.list("[", operands, "]");
    if (kind === "object") return this.list("{", operands, "}", (i) => `${JSON.stringify(keys[i])}: `);
    const whole = text ?? barePathOf(node);
    if (whole !== undefined) this.put(whole);
    else if (isExact && isListed) this.list(`${calleeOf(node)}(...[`, operands, "])");
    else this.list(`${calleeOf(node)}(${isExact ? "..." : ""}`, operands, ")");
  }

  write(node: Syntax, needed = Binding.Choice): void {
    const binding = bindingFor(node);
    if (binding < needed) this.put("(");
    if (binding === Binding.Atom || node.kind === "literal") {
      this.atom(node);
    } else if (binding === Binding.Not || binding === Binding.Sign) {
      this.put(binding === Binding.Not ? "not " : "-");
      if (needsExactForm(node)) this.put("...");
      const [operand] = node.operands;
      // `-1` would be read back as a literal.
      const isNumber = operand.kind === "literal" && /^\d/.test(operand.text ?? "");
      if (binding === Binding.Sign && isNumber) this.list("(", [operand], ")");
      else this.write(operand, binding === Binding.Not ? Binding.Sign : Binding.Atom);
    } else if (binding === Binding.Choice) {
      this.choice(node);
    } else {
      this.chain(node, binding);
    }
    if (binding < needed) this.put(")");
  }
}

/** The node as text, cut short with "…" past `longest` characters. */
export function infix(node: Syntax, longest = Infinity): string {
  const writer = new Writer(longest + 1);
  writer.write(node);
  return writer.text.length > longest ? cutAt(writer.text, longest) : writer.text;
}
