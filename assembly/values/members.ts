// The members of a handle that were read by key, or by an index out of turn: an open-addressed hash table. It
// is not a `Table`, because most hold two or three members and every item of a loop has one.

import { Kind } from "../ground/abi";
import { ABSENT, box, Value } from "../ground/value";
import { hashBytes, hashWord } from "../memory/bytes";
import { sameText } from "./equality";
import { Handle, takeForReading } from "./handle";
import { spanOf } from "./span";

@unmanaged
class Members {
  mask: usize;
  count: usize;
}

@unmanaged
class Member {
  /** The address of a string, or `INDEX`. It is 0 in a free cell. */
  key: usize;
  hash: u32;
  value: Value;
}

/** The key of every item of an array, whose hash tells its index. */
export const INDEX: usize = 1;
const CELL: usize = offsetof<Member>();
const FEWEST_CELLS: usize = 4;

@inline
function cellAt(members: Members, position: usize): Member {
  return changetype<Member>(
    changetype<usize>(members) + offsetof<Members>() + (position & members.mask) * CELL,
  );
}

@inline
function isSameKey(a: usize, b: usize): bool {
  if (a == b) return true;
  return a != INDEX && b != INDEX && sameText(box(Kind.Text, a), box(Kind.Text, b));
}

/** What was read under this key, or `ABSENT`. */
@inline
export function recall(handle: Handle, key: usize, hash: u32): Value {
  const members = changetype<Members>(handle.members);
  if (!handle.members) return ABSENT;
  for (let tries: usize = 0; tries <= members.mask; tries++) {
    const cell = cellAt(members, <usize>hash + tries);
    if (!cell.key) break;
    if (cell.hash == hash) if (isSameKey(cell.key, key)) return cell.value;
  }
  return ABSENT;
}

@inline
function newMembers(cells: usize): Members {
  const members = changetype<Members>(takeForReading(offsetof<Members>() + cells * CELL));
  members.mask = cells - 1;
  members.count = 0;
  for (let i: usize = 0; i < cells; i++) cellAt(members, i).key = 0;
  return members;
}

@inline
function insert(members: Members, key: usize, hash: u32, value: Value): void {
  let position: usize = hash;
  while (cellAt(members, position).key) position++;
  const cell = cellAt(members, position);
  cell.key = key;
  cell.hash = hash;
  cell.value = value;
  members.count++;
}

function enlarged(old: Members): Members {
  const members = newMembers((old.mask + 1) * 4);
  for (let i: usize = 0; i <= old.mask; i++) {
    const cell = cellAt(old, i);
    if (cell.key) insert(members, cell.key, cell.hash, cell.value);
  }
  return members;
}

/** The key must be new. */
@inline
export function remember(handle: Handle, key: usize, hash: u32, value: Value): void {
  let members = changetype<Members>(handle.members);
  if (!handle.members) members = newMembers(FEWEST_CELLS);
  // The smallest table may fill up, since all of it is searched at a glance.
  else if (members.count >= max(FEWEST_CELLS, (members.mask >> 1) + 1)) members = enlarged(members);
  handle.members = changetype<usize>(members);
  insert(members, key, hash, value);
}

@inline
export function hashOfKey(key: Value): u32 {
  return <u32>(hashBytes(spanOf(key).start, spanOf(key).length) >> 32);
}

/** Spread, so that no choice of indexes crowds one part of the table. */
@inline
export function hashOfIndex(index: usize): u32 {
  const mixed = <u32>(hashWord(0) | 1) * <u32>index;
  return mixed ^ (mixed >> 16);
}
