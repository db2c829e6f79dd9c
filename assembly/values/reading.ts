// Reading through a handle: one member, one item, its own level, or all of it.

import { Kind, Limit, Search, Slot } from "../ground/abi";
import { exceed } from "../ground/host";
import { readCopy, readItems, readMember, search } from "../ground/host-values";
import { descend, spend } from "../ground/limits";
import { state } from "../ground/state";
import {
  ABSENT,
  addressOf,
  box,
  FAILED,
  fromBool,
  isHandle,
  isList,
  isTable,
  kindOf,
  Value,
} from "../ground/value";
import { pushValue, scratchMark } from "../memory/scratch";
import {
  adopt,
  currentHandle,
  Handle,
  handleOf,
  offsetOfSlot,
  readObjects,
  sizeOf,
  takeForReading,
} from "./handle";
import { hashOfIndex, INDEX, recall, remember } from "./members";
import { countRead, NOWHERE, Place, placeOfItems } from "./places";
import { fillCell, newList, Span, spanOf } from "./span";
import { popTable, Table, tableOf } from "./table";

/** A call into the host whose answer is not kept, and so may be made again and again. */
const STEPS_PER_QUESTION: usize = 8;
/** After this many searches, reading the value whole and indexing it is cheaper. */
const MOST_SEARCHES: u32 = 4;

/** A member of what the host has, or `ABSENT`. */
@inline
export function hostMember(
  handle: Handle,
  key: Value,
  hash: u32,
  wantsText: bool,
  place: Place = NOWHERE,
): Value {
  let value = place.slotAndOne ? ABSENT : recall(handle, addressOf(key), hash);
  if (value != ABSENT) return value;
  readMember(changetype<usize>(handle), addressOf(key), wantsText);
  value = adopt(state.result, place, handle, addressOf(key));
  if (value == ABSENT) {
    spend(STEPS_PER_QUESTION);
    return value;
  }
  countRead(place);
  if (place.slotAndOne) store<Value>(changetype<usize>(handle) + offsetOfSlot(place), value);
  else remember(handle, addressOf(key), hash, value);
  return value;
}

/** Reads an array's items in turn, up to `end`. */
function readItemsUpTo(handle: Handle, size: usize, end: usize): Span {
  if (!handle.opened) {
    if (size > 0x7000000) exceed(Limit.MemoryBytes);
    const cell = takeForReading(offsetof<Span>() + size * 8);
    handle.opened = fillCell(Kind.List, cell, cell + offsetof<Span>(), 0);
  }
  const items = spanOf(handle.opened);
  if (items.length >= end) return items;
  const place = placeOfItems(handle.place);
  readObjects(handle, place, items, end);
  if (items.length == end) return items;
  readItems(changetype<usize>(handle), items.length, end, items.start + items.length * 8);
  for (let i = items.length; i < end; i++) {
    const known = handle.members ? recall(handle, INDEX, hashOfIndex(i)) : ABSENT;
    items.setItem(i, known == ABSENT ? adopt(items.item(i), place, handle, i * 2 + 1) : known);
  }
  items.length = end;
  return items;
}

/** An item of an array's handle, or `ABSENT`. `isInTurn` tells that a loop asks, which will want the next. */
export function hostItem(list: Value, index: usize, isInTurn: bool): Value {
  const size = sizeOf(list);
  const handle = handleOf(list);
  if (index >= size) return ABSENT;
  const countRead = handle.opened ? spanOf(handle.opened).length : 0;
  if (index < countRead) return spanOf(handle.opened).item(index);
  if (isInTurn && index == countRead) return readItemsUpTo(handle, size, index + 1).item(index);
  let item = recall(handle, INDEX, hashOfIndex(index));
  if (item != ABSENT) return item;
  readItems(changetype<usize>(handle), index, index + 1, changetype<usize>(state) + Slot.Result);
  item = adopt(state.result, placeOfItems(handle.place), handle, index * 2 + 1);
  if (item != ABSENT) remember(handle, INDEX, hashOfIndex(index), item);
  return item;
}

function openObject(handle: Handle): Value {
  readCopy(changetype<usize>(handle), false);
  const table = tableOf(state.result);
  for (let i: usize = 0; i < table.count; i++) {
    const entry = table.at(i);
    entry.value = adopt(entry.value, NOWHERE, handle, addressOf(entry.key));
  }
  return (handle.opened = table.boxed);
}

function openHandle(value: Value, opensObjects: bool): Value {
  if (kindOf(value) == Kind.HostText) return wholeHandle(value, 1);
  if (kindOf(value) == Kind.HostObject && !opensObjects) return value;
  const handle = currentHandle(value);
  if (kindOf(value) == Kind.HostObject) return handle.opened ? handle.opened : openObject(handle);
  const size = sizeOf(value);
  return box(Kind.List, changetype<usize>(readItemsUpTo(handle, size, size)));
}

/**
 * The value with its own level plain, but for an object unless `opensObjects` is set. What it holds may be
 * handles, so whatever is made of that must go through `gathered`.
 */
@inline
export function opened(value: Value, opensObjects: bool = false): Value {
  return isHandle(value) ? openHandle(value, opensObjects) : value;
}

function wholeItems(items: Span, depthLeft: i32): Value {
  const list = newList(items.length);
  spend(items.length);
  for (let i: usize = 0; i < items.length; i++) {
    const item = items.item(i);
    spanOf(list).setItem(i, isHandle(item) ? wholeHandle(item, depthLeft) : item);
  }
  return list;
}

function wholeMembers(table: Table, depthLeft: i32): Value {
  const mark = scratchMark();
  spend(table.count * 2);
  for (let i: usize = 0; i < table.count; i++) {
    const entry = table.at(i);
    pushValue(entry.key);
    pushValue(isHandle(entry.value) ? wholeHandle(entry.value, depthLeft) : entry.value);
  }
  return popTable(mark);
}

function wholeHandle(value: Value, depthLeft: i32): Value {
  const handle = currentHandle(value);
  if (handle.whole) return handle.whole;
  if (handle.id) {
    readCopy(changetype<usize>(handle), true);
    return (handle.whole = state.result);
  }
  const own = handle.opened;
  depthLeft = descend(depthLeft);
  return (handle.whole = isList(own)
    ? wholeItems(spanOf(own), depthLeft)
    : wholeMembers(tableOf(own), depthLeft));
}

/** The value with no handle in it. */
@inline
export function whole(value: Value): Value {
  return isHandle(value) ? wholeHandle(value, state.dataDepth) : value;
}

/** Has the host look for a value in an array or a string. `FAILED` when it is better read whole. */
export function searchHost(haystack: Value, needle: Value, isAlwaysBetter: bool = false): Value {
  const handle = currentHandle(haystack);
  if (!handle.id) return FAILED;
  if (!isAlwaysBetter && (handle.whole || handle.searches++ >= MOST_SEARCHES)) return FAILED;
  state.result = needle;
  const position = search(changetype<usize>(handle));
  if (position == Search.Undecided) return FAILED;
  const passed = position < 0 ? sizeOf(haystack) : <usize>position;
  spend(1 + (passed >> (kindOf(haystack) == Kind.HostText ? 4 : 1)));
  return fromBool(position >= 0);
}

/** The number in the host's table of the array or object that a value stands for, or 0. */
export function hostIdOf(container: Value): i32 {
  if (isHandle(container)) return handleOf(container).id;
  return isTable(container) ? tableOf(container).origin : isList(container) ? spanOf(container).origin : 0;
}
