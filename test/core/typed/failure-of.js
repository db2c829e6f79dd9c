import { expect } from "vitest";
import { LogicError } from "wasmlogic";

/** The `LogicError` that a call throws. A result, or any other error, fails the test. */
export function failureOf(call) {
  let result;
  try {
    result = call();
  } catch (error) {
    expect(error).toBeInstanceOf(LogicError);
    return error;
  }
  return expect.unreachable(`expected an error, got ${JSON.stringify(result)}`);
}
