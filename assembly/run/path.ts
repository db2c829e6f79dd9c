// Following a path into data. A path known at compile time is a list of segments, each of which remembers
// where it found its key last time.

import { Ahead, Kind } from "../ground/abi";
import { inheritsGetter } from "../ground/host-values";
import { spend, spendOnBytes } from "../ground/limits";
import { Node } from "../ground/node";
import { state } from "../ground/state";
import {
  ABSENT,
  addressOf,
  box,
  FAILED,
  hasSlots,
  isContainer,
  isHandle,
  isList,
  isNumber,
  isTable,
  isText,
  kindOf,
  NULL,
  Value,
} from "../ground/value";
import { Char } from "../json/chars";
import { create } from "../memory/arena";
import { findByte, isDigit } from "../memory/bytes";
import { scratchMark } from "../memory/scratch";
import { sameText } from "../values/equality";
import { adopt, currentHandle, Handle, handleOf, offsetOfSlot } from "../values/handle";
import { hashOfKey } from "../values/members";
import { NOWHERE, Place, placeOfMember } from "../values/places";
import { hostIdOf, hostItem, hostMember, whole } from "../values/reading";
import { partialOf, slotOffset } from "../values/shape";
import { popText, Span, spanOf, textSlice } from "../values/span";
import { tableOf } from "../values/table";
import { toJsonText } from "./coerce";

@unmanaged
export class Segment {
  /** A string, or `FAILED` for a key that nothing has. */
  key: Value;
  next: Segment | null;
  /** The last shape, or place of handles, that the key was found in, and the offset of its slot there. */
  layout: usize;
  offset: usize;
  /** The last place that it led to. */
  place: Place;
  hash: u32;
  /** The position at which the key was last found in an object. */
  hint: u16;
  /** `Ahead` flags, for a string that is found here. They are 0 until the program is ready for handles. */
  use: u8;
  /** There was no room for its place, so it looks for none again. */
  isPlaceless: bool;
}

/** The array index that a key spells, or -1. */
export function arrayIndexOf(key: Value): i32 {
  let at = spanOf(key).start;
  const end = spanOf(key).end;
  if (at < end && load<u8>(at) == Char.Plus) at++;
  let index: i64 = at < end ? 0 : -1;
  spendOnBytes((end - at) * 4);
  for (; at < end; at++) {
    if (!isDigit(load<u8>(at)) || (index = index * 10 + <i64>load<u8>(at) - Char.Zero) >= i32.MAX_VALUE)
      return -1;
  }
  return <i32>index;
}

@inline
function mayStartIndex(byte: u32): bool {
  return isDigit(byte) || byte == Char.Plus;
}

export function isCanonicalIndex(key: Value): bool {
  return spanOf(key).length == 1 || load<u8>(spanOf(key).start) > <u8>Char.Zero;
}

/** The key that a string or a number stands for, or `FAILED`. */
export function keyOf(value: Value): Value {
  return isText(value) || isNumber(value) ? toJsonText(value) : FAILED;
}

export function isDottedOrEmpty(key: Value): bool {
  if (!isText(key)) return false;
  return spanOf(key).length == 0 || findByte(spanOf(key).start, spanOf(key).end, Char.Dot) != spanOf(key).end;
}

function memberOfHandle(container: Value, key: Value): Value {
  const handle = currentHandle(container);
  if (!handle.id) return memberAt(handle.opened, key);
  const index = kindOf(container) == Kind.HostList ? arrayIndexOf(key) : -1;
  if (index >= 0) return hostItem(container, index, false);
  if (kindOf(container) == Kind.HostList && !state.isLive) return ABSENT;
  spendOnBytes(spanOf(key).length * 4);
  return hostMember(handle, key, hashOfKey(key), false);
}

function findMember(container: Value, key: Value): Value {
  if (isTable(container)) return tableOf(container).get(key);
  if (isList(container)) {
    const index = <usize>arrayIndexOf(key);
    return index < spanOf(container).length ? spanOf(container).item(index) : ABSENT;
  }
  if (kindOf(container) != Kind.Partial)
    return isContainer(container) ? memberOfHandle(container, key) : ABSENT;
  const members = partialOf(container).shape.members;
  const entry = members.find(key);
  return entry ? load<Value>(addressOf(container) + slotOffset(members.positionOf(entry))) : ABSENT;
}

/** Notes that a key was not found. The copy of a live object lacks what that inherits, so the host is asked. */
export function absentMember(container: Value, key: Value): Value {
  state.absentFrom = container;
  state.absentKey = key;
  const id = state.isLive && !isHandle(container) ? hostIdOf(container) : 0;
  return id ? whole(memberOfHandle(adopt(box(Kind.HostObject, id)), key)) : ABSENT;
}

/** A container's member, or `ABSENT`. It may be a handle. */
export function memberAt(container: Value, key: Value): Value {
  spend(2);
  if (key == FAILED) return absentMember(NULL, key);
  const member = findMember(container, key);
  return member == ABSENT ? absentMember(container, key) : member;
}

