// Values live in an arena: a chain of heap blocks filled by bumping a pointer, and emptied all at once when
// the call ends. A chunk's first word is the address of the chunk before it. A compiled rule or a parsed
// document is a chain of its own, which is kept instead of emptied. Such a chain is known by the first thing
// allocated in it, and the second word of its first chunk is the address of its last.

import { Limit } from "../ground/abi";
import { exceed } from "../ground/host";
import { spend } from "../ground/limits";
import { state } from "../ground/state";
import { allocateBlock, blockLength, freeBlock, shrinkBlock } from "./heap";

const CHUNK_HEADER: usize = 8;
const FIRST_CHUNK: usize = 128 << 10;
const LARGEST_CHUNK: usize = 1 << 20;
const FREE_SCRATCH: i64 = 1 << 20;
const UNLIMITED: i64 = i64.MAX_VALUE >> 1;

let epochs: i64 = 0;

@inline
function chunkEnd(): usize {
  return state.chunk + blockLength(state.chunk);
}

function addChunk(size: usize): void {
  // What is left of a chunk goes back to the heap, unless the chunk outlives the call.
  if (state.chunk != state.floorChunk) {
    shrinkBlock(state.chunk, state.arenaTop - state.chunk);
    allow(allowanceLeft());
  }
  const chunk = allocateBlock(max(size + CHUNK_HEADER, state.nextChunkSize));
  store<usize>(chunk, state.chunk);
  state.chunk = chunk;
  state.arenaTop = chunk + CHUNK_HEADER;
  state.nextChunkSize = min(state.nextChunkSize + (state.nextChunkSize >> 1), LARGEST_CHUNK);
}

/** Lets the arena hand out this many more bytes. */
@inline
export function allow(bytes: i64): void {
  const quick = min(bytes, <i64>(chunkEnd() - state.arenaTop));
  state.arenaStop = state.arenaTop + <usize>quick;
  state.allowance = bytes - quick;
}

@inline
export function allowanceLeft(): i64 {
  return state.allowance + <i64>(state.arenaStop - state.arenaTop);
}

function allocateSlowly(size: usize): usize {
  const left = allowanceLeft() - <i64>size;
  // A scratch buffer that has grown large counts too.
  const scratch = <i64>(state.scratchTop - state.scratchStart);
  if (left < (scratch > FREE_SCRATCH ? scratch : 0)) exceed(Limit.MemoryBytes);
  if (size > chunkEnd() - state.arenaTop) addChunk(size);
  const start = state.arenaTop;
  state.arenaTop = start + size;
  allow(left);
  return start;
}

/** Uninitialised memory, aligned for a value. */
@inline
export function allocate(length: usize): usize {
  const size = (length + 7) & ~7;
  const start = state.arenaTop;
  if (size > state.arenaStop - start) return allocateSlowly(size);
  state.arenaTop = start + size;
  return start;
}

/** As `allocate`, without taking from the allowance. `size` is a multiple of eight. */
@inline
export function allocateFreely(size: usize): usize {
  const left = allowanceLeft();
  if (size > state.arenaStop - state.arenaTop) allow(UNLIMITED);
  const start = allocate(size);
  allow(left);
  return start;
}

export function allocateZeroed(length: usize): usize {
  const start = allocate(length);
  for (let offset: usize = 0; offset < length; offset += 8) store<u64>(start + offset, 0);
  return start;
}

@inline
export function create<T>(): T {
  return changetype<T>(allocateZeroed(offsetof<T>()));
}

/** Frees `chunk` and those before it, down to but without `floor`. */
function freeChunks(chunk: usize, floor: usize): void {
  while (chunk != floor) {
    const before = load<usize>(chunk);
    freeBlock(chunk);
    chunk = before;
  }
}

/** Frees all that was allocated since the arena stood at this chunk and address. */
@inline
export function rewindTo(chunk: usize, top: usize): void {
  if (state.chunk != chunk) freeChunks(state.chunk, chunk);
  state.chunk = chunk;
  state.arenaTop = top;
  state.nextChunkSize = FIRST_CHUNK;
  state.epoch = ++epochs;
  state.readTop = state.readStop = state.readLength = state.readBytes = 0;
  allow(UNLIMITED);
}

/** Makes what is allocated so far outlive the calls that follow. */
export function raiseFloor(): void {
  state.floorChunk = state.chunk;
  state.floorTop = state.arenaTop;
  rewindTo(state.chunk, state.arenaTop);
}

export function markArena(): void {
  state.markChunk = state.chunk;
  state.markTop = state.arenaTop;
}

@inline
export function rewindToMark(): void {
  rewindTo(state.markChunk, state.markTop);
}

export function startArena(): void {
  addChunk(FIRST_CHUNK);
  raiseFloor();
}

/** Starts a chain that `keepChain` can detach. */
export function startChain(expectedSize: usize): void {
  const left = allowanceLeft();
  state.nextChunkSize = min(expectedSize, LARGEST_CHUNK);
  addChunk(0);
  allow(left);
}

/** Takes the chain that starts with `kept` out of the arena, and frees all else that the call has in it. */
export function keepChain(kept: usize): usize {
  const first = kept - CHUNK_HEADER;
  const last = state.chunk;
  shrinkBlock(last, state.arenaTop - last);
  state.chunk = load<usize>(first);
  store<usize>(first, 0);
  store<usize>(first, last, 4);
  // The arena's top still lies in the chain, and the host may be ended before it ends the call.
  rewindTo(state.floorChunk, state.floorTop);
  return kept;
}

@inline
function lastChunkOf(kept: usize): usize {
  return load<usize>(kept - CHUNK_HEADER, 4);
}

/** More memory for a chain that was kept. */
export function extendChain(kept: usize, size: usize): usize {
  const chunk = allocateBlock(size + CHUNK_HEADER);
  store<usize>(chunk, lastChunkOf(kept));
  store<usize>(kept - CHUNK_HEADER, chunk, 4);
  return chunk + CHUNK_HEADER;
}

export function chainSize(kept: usize): usize {
  let size: usize = 0;
  for (let chunk = lastChunkOf(kept); chunk; chunk = load<usize>(chunk)) size += blockLength(chunk);
  return size;
}

export function freeChain(kept: usize): void {
  freeChunks(lastChunkOf(kept), 0);
}

/** Pays for values that the host has made, and returns how many more bytes it may. */
export function spendOnValues(steps: f64, bytes: f64): f64 {
  const left = allowanceLeft() - <i64>bytes;
  if (left < 0) exceed(Limit.MemoryBytes);
  allow(left);
  spend(<usize>steps);
  return <f64>left;
}
