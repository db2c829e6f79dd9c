// One growing buffer, used as a stack, for things whose size is not known in advance: text being written,
// and the members of a container being read. It moves when it grows, so positions in it are offsets.

import { Limit } from "../ground/abi";
import { exceed } from "../ground/host";
import { state } from "../ground/state";
import { Value } from "../ground/value";
import { allowanceLeft } from "./arena";
import { copyBytes } from "./bytes";
import { allocateBlock, freeBlock } from "./heap";

const RESTING_SIZE: usize = 256 << 10;
/** A move leaves used pages behind, while pages not yet used cost nothing. So a large buffer moves once. */
const LAST_DOUBLING: i64 = 32 << 20;
const LARGE_SIZE: i64 = 512 << 20;
/** Room past the end, so that writers may store whole vectors. */
const SLACK: usize = 64;

function moveTo(size: usize): void {
  const start = allocateBlock(size + SLACK);
  const used = scratchMark();
  if (state.scratchStart) {
    memory.copy(start, state.scratchStart, used);
    freeBlock(state.scratchStart);
  }
  state.scratchStart = start;
  state.scratchTop = start + used;
  state.scratchEnd = start + size;
}

function growScratch(length: usize): void {
  const needed = <i64>scratchMark() + <i64>length;
  const left = allowanceLeft();
  if (needed > left) exceed(Limit.MemoryBytes);
  const wanted = needed > LAST_DOUBLING ? max(needed * 2, LARGE_SIZE) : needed * 2;
  moveTo(<usize>min(min(wanted, left), max<i64>(needed, 0x40000000)));
}

/** Gives the call a small buffer of its own. */
export function startScratch(resting: bool): void {
  state.scratchStart = state.scratchTop = 0;
  moveTo(resting ? RESTING_SIZE : 1024);
}

/** Empties the buffer, and gives back what one large call made it take. */
@inline
export function clearScratch(): void {
  state.scratchTop = state.scratchStart;
  if (state.scratchEnd - state.scratchStart > RESTING_SIZE) moveTo(RESTING_SIZE);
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
