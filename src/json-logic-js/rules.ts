// What json-logic-js tells about a rule without running it.

export type ReservedOperations = (typeof CONTROL)[number] | (typeof REPLACEABLE)[number];

/** A call of an operation that `add_operation` has added. */
export type AdditionalOperation = { [name: string]: unknown };

/** A rule. Its operands are not checked by their types. */
export type RulesLogic<Added extends AdditionalOperation = never> =
  boolean | number | string | { [Name in ReservedOperations]?: unknown } | Added;

/** These decide which of their operands run, and json-logic-js lets nothing replace them. */
export const CONTROL = ["if", "?:", "and", "or", "map", "filter", "reduce", "all", "none", "some"] as const;

// prettier-ignore
export const REPLACEABLE = [
  "var", "missing", "missing_some", "==", "===", "!=", "!==", ">", ">=", "<", "<=", "!", "!!",
  "+", "-", "*", "/", "%", "min", "max", "merge", "in", "cat", "substr", "log",
] as const;

export function is_logic(logic: unknown): logic is RulesLogic<AdditionalOperation> & object {
  return (
    typeof logic === "object" && logic !== null && !Array.isArray(logic) && Object.keys(logic).length === 1
  );
}

export function truthy(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

export function get_operator(logic: unknown): string {
  return Object.keys(logic as object)[0];
}

export function get_values<Values = unknown>(logic: unknown): Values {
  return (logic as Record<string, Values>)[get_operator(logic)];
}

/** The first operand of each `var`, once. As in json-logic-js, an array among the operands is not looked into. */
export function uses_data<Path = string>(logic: unknown): Path[] {
  const paths = new Set<Path>();
  const visit = (rule: unknown): void => {
    if (!is_logic(rule)) return;
    const values = get_values(rule);
    const operands: unknown[] = Array.isArray(values) ? values : [values];
    if (get_operator(rule) === "var") paths.add(operands[0] as Path);
    else operands.forEach(visit);
  };
  visit(logic);
  return [...paths];
}

/** In a pattern, "@" stands for any value or operator, and "number", "string" and "array" for one of that kind. */
export function rule_like(rule: unknown, pattern: unknown): boolean {
  if (pattern === rule || pattern === "@") return true;
  if (pattern === "number" || pattern === "string") return typeof rule === pattern;
  if (pattern === "array") return Array.isArray(rule);
  if (Array.isArray(pattern)) {
    if (!Array.isArray(rule) || rule.length !== pattern.length) return false;
    return [...pattern].every((part, i) => rule_like(rule[i], part));
  }
  if (!is_logic(pattern) || !is_logic(rule)) return false;
  const operator = get_operator(pattern);
  return (
    (operator === "@" || operator === get_operator(rule)) && rule_like(get_values(rule), get_values(pattern))
  );
}