/** Whether the path that was just found absent ends at a getter, which the JSON view of objects leaves out. */
export function endedAtGetter(): bool {
  if (!state.hasHandles || state.isLive || !isContainer(state.absentFrom)) return false;
  const id = hostIdOf(state.absentFrom);
  return id != 0 && inheritsGetter(id, addressOf(state.absentKey));
}

@inline
function followInHost(handle: Handle, segment: Segment): Value {
  if (!segment.hash) segment.hash = hashOfKey(segment.key);
  let place = segment.place;
  if (place.parent != handle.place) {
    const mayHavePlace = segment.use != 0 && !segment.isPlaceless && handle.place != NOWHERE;
    place = mayHavePlace ? placeOfMember(handle.place, addressOf(segment.key), segment.hash) : NOWHERE;
    if (mayHavePlace) segment.isPlaceless = place == NOWHERE;
    segment.place = place;
    place.use |= segment.use;
  }
  if (place.slotAndOne) {
    segment.layout = changetype<usize>(handle.place);
    segment.offset = offsetOfSlot(place);
    const known = load<Value>(changetype<usize>(handle) + segment.offset);
    if (known != ABSENT) return known;
  }
  return hostMember(handle, segment.key, segment.hash, (segment.use & Ahead.Encoded) != 0, place);
}

/** As `memberAt`, and remembers where the key was. */
function followSegment(container: Value, segment: Segment): Value {
  const key = segment.key;
  if (kindOf(container) == Kind.HostObject && handleOf(container).id && key != FAILED) {
    const member = followInHost(currentHandle(container), segment);
    return member == ABSENT ? absentMember(container, key) : member;
  }
  if (key != FAILED && isTable(container)) {
    const table = tableOf(container);
    // A search of a tiny object is mostly paid for by the operator's own step.
    spend(min<usize>(table.count, 1));
    if (<usize>segment.hint < table.count && sameText(table.at(segment.hint).key, key))
      return table.at(segment.hint).value;
    spend(min<usize>(table.count >> 1, 3));
    const entry = table.find(key);
    if (!entry) return absentMember(container, key);
    segment.hint = <u16>table.positionOf(entry);
    return entry.value;
  }
  if (key != FAILED && isList(container) && !mayStartIndex(load<u8>(spanOf(key).start))) return ABSENT;
  if (key != FAILED && kindOf(container) == Kind.Partial) {
    const shape = partialOf(container).shape;
    if (segment.layout == changetype<usize>(shape)) return load<Value>(addressOf(container) + segment.offset);
    const entry = shape.members.find(key);
    if (entry) {
      segment.layout = changetype<usize>(shape);
      segment.offset = slotOffset(shape.members.positionOf(entry));
    }
  }
  return memberAt(container, key);
}

/** What the value has in the segment's slot, or `ABSENT`. One test at a time, as engines compile `&&` poorly. */
@inline
export function slotOf(value: Value, segment: Segment): Value {
  if (hasSlots(value))
    if (load<usize>(addressOf(value)) == segment.layout)
      return load<Value>(addressOf(value) + segment.offset);
  return ABSENT;
}

@inline
export function followSegments(value: Value, segment: Segment | null): Value {
  for (; segment && value != ABSENT; segment = segment!.next) {
    const known = slotOf(value, segment);
    value = known != ABSENT ? known : followSegment(value, segment);
  }
  return value;
}

/** The dotted path that a value stands for. The empty one is the data itself. */
export function pathText(path: Value): Value {
  return keyOf(path) == FAILED ? popText(scratchMark()) : keyOf(path);
}

/** A part of a path. If that is all of it, the host may still know the string. */
@inline
export function keyBetween(path: Span, start: usize, end: usize): Value {
  return end - start == path.length ? box(Kind.Text, changetype<usize>(path)) : textSlice(start, end - start);
}

/** Follows a dotted path. */
export function followPath(data: Value, path: Value): Value {
  const text = spanOf(pathText(path));
  spendOnBytes(text.length);
  for (let at = text.start; text.length && at <= text.end && data != ABSENT;) {
    const dot = findByte(at, text.end, Char.Dot);
    data = memberAt(data, keyBetween(text, at, dot));
    at = dot + 1;
  }
  return data;
}

export function newSegment(key: Value, next: Segment | null): Segment {
  const segment = create<Segment>();
  segment.key = key;
  segment.next = next;
  segment.place = NOWHERE;
  return segment;
}

export function segmentsOfPath(path: Value): Segment | null {
  const text = spanOf(pathText(path));
  if (!text.length) return null;
  let segments: Segment | null = null;
  let end = text.end;
  for (let at = end; at > text.start; at--) {
    if (load<u8>(at - 1) != Char.Dot) continue;
    segments = newSegment(textSlice(at, end - at), segments);
    end = at - 1;
  }
  return newSegment(textSlice(text.start, end - text.start), segments);
}

/** One segment for each of the node's operands, which are literals. */
export function segmentsOfKeys(node: Node): Segment | null {
  let segments: Segment | null = null;
  for (let i = node.count - 1; i >= 0; i--) segments = newSegment(keyOf(node.arg(i).value), segments);
  return segments;
}
