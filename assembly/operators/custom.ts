// Operators written in JavaScript, and what the host may ask for while one of them runs.

import { Trait } from "../ground/dialect";
import { fail, Failure } from "../ground/failure";
import { ScopeKind } from "../ground/frames";
import { callOperator } from "../ground/host";
import { SLOW_WORK, spend, spendOnUserCode } from "../ground/limits";
import { Flag, Node } from "../ground/node";
import { state } from "../ground/state";
import { FAILED, Value } from "../ground/value";
import { readJson } from "../json/reader";
import { delivered } from "../run/delivery";
import { evaluate } from "../run/evaluate";
import { failureReport } from "../run/messages";
import { dataOf, openScope } from "../run/scope";
import { adopt } from "../values/handle";
import { opened } from "../values/reading";
import { isArray } from "../values/shape";
import { spanOf } from "../values/span";
import { list } from "./structure";

/** An operator gets live values themselves, and may change them. What is read again is not more input. */
function noteUserCode(): void {
  if (!state.isLive) return;
  state.hostEpoch++;
  state.readLength = 0;
}

function callHost(node: Node, operands: usize, count: i32): Value {
  spendOnUserCode(SLOW_WORK * 2);
  const succeeded = callOperator(node.variant, operands, count);
  noteUserCode();
  return succeeded ? delivered(node, adopt(state.result)) : fail(Failure.Operator, node, "", state.result);
}

export function eagerCustom(node: Node): Value {
  let operands = list(node);
  if (operands == FAILED) return operands;
  if (!node.has(Flag.Listed) && state.dialect.has(Trait.CustomSpreads) && isArray(spanOf(operands).item(0)))
    operands = opened(spanOf(operands).item(0));
  return callHost(node, spanOf(operands).start, <i32>spanOf(operands).length);
}

export function lazyCustom(node: Node): Value {
  return callHost(node, changetype<usize>(node), node.count);
}

/** Runs a lazy operator's operand, on the data at `state.result` if there is any, and leaves its value there. */
export function runOperand(node: Node, position: i32, hasData: bool): bool {
  spend(SLOW_WORK);
  const outer = state.scope;
  noteUserCode();
  if (hasData) openScope(ScopeKind.Plain, 0).data = adopt(state.result);
  const value = evaluate(node.arg(position));
  state.scope = outer;
  state.result = value == FAILED ? failureReport() : value;
  return value != FAILED;
}

/** Leaves the current data at `state.result`. Text was read only as far as the rule needs it, so it is read again. */
export function readCurrentData(): void {
  const scope = state.scope;
  const isComplete = scope.outer != null || !state.documentIsPruned;
  state.result = isComplete
    ? dataOf(scope)
    : readJson(state.inputStart, state.inputEnd, null, state.dataDepth);
}
