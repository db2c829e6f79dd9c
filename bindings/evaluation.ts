// Running a program on a JavaScript value or a kept document, for a JavaScript value.

import { Layout, Slot } from "../assembly/ground/abi.js";
import { beginCall } from "./call.js";
import { endCall, useObject } from "./call-stack.js";
import { type KeptDocument, useKept } from "./document.js";
import { type Address, stateAddress, wasm, wordAt } from "./instance.js";
import type { Json } from "./json.js";
import { asLogicError, LogicError } from "./logic-error.js";
import type { Program } from "./program.js";
import { copyIn } from "./values/copy-in.js";
import { resultValue } from "./values/copy-out.js";
import { type Plan, planOf } from "./values/plan.js";

function planFor(program: Program, address: Address): Plan | null {
  return (program.plan ??= planOf(wordAt(address + Layout.ProgramShape)));
}

/** Puts the call's document in place, and returns its length. */
function loadDocument(data: unknown, kept: Address, plan: Plan | null): number {
  if (kept !== 0) return useKept(kept);
  useObject(data);
  return copyIn(data, plan, stateAddress + Slot.Document, "the data", true);
}

/** Makes a call in which the document is in place. */
export function withDocument<T>(
  program: Program,
  data: unknown,
  document: KeptDocument | undefined,
  run: (program: Address, length: number, isPruned: boolean) => T,
): T {
  const { address } = program;
  const kept = document ? document.address : 0;
  const plan = document ? null : planFor(program, address);
  beginCall(program.settings);
  try {
    return run(address, loadDocument(data, kept, plan), plan !== null);
  } finally {
    endCall();
  }
}

function runForValue(program: Address, length: number, isPruned: boolean): Json {
  return resultValue(wasm.runDocument(program, length, isPruned));
}

export function runOnValue(program: Program, data: unknown, document: KeptDocument | undefined): Json {
  return withDocument(program, data, document, runForValue);
}

/** Runs each rule of a set, with a budget of its own, on one copy of the data. */
export function runSet(
  program: Program,
  count: number,
  data: unknown,
  document: KeptDocument | undefined,
): (Json | LogicError)[] {
  return withDocument(program, data, document, (address, length, isPruned) => {
    wasm.markArena();
    const results = new Array<Json | LogicError>(count);
    for (let position = 0; position < count; position++) {
      try {
        results[position] = resultValue(wasm.runMember(address, position, length, isPruned));
      } catch (thrown) {
        const error = asLogicError(thrown);
        if (!(error instanceof LogicError)) throw error;
        results[position] = error;
      }
    }
    return results;
  });
}
