// UTF-8 has no quick way to its nth code point, so a loop over one long string would be quadratic. For the
// last few long strings, what counting and skipping have found is kept until the arena is rewound. A string
// is known by its start, so what is kept still holds when it has grown in place (see join.ts).

import { state } from "../ground/state";
import { Value } from "../ground/value";

/** Shorter runs, in bytes or code points, are quicker to walk again. */
export const WORTH_LANDMARKS: usize = 256;

@unmanaged
export class Landmarks {
  epoch: i64;
  /** The first `splitLength` bytes, with their surrogate pairs split. */
  split: Value;
  splitLength: usize;
  start: usize;
  /** There are `counted` code points before `countedEnd`, and `skipped` before `skippedEnd`. */
  countedEnd: usize;
  counted: usize;
  skippedEnd: usize;
  skipped: usize;
}

const KEPT: usize = 4;
const SIZE: usize = offsetof<Landmarks>();
const kept = memory.data(4 * offsetof<Landmarks>(), 8);
let oldest: usize = 0;

export function landmarksOf(start: usize): Landmarks {
  for (let i: usize = 0; i < KEPT; i++) {
    const known = changetype<Landmarks>(kept + i * SIZE);
    if (known.start == start && known.epoch == state.epoch) return known;
  }
  const fresh = changetype<Landmarks>(kept + (oldest++ % KEPT) * SIZE);
  fresh.epoch = state.epoch;
  fresh.start = fresh.countedEnd = fresh.skippedEnd = start;
  fresh.counted = fresh.skipped = fresh.splitLength = 0;
  return fresh;
}
