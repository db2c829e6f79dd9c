// Calling a custom function.

import type { DataLogic } from "wasmlogic";
import { copyOf, isObject } from "../../common/objects.js";
import { describeKind } from "../../common/text.js";
import { type ChangeLog, Status } from "../functions/built-in.js";
import type { LoadedTask } from "../load/loaded.js";
import type { Change, Message, TaskResult } from "../types.js";

export interface Host {
  readonly logic: DataLogic;
  readonly signal: AbortSignal | undefined;
}

/** Settles as the work does, or rejects as soon as the signal aborts. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort, { once: true });
    void work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

export async function callHandler(
  { name, handler, inputFor }: LoadedTask,
  message: Message,
  { logic, signal }: Host,
  context = message.context,
): Promise<Required<TaskResult>> {
  if (!handler) throw new Error(`Function not found: ${name}`);
  const returned: unknown = await handler(message, { name, input: inputFor(message, context) }, logic, {
    signal,
  });
  const { status = Status.Done, changes = [] } = (returned ?? {}) as TaskResult;
  if (!isObject(returned ?? {}) || !Number.isInteger(status) || !Array.isArray(changes)) {
    const expected = "nothing, or { status, changes } with a whole number and an array";
    throw new Error(`The function ${name} must return ${expected}, got ${describeKind(returned)}`);
  }
  return { status, changes };
}

export function listChanges(changes: readonly Change[], log: ChangeLog | undefined): void {
  for (const { path, old_value = null, new_value = null, removed } of changes) {
    if (removed) log?.addRemoval(path, copyOf(old_value));
    else log?.add(path, copyOf(old_value), new_value);
  }
}
