// A shape is the part of the data that a rule can read: a tree of keys. Data is read under the rule's shape,
// so a container of which only some members matter becomes a `Partial`, with one slot for each key of the
// shape and nothing for the rest. Only path lookups, truthiness and `length` ever meet a partial, because
// every other use of a value asks for it whole.

import { Kind } from "../ground/abi";
import { allocate } from "../memory/arena";
import { Table } from "./table";
import { ABSENT, addressOf, box, isList, kindOf, Value } from "../ground/value";

@unmanaged
export class Shape {
  /** `Need` flags. */
  needs: u32;
  /** The shape of every item or member, when the rule iterates here. */
  items: Shape | null;
  /** The keys that the rule names, each with the address of its shape. */
  members: Table;
  /** One more than the highest key that is an array index. */
  indexLimit: usize;
  /** Bit `n % 64` is set when some key is n bytes long. Most other keys are turned away by it. */
  keyLengths: u64;
  /** Tells the reader's guesses for this shape from all others. */
  serial: i64;

  @inline member(position: usize): Shape {
    return changetype<Shape>(<usize>this.members.at(position).value);
  }
}

@unmanaged
export class Partial {
  shape: Shape;
  /** Twice its size, plus one if it is an array. An object's size is only 0 or 1, as a rule can tell no more. */
  sizeAndIsArray: u32;

  @inline get size(): usize {
    return this.sizeAndIsArray >> 1;
  }

  @inline get isArray(): bool {
    return (this.sizeAndIsArray & 1) != 0;
  }
}

@inline
export function slotOffset(position: usize): usize {
  return offsetof<Partial>() + position * 8;
}

@inline
export function partialOf(value: Value): Partial {
  return changetype<Partial>(addressOf(value));
}

/** A partial with every slot absent. */
@inline
export function newPartial(shape: Shape): Value {
  const size = slotOffset(shape.members.count);
  const start = allocate(size);
  changetype<Partial>(start).shape = shape;
  for (let offset = slotOffset(0); offset < size; offset += 8) store<Value>(start + offset, ABSENT);
  return box(Kind.Partial, start);
}

/** Whether the value is an array, whole or not. */
export function isArray(value: Value): bool {
  return (
    isList(value) ||
    kindOf(value) == Kind.HostList ||
    (kindOf(value) == Kind.Partial && partialOf(value).isArray)
  );
}
