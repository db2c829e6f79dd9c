// What the host asks for while it explains a recorded evaluation.

import { Program } from "../compile/program";
import { Record, ScopeKind } from "../ground/frames";
import { state } from "../ground/state";
import { FAILED, NULL } from "../ground/value";
import { allow, allowanceLeft } from "../memory/arena";
import { popScratch } from "../memory/scratch";
import { evaluate } from "../run/evaluate";
import { newScope } from "../run/scope";
import { spanOf } from "../values/span";
import { isTruthy } from "../values/truth";

/** What a speculation may use, however much those before it have. Only so many get this help. */
const LEAST_STEPS: i64 = 4000;
const LEAST_BYTES: i64 = 32 << 10;
const MOST_TOP_UPS = 1000;

let topUpsLeft = 0;

/** Gives a budget to all that is done to explain the evaluation, which has just ended. */
export function startExplaining(program: Program): Record | null {
  state.steps = (program.steps >> 1) + program.stepsPerByte * <i64>state.documentLength;
  state.isSpeculating = true;
  topUpsLeft = MOST_TOP_UPS;
  allow(program.memoryBytes >> 1);
  return state.lastRecord;
}

/**
 * Runs an operand that a short circuit left out: for an iterator on the item at `index`, and otherwise -1.
 * Its record is returned, and belongs to no other. Null once the budget is used up.
 */
export function speculate(parent: Record, position: i32, index: i32): Record | null {
  if (state.steps < LEAST_STEPS || allowanceLeft() < LEAST_BYTES) {
    if (topUpsLeft == 0) return null;
    topUpsLeft--;
    state.steps = max(state.steps, LEAST_STEPS);
    allow(max(allowanceLeft(), LEAST_BYTES));
  }
  popScratch(0);
  state.openRecord = state.lastRecord = null;
  state.scope = parent.scope;
  state.locals = parent.locals;
  if (index >= 0) {
    const items = spanOf(parent.first!.value);
    const scope = (state.scope = newScope(parent.scope, items.item(index)));
    scope.kind = ScopeKind.Iterator;
    scope.key = NULL;
    scope.index = index;
    scope.iterator = parent.node;
    scope.items = parent.first!.value;
    scope.total = items.length;
  }
  evaluate(parent.node!.arg(position));
  return state.lastRecord;
}

/** 1 if the record's value is true, 0 if it is false, and -1 if its node failed. */
export function verdictOf(record: Record): i32 {
  return record.value == FAILED ? -1 : <i32>isTruthy(record.value);
}

export function nodeIdOf(record: Record): i32 {
  return record.node ? record.node!.id : -1;
}
