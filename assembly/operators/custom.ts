// Operators written in JavaScript, and what the host may ask for while one of them runs.

import { fail, Failure } from "../ground/failure";
import { ScopeKind } from "../ground/frames";
import { callOperator } from "../ground/host";
import { SLOW_WORK, spend, spendOnUserCode } from "../ground/limits";
import { Node } from "../ground/node";
import { state } from "../ground/state";
import { FAILED, isText, Value } from "../ground/value";
import { readJson } from "../json/reader";
import { evaluate } from "../run/evaluate";
import { failureReport } from "../run/messages";
import { dataOf, openScope } from "../run/scope";
import { spanOf } from "../values/span";
import { list } from "./structure";

/** Pays for the host's decoding a string. An array or an object is paid for as it is written. */
function handOver(value: Value): Value {
  if (isText(value)) spend(SLOW_WORK + (spanOf(value).length >> 1));
  return value;
}

function callHost(node: Node, operands: usize): Value {
  spendOnUserCode(SLOW_WORK * 2);
  const succeeded = callOperator(node.variant, operands, node.count);
  return succeeded ? state.result : fail(Failure.Operator, node, "", state.result);
}

export function eagerCustom(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  for (let i = 0; i < node.count; i++) handOver(spanOf(operands).item(i));
  return callHost(node, spanOf(operands).start);
}

export function lazyCustom(node: Node): Value {
  return callHost(node, changetype<usize>(node));
}

/** Runs a lazy operator's operand, on the data at `state.result` if there is any, and leaves its value there. */
export function runOperand(node: Node, position: i32, hasData: bool): bool {
  spend(SLOW_WORK);
  const outer = state.scope;
  if (hasData) openScope(ScopeKind.Plain, 0).data = state.result;
  const value = evaluate(node.arg(position));
  state.scope = outer;
  state.result = value == FAILED ? failureReport() : handOver(value);
  return value != FAILED;
}

/**
 * Leaves the current data at `state.result`. The document was read only as far as the rule needs it, so it is
 * read again, whole. False if it came from an object, which only the host can read.
 */
export function readCurrentData(): bool {
  const scope = state.scope;
  if (scope.outer || !state.documentIsPruned) state.result = handOver(dataOf(scope));
  else if (state.inputStart) state.result = readJson(state.inputStart, state.inputEnd, null, state.dataDepth);
  else return false;
  return true;
}
