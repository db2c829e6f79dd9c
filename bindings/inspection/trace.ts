import { beginCall } from "../call.js";
import { endCall } from "../call-stack.js";
import type { KeptDocument } from "../document.js";
import { withDocument } from "../evaluation.js";
import { inputAddress, writeInput } from "../input.js";
import { wasm } from "../instance.js";
import type { Program } from "../program.js";
import { outputText, resultText } from "../result.js";

/** The trace, as JSON, of a program that was compiled for tracing. */
export function traceText(program: Program, data: string): string {
  const { address } = program;
  beginCall(program.settings);
  try {
    const length = writeInput(data);
    return resultText(wasm.traceText(address, inputAddress, length));
  } finally {
    endCall();
  }
}

export function traceValue(program: Program, data: unknown, document: KeptDocument | undefined): string {
  return withDocument(program, data, document, (address, keptLength) => {
    wasm.traceDocument(address, keptLength);
    return outputText();
  });
}
