// Running rules, and the one table of operations that json-logic-js has for the whole program.

import { DataLogic, LogicError, type Logic, type Operator } from "wasmlogic";
import { CONTROL, REPLACEABLE } from "./rules.js";

type Operation = (this: unknown, ...args: unknown[]) => unknown;

/** What was added. A name that was removed stays, with no value, to tell that it is no longer built in. */
const operations = /* @__PURE__ */ new Map<string, unknown>();
let engine: DataLogic | undefined;

function isAmong(values: readonly unknown[], value: unknown): boolean {
  return values.includes(value);
}

/** `Math.abs` is a member of what was added as `Math`. */
function operationAtPath(name: string): Operation {
  if (name.indexOf(".") <= 0) throw new Error(`Unrecognized operation ${name}`);
  const keys = name.split(".");
  let found: unknown;
  keys.forEach((key, i) => {
    const isThere = i === 0 ? operations.get(key) !== undefined : Object.hasOwn(found as object, key);
    if (!isThere)
      throw new Error(`Unrecognized operation ${name} (failed at ${keys.slice(0, i + 1).join(".")})`);
    found = i === 0 ? operations.get(key) : (found as Record<string, unknown>)[key];
  });
  if (typeof found !== "function") throw new TypeError(`The operation ${name} is not a function`);
  return found as Operation;
}

/** `missing` reads through `var`, so it follows a `var` that was replaced. */
function missing(this: unknown, ...args: unknown[]): unknown[] {
  const paths: unknown[] = Array.isArray(args[0]) ? args[0] : args;
  return paths.filter((path) => isAmong([null, ""], apply({ var: path }, this)));
}

/** Likewise `missing_some` reads through `missing`. */
function missingSome(this: unknown, needed: unknown, paths: unknown): unknown[] {
  const absent = apply<unknown[]>({ missing: paths }, this);
  return (paths as unknown[]).length - absent.length >= (needed as number) ? [] : absent;
}

function asOperator(operation: Operation): Operator {
  return (args, context) => operation.apply(context.data, args) as never;
}

/** Any other name than a built-in one is looked up each time that it runs, so adding one compiles nothing anew. */
function lookUp(name: string): Operator | undefined {
  if (isAmong(CONTROL, name)) return undefined;
  if (isAmong(REPLACEABLE, name) && !operations.has(name)) {
    if (name === "missing" && operations.has("var")) return asOperator(missing);
    if (name === "missing_some" && (operations.has("var") || operations.has("missing")))
      return asOperator(missingSome);
    return undefined;
  }
  return (args, context) => {
    const added = operations.get(name);
    const operation = typeof added === "function" ? (added as Operation) : operationAtPath(name);
    return operation.apply(context.data, args) as never;
  };
}

function newEngine(): DataLogic {
  const made = new DataLogic({ dialect: "json-logic-js", objects: "live" });
  made.lookUpOperators(lookUp);
  return made;
}

export function apply<Result = unknown>(logic: unknown, data?: unknown): Result {
  try {
    return (engine ??= newEngine()).evaluate(logic as Logic, data) as Result;
  } catch (error) {
    // An operation or a getter threw this.
    throw error instanceof LogicError && "cause" in error ? error.cause : error;
  }
}

function define(name: string, code: unknown): void {
  const wasBuiltIn = isAmong(REPLACEABLE, name) && !operations.has(name);
  operations.set(name, code);
  if (wasBuiltIn) engine?.lookUpOperators(lookUp);
}

/** `code` gets the operands as its arguments and the data as `this`. An object's members are named `name.member`. */
export function add_operation(
  name: string,
  code: ((this: never, ...args: never[]) => unknown) | object,
): void {
  define(String(name), code);
}

export function rm_operation(name: string): void {
  if (isAmong(REPLACEABLE, name)) define(name, undefined);
  else operations.delete(String(name));
}
