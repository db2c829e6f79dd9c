// Expressions and parsers give exact integers. Unless the engine keeps bigints, they are rounded here, and
// the message says so.

import type { Json, Operator, OperatorContext } from "wasmlogic";
import { setOwn } from "../common/objects.js";
import { cutAt } from "../common/text.js";
import { errorEntry } from "./message.js";
import type { EngineOptions, Message } from "./types.js";

/** Makes a value that nothing else holds fit for the message, where `path` is its place. */
export type Admit = (value: Json, path: string, message: Message) => Json;

type Keys = (string | number)[];

/** The value with numbers for its bigints, changed in place. `onLoss` hears of each that reads differently. */
function rounded<T>(whole: T, onLoss?: (integer: bigint, keys: Keys) => void): T {
  const keys: Keys = [];
  function visit(value: unknown): unknown {
    if (typeof value === "bigint") {
      if (`${Number(value)}` !== `${value}`) onLoss?.(value, keys);
      return Number(value);
    }
    if (typeof value !== "object" || value === null) return value;
    const members = value as Record<string, unknown>;
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      const member = members[key];
      if (typeof member !== "object" && typeof member !== "bigint") continue;
      keys.push(key);
      const fitting = visit(member);
      if (fitting !== member) setOwn(members, `${key}`, fitting);
      keys.pop();
    }
    return value;
  }
  return visit(whole) as T;
}

function withNumbers(operator: Operator): Operator {
  const contextOf = (exact: OperatorContext): OperatorContext => ({
    get data() {
      return rounded(exact.data);
    },
  });
  if (typeof operator === "function") return (args, context) => operator(rounded(args), contextOf(context));
  return {
    lazy: (args, context) =>
      operator.lazy(
        args.map(
          (compute) =>
            (...data) =>
              rounded(compute(...data)),
        ),
        contextOf(context),
      ),
  };
}

/** For an exact engine: operators whose author has not asked for bigints, and gets none. */
export function takingNumbers(operators: Record<string, Operator>): Record<string, Operator> {
  return Object.fromEntries(Object.entries(operators).map(([name, each]) => [name, withNumbers(each)]));
}

export function admitting(
  { bigints, log }: EngineOptions,
  ids: { workflow_id: string; task_id?: string },
): Admit {
  if (bigints) return (value) => value;
  return (value, start, { errors }) => {
    if (typeof value !== "object" && typeof value !== "bigint") return value;
    let first: { integer: bigint; path: string } | undefined;
    let count = 0;
    const fitting = rounded(value, (integer, keys) => {
      first ??= { integer, path: [start, ...keys].join(".") };
      count++;
    });
    if (!first) return fitting;
    const { integer, path } = first;
    const digits = `${integer}`.length > 60 ? cutAt(`${integer}`, 60) : integer;
    const others = count > 1 ? `, and ${count - 1} more likewise` : "";
    const message = `The integer ${digits} at ${path} was rounded to ${Number(integer)}${others}: the option bigints keeps every digit`;
    errors.push(errorEntry("PRECISION_LOSS", message, { path, ...ids }));
    log?.({ level: "warn", message, task_id: "", ...ids });
    return fitting;
  };
}
