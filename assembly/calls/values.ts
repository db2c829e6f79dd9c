// Running a program on a value that the host has put at `state.document`: one of its own, or a kept document.

import { allowHandles } from "../compile/handles";
import { Program } from "../compile/program";
import { Outcome } from "../ground/abi";
import { state } from "../ground/state";
import { NULL } from "../ground/value";
import { allowanceLeft, rewindToMark } from "../memory/arena";
import { popScratch } from "../memory/scratch";
import { adopt } from "../values/handle";
import { judgePlaces, newPlaces, NOWHERE } from "../values/places";
import { whole } from "../values/reading";
import { endIfComplete, runOnDocument, simpleOutcome } from "./call";

/** So much may be left behind by the rules of a set before the arena is rewound. */
const MOST_LEFT_BEHIND: i64 = 256 << 10;

function prepareForHandles(program: Program): void {
  const keyCount = allowHandles(program.root);
  // Live objects are read just when JavaScript code would read them, so never ahead.
  if (!program.isLive) program.places = newPlaces(changetype<usize>(program), keyCount);
  program.awaitsHandles = false;
}

/** `keptLength` is the length of a kept document as text, or -1 for a value of the host's. */
@inline
function openDocument(program: Program, keptLength: i32): void {
  state.documentIsPruned = false;
  state.documentLength = max(keptLength, 0);
  if (keptLength >= 0) return;
  if (program.awaitsHandles) prepareForHandles(program);
  const places = program.places;
  if (places) if (places.readsLeft <= 0) judgePlaces(places);
  state.places = changetype<usize>(places);
  state.mostAhead = <usize>min(program.memoryBytes >> 1, i32.MAX_VALUE);
  state.hasHandles = true;
  state.absentFrom = NULL;
  state.dataDepth = program.dataDepth;
  state.isLive = program.isLive;
  state.document = adopt(state.document, places ? places.root : NOWHERE);
}

export function runDocument(program: Program, keptLength: i32): Outcome {
  openDocument(program, keptLength);
  return simpleOutcome(runOnDocument(program, program.root), Outcome.Value);
}

/** As `runDocument`, for a call that has nothing else to do. */
export function runOnce(program: Program, keptLength: i32): Outcome {
  return endIfComplete(runDocument(program, keptLength));
}

/** Makes the document whole, for a trace, which shows all of it. */
export function openWholeDocument(program: Program, keptLength: i32): void {
  openDocument(program, keptLength);
  state.document = whole(state.document);
}

/** Makes the document ready for the rules of a set. The arena must have been marked before it was put there. */
export function openSet(program: Program, keptLength: i32): void {
  openDocument(program, keptLength);
  state.leftBehind = 0;
}

export function runMember(program: Program, position: i32): Outcome {
  popScratch(0);
  return simpleOutcome(runOnDocument(program, program.root.arg(position)), Outcome.Value);
}

/**
 * What one rule of a set has read serves the next, so the arena is rewound only when the rules have left much
 * else in it. True if it was, and the set must then be opened again.
 */
export function rewindIfCrowded(program: Program, hasMetLimit: bool): bool {
  state.leftBehind += program.memoryBytes - allowanceLeft();
  if (!hasMetLimit && state.leftBehind <= MOST_LEFT_BEHIND) return false;
  rewindToMark();
  return true;
}
