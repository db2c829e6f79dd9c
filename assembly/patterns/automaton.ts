// Searching a text. Each set of threads that a search meets becomes a state of a deterministic automaton, with a
// row that says where each character leads, so a search mostly costs one load a byte. All patterns keep their
// states in one block, which is taken at the first search and emptied when it is full.

import { SLOW_WORK, spend } from "../ground/limits";
import { state } from "../ground/state";
import { hashWord } from "../memory/bytes";
import { allocateBlock } from "../memory/heap";
import { Span } from "../values/span";
import { codePointAt, widthOf } from "../values/unicode";
import { Pattern } from "./pattern";
import { END } from "./source";
import { ACCEPTED, assertionsBetween, hasSurvived, runRound, Side, sideOf } from "./threads";

/** Where a character leads, unless to the address of a state. */
const UNKNOWN: usize = 0;
const NO_MATCH: usize = 1;
const MATCH: usize = 2;

/** Its row follows it, with an entry for each ASCII character, and then its threads. */
@unmanaged
class SearchState {
  /** Its pattern's serial and its `Side`, which is that of the character before. */
  identity: i64;
  /** Where the end of the text leads. */
  atEnd: usize;
  count: usize;
  sameBucket: SearchState | null;
  side: Side;
}

/** Where a character beyond ASCII leads. All states share a table of these, in which the latest wins. */
@unmanaged
class WideEntry {
  from: usize;
  point: u32;
  to: usize;
}

const ROW: usize = offsetof<SearchState>();
const THREADS: usize = ROW + 128 * 4;

// The block holds the buckets by which states are found, then the wide entries, then the states.
const BUCKET_BITS = 13;
const WIDE_ENTRIES: usize = 8192;
const WIDE_START: usize = 4 << BUCKET_BITS;
const STATES_START: usize = WIDE_START + WIDE_ENTRIES * offsetof<WideEntry>();
const BLOCK_SIZE: usize = 4 << 20;

/**
 * So many steps of making states are free in each evaluation. An ordinary search then costs the same whatever
 * was searched before, and a tight budget gives the same verdict every time.
 */
const FREE_STEPS: i64 = 50_000;

let block: usize = 0;
let top: usize = 0;
/** Counts the times that the block was emptied. */
let generation: i64 = 0;
let freeStepsLeft: i64 = 0;
let freeStepsEpoch: i64 = 0;

/** Makes sure that a state of this pattern fits at `top`. True if that forgot all others, which stay readable. */
function makeRoom(pattern: Pattern): bool {
  if (block && top + THREADS + pattern.length * 4 <= block + BLOCK_SIZE) return false;
  if (!block) block = allocateBlock(BLOCK_SIZE);
  memory.fill(block, 0, STATES_START);
  top = block + STATES_START;
  generation++;
  return true;
}

/** The state of the `count` threads that the last round has written at `top`. */
function stateOf(pattern: Pattern, side: Side, count: usize): usize {
  const identity = pattern.serial * 4 + side;
  let hash = hashWord(identity);
  // A sum, because the order of threads does not matter.
  for (let i: usize = 0; i < count; i++) hash += hashWord(load<usize>(top + i * 4, THREADS));
  const bucket = block + <usize>(hash >> (64 - BUCKET_BITS)) * 4;
  for (let known = load<SearchState | null>(bucket); known; known = known!.sameBucket) {
    if (known.identity != identity || known.count != count) continue;
    let same: usize = 0;
    while (same < count && hasSurvived(load<usize>(changetype<usize>(known) + same * 4, THREADS))) same++;
    if (same == count) return changetype<usize>(known);
  }
  const made = changetype<SearchState>(top);
  memory.fill(top, 0, THREADS);
  made.identity = identity;
  made.side = side;
  made.count = count;
  made.sameBucket = load<SearchState | null>(bucket);
  store<SearchState>(bucket, made);
  top += THREADS + ((count * 4 + 7) & ~7);
  return changetype<usize>(made);
}

function workOut(pattern: Pattern, from: usize, point: u32): usize {
  const side = sideOf(pattern, point);
  const before = changetype<SearchState>(from);
  spend(SLOW_WORK);
  const count = runRound(
    pattern,
    from + THREADS,
    before.count,
    assertionsBetween(before.side, side),
    point,
    top + THREADS,
  );
  if (count == ACCEPTED) return MATCH;
  return point == END || (!count && pattern.isAnchored) ? NO_MATCH : stateOf(pattern, side, count);
}

/** Works out where a character leads, and notes that at `entry`. */
function learn(pattern: Pattern, from: usize, point: u32, entry: usize): usize {
  if (freeStepsEpoch != state.epoch) freeStepsLeft = FREE_STEPS;
  freeStepsEpoch = state.epoch;
  const steps = state.steps;
  state.steps += freeStepsLeft;
  const isEntryLost = makeRoom(pattern);
  const to = workOut(pattern, from, point);
  if (!isEntryLost) store<usize>(entry, to);
  freeStepsLeft = max(state.steps - steps, 0);
  state.steps -= freeStepsLeft;
  return to;
}

/** The address at which it is noted where a character beyond ASCII leads. */
@inline
function wideEntryOf(from: usize, point: u32): usize {
  const slot = ((from >> 3) * 0x9e5 + point) & (WIDE_ENTRIES - 1);
  const entry = changetype<WideEntry>(block + WIDE_START + slot * offsetof<WideEntry>());
  if (entry.from != from || entry.point != point) {
    entry.from = from;
    entry.point = point;
    entry.to = UNKNOWN;
  }
  return changetype<usize>(entry) + offsetof<WideEntry>("to");
}

function firstStateOf(pattern: Pattern): usize {
  if (!pattern.firstState || pattern.generation != generation) {
    makeRoom(pattern);
    pattern.firstState = stateOf(pattern, Side.Edge, 0);
    pattern.generation = generation;
  }
  return pattern.firstState;
}

/** Whether the pattern matches anywhere in the text. It costs a step for each byte that it looks at. */
export function occursIn(pattern: Pattern, text: Span): bool {
  const end = text.end;
  let at = text.start;
  let current = firstStateOf(pattern);
  do {
    for (; at < end; at++) {
      const byte = <u32>load<u8>(at);
      if (byte > 0x7f) break;
      const next = load<usize>(current + byte * 4, ROW);
      if (next <= MATCH) break;
      current = next;
    }
    let point = END;
    let entry = current + offsetof<SearchState>("atEnd");
    if (at < end) {
      point = codePointAt(at);
      entry = point > 0x7f ? wideEntryOf(current, point) : current + ROW + point * 4;
      at += widthOf(load<u8>(at));
    }
    const next = load<usize>(entry);
    current = next == UNKNOWN ? learn(pattern, current, point, entry) : next;
  } while (current > MATCH);
  spend(at - text.start + 2);
  return current == MATCH;
}
