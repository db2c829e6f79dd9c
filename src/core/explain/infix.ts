// A rule as people would write it: `age >= 18 and country in ["US", "CA"]`.

import { COMPARISONS, type Syntax } from "./syntax.js";

/** How tightly a form binds. An operand that binds less than its place needs gets parentheses. */
const enum Binding {
  Choice,
  Or,
  And,
  Not,
  Comparison,
  Fallback,
  Sum,
  Product,
  Sign,
  Atom,
}

type Phrase = readonly [text: string, binding: Binding];

const CHAINS = new Map<string, Binding>([
  ["or", Binding.Or],
  ["and", Binding.And],
  ["??", Binding.Fallback],
  ["+", Binding.Sum],
  ["-", Binding.Sum],
  ["*", Binding.Product],
  ["/", Binding.Product],
  ["%", Binding.Product],
]);

const WORD = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;
const KEYWORDS = /^(and|or|not|in|if|then|else|true|false|null|this)$/;

/** The keys as a dotted path, if that cannot be taken for anything else. */
function barePath(keys: unknown[]): string | undefined {
  if (keys.length === 0) return "this";
  const isBare = (key: unknown, i: number): boolean =>
    typeof key !== "object" &&
    typeof key !== "boolean" &&
    (WORD.test(`${key}`) || (i > 0 && /^\d+$/.test(`${key}`)));
  return keys.every(isBare) && !KEYWORDS.test(keys.join(".")) ? keys.join(".") : undefined;
}

function pathOf({ kind, operands }: Syntax): string | undefined {
  if (kind === "val") return barePath(operands.map(({ rule }) => rule));
  const path = operands[0]?.rule ?? "";
  if (operands.length > 1 || typeof path === "object") return undefined;
  return barePath(path === "" ? [] : typeof path === "string" ? path.split(".") : [path]);
}

function within(node: Syntax, needed: Binding): string {
  const [text, binding] = phraseOf(node);
  return binding < needed ? `(${text})` : text;
}

function listOf(nodes: readonly Syntax[]): string {
  return nodes.map(infix).join(", ");
}

function choiceOf(operands: readonly Syntax[]): string {
  const parts = operands.map((operand, i) => {
    const text = within(operand, Binding.Or);
    if (i % 2 === 1) return `then ${text}`;
    return i === operands.length - 1 ? `else ${text}` : `${i > 0 ? "else " : ""}if ${text}`;
  });
  return parts.join(" ");
}

function operationOf(node: Syntax): Phrase | undefined {
  const { operands, name = "" } = node;
  // A custom operator that replaces a sign is still written as one.
  const kind = node.kind === "custom" && (CHAINS.has(name) || COMPARISONS.includes(name)) ? name : node.kind;
  const joined = (first: Binding, rest: Binding): string =>
    operands.map((operand, i) => within(operand, i === 0 ? first : rest)).join(` ${kind} `);
  if (kind === "var" || kind === "val") {
    const path = pathOf(node);
    return path === undefined ? undefined : [path, Binding.Atom];
  }
  if (operands.length === 1 && kind === "!") return [`not ${within(operands[0], Binding.Sign)}`, Binding.Not];
  if (operands.length === 1 && kind === "-" && operands[0].kind !== "array") {
    return [`-${within(operands[0], Binding.Atom)}`, Binding.Sign];
  }
  if (operands.length < 2) return undefined;
  if (kind === "if" || (kind === "?:" && operands.length === 3)) return [choiceOf(operands), Binding.Choice];
  if (COMPARISONS.includes(kind) || (kind === "in" && operands.length === 2)) {
    return [joined(Binding.Sum, Binding.Sum), Binding.Comparison];
  }
  const binding = CHAINS.get(kind);
  if (binding === undefined) return undefined;
  // Few readers know how `and` binds beside `or`, or `??` beside anything, so those are spelled out.
  if (binding <= Binding.And) return [joined(Binding.Not, Binding.Not), binding];
  return [
    binding === Binding.Fallback ? joined(Binding.Sign, Binding.Sign) : joined(binding, binding + 1),
    binding,
  ];
}

function wholePhraseOf(node: Syntax): Phrase {
  const { kind, text, operands, keys = [], name = "" } = node;
  if (text !== undefined) return [text, text.startsWith("-") ? Binding.Sign : Binding.Atom];
  // What an unknown operator holds is never compiled, so it is shown as written.
  if (kind === "unknown") return [JSON.stringify(node.rule), Binding.Atom];
  if (kind === "array") return [`[${listOf(operands)}]`, Binding.Atom];
  if (kind === "object") {
    return [
      `{${operands.map((value, i) => `${JSON.stringify(keys[i])}: ${infix(value)}`).join(", ")}}`,
      Binding.Atom,
    ];
  }
  const isOurs = kind === name;
  const callee = kind === "!!" ? "boolean" : isOurs || WORD.test(name) ? name : JSON.stringify(name);
  return operationOf(node) ?? [`${callee}(${listOf(operands)})`, Binding.Atom];
}

/** More than any message shows of an expression. */
export const LONGEST_BEGINNING = 256;
const beginnings = /* @__PURE__ */ new WeakMap<Syntax, Phrase>();
let wantsBeginnings = false;

function phraseOf(node: Syntax): Phrase {
  if (!wantsBeginnings) return wholePhraseOf(node);
  let beginning = beginnings.get(node);
  if (!beginning) {
    const [text, binding] = wholePhraseOf(node);
    beginnings.set(node, (beginning = [text.slice(0, LONGEST_BEGINNING), binding]));
  }
  return beginning;
}

/** The start of `infix(node)`. Asking it of every node of a deep rule costs no more than writing the rule once. */
export function beginningOf(node: Syntax): string {
  wantsBeginnings = true;
  try {
    return infix(node);
  } finally {
    wantsBeginnings = false;
  }
}

export function infix(node: Syntax): string {
  return phraseOf(node)[0];
}
