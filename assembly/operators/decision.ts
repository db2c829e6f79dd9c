// Runs a tree of `and`, `or`, `!` and `if` that compile/decisions.ts has laid out as a graph of branches. The
// commonest tests run inside the loop, so a decision table costs no call for each of its cells.

import { Node } from "../ground/node";
import { state } from "../ground/state";
import { FAILED, FALSE, TRUE, Value } from "../ground/value";
import { operand } from "../run/evaluate";
import { isTruthy } from "../values/truth";
import { testNumber, testText } from "./compare";

export const enum Test {
  Other,
  Number,
  Text,
}

@unmanaged
export class Branch {
  node: Node;
  test: Test;
  /** Where to go on. Null makes the node's value the result. */
  onTrue: Branch | null;
  onFalse: Branch | null;
}

export function decide(node: Node): Value {
  let branch = changetype<Branch | null>(node.detail);
  let value: Value;
  do {
    const current = changetype<Branch>(branch);
    state.steps--;
    if (current.test == Test.Text) value = testText(current.node);
    else if (current.test == Test.Number) value = testNumber(current.node);
    else value = operand(current.node);
    if (value == TRUE) branch = current.onTrue;
    else if (value == FALSE) branch = current.onFalse;
    else if (value == FAILED || current.onTrue == current.onFalse)
      branch = value == FAILED ? null : current.onTrue;
    else branch = isTruthy(value) ? current.onTrue : current.onFalse;
  } while (branch);
  return value;
}
