// Everything that belongs to the call in progress, in one block at a fixed address. A field then costs one
// load, the bindings read results in place, and a call made from inside another saves it with one copy.

import { Traits } from "./dialect";
import { Record, Scope } from "./frames";
import { Node } from "./node";
import { Value } from "./value";

@unmanaged
export class State {
  // The fields up to `readLength` are `Slot` in abi.ts.
  result: Value;
  /** The data that the rule will run on. */
  document: Value;
  linesBefore: f64;
  linesOutput: usize;
  scratchStart: usize;
  scratchTop: usize;
  scratchEnd: usize;
  /** The free part of the window that the host's values are read into (see values/handle.ts). */
  readTop: usize;
  readStop: usize;
  /** A lower bound on the length as JSON of what was read of them, and the memory that it took. */
  readLength: usize;
  readBytes: usize;

  nextLine: usize;
  linesEnd: usize;
  /** The length of the document as text. */
  documentLength: usize;
  /** Only what the rule can read of the document is there. */
  documentIsPruned: bool;
  /** The document is the host's, so values may be handles. */
  hasHandles: bool;
  isLive: bool;
  /** The address of the program's `Places`, or 0. */
  places: usize;
  /** Past this much memory for reading, no more goes on slots. */
  mostAhead: usize;
  /** Changes whenever user code may have changed live values. */
  hostEpoch: u32;
  /** Where a key was last looked for in vain, and that key. */
  absentFrom: Value;
  absentKey: Value;

  arenaTop: usize;
  /** Where the quick path of allocation stops: the chunk's end, or sooner when the allowance ends there. */
  arenaStop: usize;
  chunk: usize;
  nextChunkSize: usize;
  /** The point that the end of a call returns to. */
  floorChunk: usize;
  floorTop: usize;
  /** The point that is returned to between the evaluations of one call. */
  markChunk: usize;
  markTop: usize;
  /** What the rules of a set have allocated since then. */
  leftBehind: i64;
  /** Bytes that may still be allocated past `arenaStop`. */
  allowance: i64;
  /** Changes whenever the arena is rewound, so that stale pointers into it can be told. */
  epoch: i64;

  steps: i64;
  dataDepth: i32;
  dialect: Traits;
  scope: Scope;
  /** The values of the innermost `let` that is running. */
  locals: usize;
  /** The text that the data came from, or 0. */
  inputStart: usize;
  inputEnd: usize;
  /** The first reading of the clock in this evaluation, or 0. */
  now: Value;

  failure: i32;
  failureNode: Node | null;
  failureText: string;
  failureValue: Value;
  /** For a syntax error, its address. */
  failurePlace: usize;

  /** The record of the node that is running, and the last one that it has made. */
  openRecord: Record | null;
  lastRecord: Record | null;
  /** Only explaining is left to do, which must have no effects. */
  isSpeculating: bool;

  /** The saved state of the call that this one interrupted, or 0. */
  outer: usize;
}

export const state = changetype<State>(memory.data(offsetof<State>(), 16));
