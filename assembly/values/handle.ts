// A handle is an array, an object or a string that stays with the host, and is asked for piece by piece. It
// remembers each answer, so nothing is read twice and the same path gives the same value.
//
// A plain array or object never holds a handle. One that the engine makes of handles is wrapped in a handle of
// its own, with no `id`. So an operator that knows nothing of handles is safe with whatever is plain.

import { Kind, Limit } from "../ground/abi";
import { exceed } from "../ground/host";
import { payForReading, readAhead, readItemsAhead, readSize } from "../ground/host-values";
import { state } from "../ground/state";
import { ABSENT, addressOf, box, isContainer, isHandle, isList, kindOf, Value } from "../ground/value";
import { allocateFreely, create } from "../memory/arena";
import { NOWHERE, Place } from "./places";
import { Span, spanOf } from "./span";

@unmanaged
export class Handle {
  // The fields up to `depth` are in `Layout` in abi.ts. An object's slots follow the last.
  /** It lies where a `Partial` has its shape. */
  place: Place;
  /** Its number in the host's table, or 0. */
  id: i32;
  /** Where it was found, for errors: under the string at this address, or if it is odd at half this index. */
  parent: Handle | null;
  key: usize;
  /** Its own level as a plain array or object, or 0. An array's has only the items that were read so far. */
  opened: Value;
  depth: i32;
  epoch: u32;
  whole: Value;
  /** The address of its `Members`, or 0. */
  members: usize;
  /** One more than its size, or 0 while that is unknown. */
  sizeAndOne: usize;
  searches: u64;
}

/** Where the member at this place lies in the handles of its parent, if it has a slot. */
@inline
export function offsetOfSlot(member: Place): usize {
  return offsetof<Handle>() - 8 + member.slotAndOne * 8;
}

const FIRST_WINDOW: usize = 8 << 10;
const LARGEST_WINDOW: usize = 64 << 10;

/** Reading has a budget of its own, so its memory is carved from the arena without charge. */
export function openWindow(size: usize): usize {
  const length = max(size, min(max(state.readBytes, FIRST_WINDOW), LARGEST_WINDOW));
  state.readBytes += length;
  if (state.readBytes > FIRST_WINDOW) {
    const added = state.readLength - min(state.readLength, state.documentLength);
    state.documentLength += added;
    state.steps += <i64>payForReading(state.readBytes, added);
  }
  const start = allocateFreely(length);
  state.readTop = start + size;
  state.readStop = start + length;
  return start;
}

/** `size` is a multiple of eight. */
@inline
export function takeForReading(size: usize): usize {
  const start = state.readTop;
  if (size > state.readStop - start) return openWindow(size);
  state.readTop = start + size;
  return start;
}

@inline
export function handleOf(value: Value): Handle {
  return changetype<Handle>(addressOf(value));
}

@inline
function forget(handle: Handle): void {
  v128.store(changetype<usize>(handle), i64x2.splat(0), offsetof<Handle>("whole"));
  handle.opened = 0;
  handle.searches = 0;
  handle.epoch = state.hostEpoch;
}

/** As `handleOf`, without what it knew before user code last ran. */
@inline
export function currentHandle(value: Value): Handle {
  const handle = handleOf(value);
  if (handle.epoch != state.hostEpoch) if (handle.id) forget(handle);
  return handle;
}

/** The handle of a value that the host has yet to name. Its slots are absent. */
@inline
function startHandle(at: usize, parent: Handle | null, key: usize, place: Place, slotCount: usize): Handle {
  const handle = changetype<Handle>(at);
  handle.place = place;
  handle.depth = parent ? parent.depth + 1 : 1;
  handle.parent = parent;
  handle.key = key;
  forget(handle);
  for (let i: usize = 0; i < slotCount; i++) store<Value>(at + i * 8, ABSENT, offsetof<Handle>());
  return handle;
}

function adoptSlots(handle: Handle): void {
  for (let member = handle.place.members; member; member = member!.next) {
    if (!member.slotAndOne) continue;
    const slot = changetype<usize>(handle) + offsetOfSlot(member);
    const written = load<Value>(slot);
    if (isHandle(written)) store<Value>(slot, newHandle(written, handle, member.key, member));
  }
}

function newHandle(written: Value, parent: Handle | null, key: usize, place: Place): Value {
  const isObject = kindOf(written) == Kind.HostObject;
  if (state.readBytes > state.mostAhead) place = NOWHERE;
  const slotCount = isObject ? place.slotCount : 0;
  const at = takeForReading(offsetof<Handle>() + slotCount * 8);
  const handle = startHandle(at, parent, key, place, slotCount);
  handle.id = <i32>written;
  place.visits += u32(isObject);
  if (handle.depth < state.dataDepth) {
    if (slotCount) if (readAhead(handle.id, place.plan, at + offsetof<Handle>())) adoptSlots(handle);
  } else if (handle.depth > state.dataDepth && isContainer(written) && !state.isLive) {
    exceed(Limit.DataDepth);
  }
  return box(kindOf(written), at);
}

/** Few enough that their handles are still in the processor's cache when the host comes to them. */
const BATCH: usize = 32;

/**
 * Reads an array's next items up to `end`, with their usual keys, for as long as they are plain objects. `items`
 * has those that were read so far.
 */
export function readObjects(list: Handle, place: Place, items: Span, end: usize): void {
  if (!place.slotCount || list.members || list.depth + 1 >= state.dataDepth) return;
  const stride = offsetof<Handle>() + place.slotCount * 8;
  while (items.length < end && state.readBytes <= state.mostAhead) {
    const first = items.length;
    const count = min(end - first, BATCH);
    const start = takeForReading(count * stride);
    for (let i: usize = 0; i < count; i++)
      startHandle(start + i * stride, list, (first + i) * 2 + 1, place, place.slotCount);
    const answer = readItemsAhead(list.id, place.plan, first, count, start, stride);
    const countRead = answer >> 1;
    for (let i: usize = 0; i < countRead; i++) {
      items.setItem(first + i, box(Kind.HostObject, start + i * stride));
      if (answer & 1) adoptSlots(changetype<Handle>(start + i * stride));
    }
    place.visits += <u32>countRead;
    items.length += countRead;
    if (countRead < count) return;
  }
}

/** The value that the host has just written, with a handle in place of a bare number in its table. */
@inline
export function adopt(
  written: Value,
  place: Place = NOWHERE,
  parent: Handle | null = null,
  key: usize = 0,
): Value {
  return isHandle(written) ? newHandle(written, parent, key, place) : written;
}

/** A handle on a plain array or object that holds handles. */
export function wrap(container: Value): Value {
  const handle = create<Handle>();
  handle.place = NOWHERE;
  handle.opened = container;
  // A table has its count where a span has its length.
  handle.sizeAndOne = spanOf(container).length + 1;
  return box(isList(container) ? Kind.HostList : Kind.HostObject, changetype<usize>(handle));
}

/** The length of an array, the UTF-16 length of a string, and for an object whether it has members. */
export function sizeOf(value: Value): usize {
  const handle = currentHandle(value);
  if (!handle.sizeAndOne) handle.sizeAndOne = readSize(changetype<usize>(handle)) + 1;
  return handle.sizeAndOne - 1;
}
