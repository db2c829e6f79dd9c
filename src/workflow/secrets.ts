// `{"secret": "a.b"}`, which reads what the host keeps out of definitions and messages.

import { type Json, LogicError, type Operator } from "wasmlogic";
import { isObject, type JsonObject } from "../common/objects.js";
import { readPath, segmentsOf } from "./context/paths.js";
import type { Path } from "./fields.js";

const UNKNOWN = "Unknown Secret";

export interface SecretUse {
  readonly path: Path;
  /** Undefined if it is computed. */
  readonly name: string | undefined;
}

export function secretNamed(name: string, secrets: JsonObject | undefined): Json | undefined {
  return readPath(secrets, segmentsOf(name)) ?? undefined;
}

export function secretOperator(secrets: JsonObject): Operator {
  return ([name]) => {
    const value = typeof name === "string" ? secretNamed(name, secrets) : undefined;
    if (value !== undefined) return value;
    throw { type: UNKNOWN, message: "the engine has no secret of the computed name" };
  };
}

export function secretUsesIn(rule: unknown): SecretUse[] {
  const uses: SecretUse[] = [];
  const path: string[] = [];
  function visit(value: unknown): void {
    if (typeof value !== "object" || value === null) return;
    const members = Object.entries(value);
    const [operator, operands] = isObject(value) && members.length === 1 ? members[0] : [];
    if (operator === "preserve") return;
    if (operator === "secret") {
      const [name] = [operands].flat() as unknown[];
      uses.push({ path: [...path], name: typeof name === "string" ? name : undefined });
    }
    for (const [key, member] of members) {
      path.push(key);
      visit(member);
      path.pop();
    }
  }
  visit(rule);
  return uses;
}

/** An error may quote the operand that it could not use, and `throw` makes its type of one. */
export function withoutValues(error: LogicError): LogicError {
  const { type, pointer, operator } = error;
  if (type === UNKNOWN || type === "Limit Exceeded") return error;
  const message = `${operator ?? "the expression"} failed, and the details are withheld since it reads a secret`;
  return new LogicError(message, { pointer, operator });
}
