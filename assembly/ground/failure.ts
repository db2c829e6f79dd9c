// Recording why a call failed. It is only a few stores, because `try` may discard the failure at once. The
// words are put together in messages.ts when someone asks for them.

import { Node } from "./node";
import { state } from "./state";
import { FAILED, Value } from "./value";

export const enum Failure {
  Syntax,
  UnknownOperator,
  OperandCount,
  WrongOperands,
  /** As `WrongOperands`, but its type is `NaN`. */
  Incomparable,
  /** Arithmetic or ordering without numbers, which rules see as a thrown `{"type":"NaN"}`. */
  NotANumber,
  Thrown,
  AbsentPath,
  /** A custom operator threw. The host keeps the error. */
  Operator,
}

/** `text` continues a sentence that starts with the operator's name. `value` is what it got, if that helps. */
export function fail(failure: Failure, node: Node | null, text: string = "", value: Value = FAILED): Value {
  state.failure = failure;
  state.failureNode = node;
  state.failureText = text;
  state.failureValue = value;
  return FAILED;
}

export function wrongOperands(node: Node, text: string, value: Value = FAILED): Value {
  return fail(Failure.WrongOperands, node, text, value);
}

export function notANumber(node: Node, value: Value): Value {
  return fail(Failure.NotANumber, node, "needs numbers", value);
}

/** Returns 0, as the scanner's functions do on an error. */
export function syntaxError(at: usize, text: string): usize {
  fail(Failure.Syntax, null, text);
  state.failurePlace = at;
  return 0;
}
