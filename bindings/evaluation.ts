// Running a program on a JavaScript value or a kept document, for a JavaScript value.

import { Outcome, Slot } from "../assembly/ground/abi.js";
import { beginCall } from "./call.js";
import { endCall, useHandles } from "./call-stack.js";
import { type KeptDocument, useKept } from "./document.js";
import { type Failure, LIMIT_EXCEEDED } from "./failure.js";
import { type Address, stateAddress, wasm } from "./instance.js";
import type { Json } from "./json.js";
import { asLogicError, LogicError } from "./logic-error.js";
import type { Program } from "./program.js";
import { resultValue } from "./values/read.js";
import { writeData } from "./values/write.js";

/** In place of a kept document's length: the document is a JavaScript value. */
const BY_HANDLE = -1;

/** Puts the call's document in place, and returns what the module takes as `keptLength`. */
function putDocument(program: Program, data: unknown, kept: Address): number {
  if (kept !== 0) return useKept(kept);
  useHandles(program.host);
  writeData(data, stateAddress + Slot.Document);
  return BY_HANDLE;
}

/** Makes a call in which the document is in place. */
export function withDocument<T>(
  program: Program,
  data: unknown,
  document: KeptDocument | undefined,
  run: (program: Address, keptLength: number) => T,
): T {
  const { address } = program;
  const kept = document ? document.address : 0;
  beginCall(program.settings);
  try {
    return run(address, putDocument(program, data, kept));
  } finally {
    endCall();
  }
}

export function runOnValue(program: Program, data: unknown, document: KeptDocument | undefined): Json {
  const { address } = program;
  const kept = document ? document.address : 0;
  beginCall(program.settings);
  let outcome = Outcome.Failed;
  try {
    return resultValue((outcome = wasm.runOnce(address, putDocument(program, data, kept))));
  } finally {
    endCall(outcome);
  }
}

/** Runs each rule of a set, with a budget of its own. What one has read of the data serves the next. */
export function runSet(
  program: Program,
  count: number,
  data: unknown,
  document: KeptDocument | undefined,
): (Json | LogicError)[] {
  const { address } = program;
  const kept = document ? document.address : 0;
  beginCall(program.settings);
  try {
    wasm.markArena();
    const results = new Array<Json | LogicError>(count);
    let isOpen = false;
    for (let position = 0; position < count; position++) {
      if (!isOpen) wasm.openSet(address, putDocument(program, data, kept));
      let hasMetLimit = false;
      try {
        results[position] = resultValue(wasm.runMember(address, position));
      } catch (thrown) {
        const error = asLogicError(thrown);
        if (!(error instanceof LogicError) || (thrown as Failure).isOfData) throw error;
        results[position] = error;
        hasMetLimit = error.type === LIMIT_EXCEEDED;
      }
      isOpen = !wasm.rewindIfCrowded(address, hasMetLimit);
    }
    return results;
  } finally {
    endCall();
  }
}
