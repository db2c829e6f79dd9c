// Joining strings or arrays end to end. A `reduce` that appends to its accumulator would copy it once per
// item, so inside a loop a long result gets spare room at both ends. The span that covers all that is used
// of the room may grow into it. Spans made earlier still see only their own part, so no value changes.

import { Kind, Limit } from "../ground/abi";
import { exceed } from "../ground/host";
import { spendOnBytes } from "../ground/limits";
import { allocate } from "../memory/arena";
import { copyBytes } from "../memory/bytes";
import { popScratch } from "../memory/scratch";
import { state } from "../ground/state";
import { sliceOf, spanOf } from "./span";
import { Value } from "../ground/value";

@unmanaged
class Room {
  start: usize;
  usedStart: usize;
  usedEnd: usize;
  end: usize;
}

const WORTH_ROOM: usize = 128;

function newRoom(size: usize): Room {
  const spare = (size >> 1) & ~7;
  const room = changetype<Room>(allocate(offsetof<Room>() + spare + size + spare));
  room.start = changetype<usize>(room) + offsetof<Room>();
  room.usedStart = room.start + spare;
  room.usedEnd = room.usedStart + size;
  room.end = room.usedEnd + spare;
  return room;
}

/** Widens the room's used part by `before` and `after` bytes, if it is exactly the given span and can. */
function widen(room: Room, start: usize, size: usize, before: usize, after: usize): bool {
  if (room.usedStart != start || room.usedEnd != start + size) return false;
  if (before > start - room.start || after > room.end - room.usedEnd) return false;
  room.usedStart -= before;
  room.usedEnd += after;
  return true;
}

/** Joins the strings or the arrays pushed since the mark, and pops them. */
export function join(kind: Kind, mark: usize): Value {
  const shift: usize = kind == Kind.List ? 3 : 0;
  const partsEnd = state.scratchTop;
  const parts = popScratch(mark);
  let total: u64 = 0;
  for (let part = parts; part < partsEnd; part += 8) total += spanOf(load<Value>(part)).length << shift;
  if (total >= WORTH_ROOM) return joinLong(kind, shift, parts, partsEnd);

  // Each part is copied in whole vectors. What spills over is overwritten by the next, or is spare.
  const start = allocate(<usize>total + 32);
  for (let part = parts, target = start; part < partsEnd; part += 8) {
    const source = spanOf(load<Value>(part)).start;
    const size = spanOf(load<Value>(part)).length << shift;
    let at: usize = 0;
    do {
      v128.store(target + at, v128.load(source + at));
      v128.store(target + at, v128.load(source + at, 16), 16);
    } while ((at += 32) < size);
    target += size;
  }
  return sliceOf(kind, start, (<usize>total) >> shift);
}

function joinLong(kind: Kind, shift: usize, parts: usize, partsEnd: usize): Value {
  let total: u64 = 0;
  let longest: usize = 0;
  let longestSize: usize = 0;
  let beforeLongest: usize = 0;
  for (let part = parts; part < partsEnd; part += 8) {
    const size = spanOf(load<Value>(part)).length << shift;
    if (size > longestSize) {
      longest = part;
      longestSize = size;
      beforeLongest = <usize>total;
    }
    total += size;
  }
  if (total > 0x3f000000) exceed(Limit.MemoryBytes);
  const size = <usize>total;

  let room: Room | null = null;
  if (state.scope.inReduce) {
    const grown = spanOf(load<Value>(longest));
    const after = size - beforeLongest - longestSize;
    room = changetype<Room>(grown.room);
    if (!grown.room || !widen(room, grown.start, longestSize, beforeLongest, after)) room = newRoom(size);
  }
  const start = room ? room.usedStart : allocate(size);
  let target = start;
  for (let part = parts; part < partsEnd; part += 8) {
    const span = spanOf(load<Value>(part));
    if (span.start != target) {
      spendOnBytes(span.length << shift);
      copyBytes(target, span.start, span.length << shift);
    }
    target += span.length << shift;
  }
  const result = sliceOf(kind, start, size >> shift);
  spanOf(result).room = changetype<usize>(room);
  return result;
}
