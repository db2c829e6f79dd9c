// The step budget. A step is a few nanoseconds of work: an operator, an element, or a handful of bytes.

import { Limit } from "./abi";
import { exceed } from "./host";
import { state } from "./state";

/** A call into the host, a date or an error object costs about this many steps. */
export const SLOW_WORK: usize = 40;

@inline
export function spend(steps: usize): void {
  const left = state.steps - <i64>steps;
  state.steps = left;
  if (left < 0) exceed(Limit.Steps);
}

/** Pays for bytes that are copied or compared a word at a time. */
@inline
export function spendOnBytes(length: usize): void {
  spend(length >> 3);
}

/** Pays for one more level of a value that is walked recursively. */
@inline
export function descend(depthLeft: i32): i32 {
  if (depthLeft <= 0) exceed(Limit.DataDepth);
  return depthLeft - 1;
}

/** Pays for a call that may have effects. A speculation can afford none, and so ends here. */
export function spendOnUserCode(steps: usize): void {
  if (state.isSpeculating) exceed(Limit.Steps);
  spend(steps);
}
