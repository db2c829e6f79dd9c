// One growing buffer, used as a stack, for things whose size is not known in advance: text being written,
// and the members of a container being read. It moves when it grows, so positions in it are offsets.

import { Limit } from "../ground/abi";
import { exceed } from "../ground/host";
import { state } from "../ground/state";
import { Value } from "../ground/value";
import { allowanceLeft } from "./arena";
import { copyBytes } from "./bytes";
import { allocateBlock, extendBlock, freeBlock } from "./heap";

const RESTING_SIZE: usize = 256 << 10;
/** Room past the end, so that writers may store whole vectors. */
const SLACK: usize = 64;

function growScratch(length: usize): void {
  const used = scratchMark();
  const needed = <i64>used + <i64>length;
  const left = allowanceLeft();
  if (needed > left) exceed(Limit.MemoryBytes);
  const size = <usize>min(min(needed + (needed >> 1), left), max<i64>(needed, 0x40000000));
  // A move leaves used pages behind, so it is the second choice.
  if (!extendBlock(state.scratchStart, size + SLACK)) {
    const start = allocateBlock(size + SLACK);
    memory.copy(start, state.scratchStart, used);
    freeBlock(state.scratchStart);
    state.scratchStart = start;
    state.scratchTop = start + used;
  }
  state.scratchEnd = state.scratchStart + size;
}

/** Gives the call a small buffer of its own. */
export function startScratch(resting: bool): void {
  const size: usize = resting ? RESTING_SIZE : 1024;
  state.scratchStart = state.scratchTop = allocateBlock(size + SLACK);
  state.scratchEnd = state.scratchStart + size;
}

/** Empties the buffer, and gives back what one large call made it take. */
@inline
export function clearScratch(): void {
  state.scratchTop = state.scratchStart;
  if (state.scratchEnd - state.scratchStart > RESTING_SIZE) {
    freeBlock(state.scratchStart);
    startScratch(true);
  }
}

@inline
export function scratchMark(): usize {
  return state.scratchTop - state.scratchStart;
}

/** Pops everything above the mark, and returns its address. It stays readable until the next write. */
@inline
export function popScratch(mark: usize): usize {
  return (state.scratchTop = state.scratchStart + mark);
}

/** Returns the top, with room for `length` bytes. The caller moves `state.scratchTop` past what it wrote. */
@inline
export function reserve(length: usize): usize {
  if (length > state.scratchEnd - state.scratchTop) growScratch(length);
  return state.scratchTop;
}

@inline
export function pushValue(value: Value): void {
  const top = reserve(8);
  store<Value>(top, value);
  state.scratchTop = top + 8;
}

export function putByte(byte: u32): void {
  const top = reserve(1);
  store<u8>(top, byte);
  state.scratchTop = top + 1;
}

export function putBytes(start: usize, length: usize): void {
  const top = reserve(length);
  copyBytes(top, start, length);
  state.scratchTop = top + length;
}

/** Writes again what is at this offset of the buffer. */
export function putAgain(start: usize, length: usize): void {
  reserve(length);
  putBytes(state.scratchStart + start, length);
}

/** Writes one of the module's own ASCII strings. */
export function put(text: string): void {
  const length = <usize>text.length;
  const top = reserve(length);
  for (let i: usize = 0; i < length; i++) store<u8>(top + i, load<u16>(changetype<usize>(text) + i * 2));
  state.scratchTop = top + length;
}
