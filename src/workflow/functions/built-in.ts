// What a built-in function is. Each is a file here, listed in index.ts.

import { type Json, type Logic, LogicError } from "wasmlogic";
import { isObject } from "../../common/objects.js";
import { keySegment } from "../context/paths.js";
import type { Snapshot } from "../context/snapshot.js";
import type { Store } from "../context/store.js";
import { asText, type Expression, type Use } from "../expression.js";
import type { Fields, Path } from "../fields.js";
import type { Admit } from "../rounding.js";
import type { Context, EngineOptions, LogEntry, Message } from "../types.js";

export const Status = { Done: 200, Skip: 298, Halt: 299, Invalid: 400, Failed: 500 } as const;

/** What a function has at load time. Paths start at its input. */
export interface Loader {
  readonly options: EngineOptions;
  readonly admit: Admit;
  compile(source: Logic, path: Path, use: Use): Expression;
  advise(path: Path, message: string): void;
  log(level: LogEntry["level"], message: string): void;
}

export interface ChangeLog {
  /** The value's JSON, if the run ends in text. `known` is that JSON, if it is at hand. */
  textFor(value: Json, known: string | undefined): string | undefined;
  /** Nothing may change the old value later. `newText` is the new value's JSON, if that is at hand. */
  add(path: string, oldValue: Json, newValue: Json, newText?: string): void;
  addMerge(root: string, before: Snapshot, merged: Json): void;
  addRemoval(path: string, oldValue: Json): void;
}

/** One run of a task. */
export interface Work {
  readonly message: Message;
  /** The way to write to the message's context. */
  readonly store: Store;
  /** This and the next are undefined when they are not wanted. */
  readonly changes: ChangeLog | undefined;
  readonly mappingContexts: Context[] | undefined;
  /** Why the task gives a status of failure. */
  cause: Error | undefined;
}

/** Returns the status, or throws. */
export type Action = (work: Work) => number;

export interface BuiltIn<Input> {
  readonly fields: Fields;
  /** The input has been checked against `fields`. */
  load(input: Input, loader: Loader): Action;
}

export function invalid(problem: string): Error {
  return new Error(`Validation error: ${problem}`);
}

/** A parameter that is text or an expression for it. What `prepare` makes of plain text is made once. */
export function computed<T>(
  source: Logic,
  path: Path,
  loader: Loader,
  prepare: (text: string) => T,
  use: Use = "naming",
): (context: Context) => T | LogicError {
  if (typeof source === "string") {
    const prepared = prepare(source);
    return () => prepared;
  }
  const expression = loader.compile(source, path, use);
  return (context) => {
    const value = expression.evaluate(context);
    return value instanceof LogicError ? value : prepare(asText(value));
  };
}

/** As `computed`, for a key of the input without which the task cannot go on. */
export function parameter<T>(
  source: Logic,
  name: string,
  loader: Loader,
  prepare: (text: string) => T,
): (context: Context) => T {
  const compute = computed(source, [name], loader, prepare);
  return (context) => {
    const value = compute(context);
    if (!(value instanceof LogicError)) return value;
    throw Object.assign(invalid(`the ${name} failed to evaluate: ${value.message}`), { cause: value });
  };
}

/** The action of a parse or publish function, which stores a new value under one key of `data`. */
export function storing(
  target: Logic,
  loader: Loader,
  produce: (message: Message, path: string) => [value: Json, json?: string],
): Action {
  if (typeof target === "string" && /[.#]/.test(target))
    loader.advise(["target"], `the target "${target}" is one key of data, not a path`);
  const targetIn = parameter(target, "target", loader, (key) => ({
    path: `data.${key}`,
    segments: ["data", key].map(keySegment),
  }));
  return ({ message, store, changes }) => {
    const { path, segments } = targetIn(message.context);
    const [value, json] = produce(message, path);
    const text = changes?.textFor(value, json);
    const old = store.read(segments) ?? null;
    if (isObject(message.context.data)) {
      store.write(segments, value);
      if (text !== undefined) store.noteText(segments[1].key, text);
    }
    changes?.add(path, store.released(old), value, text);
    return Status.Done;
  };
}
