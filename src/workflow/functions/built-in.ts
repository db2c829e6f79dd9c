// What a built-in function is. Each is a file here, listed in index.ts.

import type { Json, Logic } from "wasmlogic";
import { getOwn, isObject, setOwn } from "../../common/objects.js";
import type { ChangeLog } from "../audit.js";
import type { Batch } from "../batch.js";
import type { Expression } from "../expression.js";
import type { Fields, Path } from "../fields.js";
import type { Context, EngineOptions, Message } from "../types.js";

export const Status = { Done: 200, Skip: 298, Halt: 299, Invalid: 400, Failed: 500 } as const;

/** What a function has at load time. Paths start at its input. */
export interface Loader {
  readonly options: EngineOptions;
  readonly workflowId: string;
  readonly taskId: string;
  expression(source: Logic, path: Path): Expression;
  /** An expression of which only boolean true passes. */
  condition(source: Logic, path: Path): Expression;
  batch(expressions: readonly Expression[]): Batch;
  advise(path: Path, message: string): void;
}

/** Where one run of a task leaves its records. Each is undefined when it is not wanted. */
export interface Records {
  readonly changes: ChangeLog | undefined;
  readonly mappingContexts: Context[] | undefined;
}

/** Returns the status, or throws. */
export type Action = (message: Message, records: Records) => number;

export interface BuiltIn<Input> {
  readonly fields: Fields;
  /** The input has been checked against `fields`. */
  load(input: Input, loader: Loader): Action;
}

export function invalid(problem: string): Error {
  return new Error(`Validation error: ${problem}`);
}

/** The action of a parse or publish function, which stores a new value under one key of `data`. */
export function storing(
  target: string,
  loader: Loader,
  produce: (message: Message) => [value: Json, json?: string],
): Action {
  if (/[.#]/.test(target)) loader.advise(["target"], `the target "${target}" is one key of data, not a path`);
  const path = `data.${target}`;
  return (message, { changes }) => {
    const [value, json] = produce(message);
    const { data } = message.context;
    const old = isObject(data) ? getOwn(data, target) : undefined;
    if (isObject(data)) setOwn(data, target, value);
    changes?.add(path, old ?? null, value, json);
    return Status.Done;
  };
}
