// What the reader and the writer of rules as text must agree on.

/** How tightly a form binds. An operand that binds less than its place needs gets parentheses. */
export const enum Binding {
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

/** The binding of an operator that stands between its operands. */
export function bindingOf(name: string): Binding | undefined {
  if (name === "or") return Binding.Or;
  if (name === "and") return Binding.And;
  if (/^(?:[=!]==?|[<>]=?|in)$/.test(name)) return Binding.Comparison;
  if (name === "??") return Binding.Fallback;
  if (name === "+" || name === "-") return Binding.Sum;
  return name === "*" || name === "/" || name === "%" ? Binding.Product : undefined;
}

/** `a - b - c` is read as two subtractions, since json-logic-js would ignore a third operand. */
export function takesPairs(name: string): boolean {
  return name === "-" || name === "/" || name === "%";
}

export function isWord(text: string): boolean {
  return /^[\p{L}_$][\p{L}\p{M}\p{N}_$]*$/u.test(text);
}

/** Whether the key can follow a dot. */
export function isSegment(text: string): boolean {
  return /^[\p{L}\p{M}\p{N}_$]+$/u.test(text);
}

export function isKeyword(word: string): boolean {
  return /^(?:and|or|not|in|if|then|else|true|false|null|this)$/.test(word);
}

/** What an operand looks like in JSON. */
export type OperandForm = "scalar" | "array" | "object";

/** Whether `name(operand)` is `{name: operand}` and not `{name: [operand]}`: whichever other engines read alike. */
export function standsBare(name: string, operand: OperandForm): boolean {
  if (operand === "array") return false;
  if (/^(?:var|val|missing|preserve)$/.test(name)) return true;
  return operand === "scalar"
    ? /^(?:exists|throw|datetime|timestamp|local|\$ref)$/.test(name)
    : /^(?:[+*/%]|min|max|cat)$/.test(name);
}
