// An object: its distinct keys and their values, in pairs, in the order written. A small one is searched
// from end to end. A larger one has an index, an open-addressed hash table of the addresses of its entries.
// Sets and the compiler's own maps are tables too, and a set's keys may be any values.

import { Kind, Size } from "../ground/abi";
import { spend, spendOnBytes } from "../ground/limits";
import { allocate, allocateZeroed } from "../memory/arena";
import { copyBytes, hashBytes, sameBytes } from "../memory/bytes";
import { popScratch, pushValue, scratchMark } from "../memory/scratch";
import { hashValue, sameValue } from "./equality";
import { ascii, spanOf } from "./span";
import { ABSENT, addressOf, box, isText, Value } from "../ground/value";

@unmanaged
export class Entry {
  key: Value;
  value: Value;
}

const ENTRY: usize = offsetof<Entry>();

@inline
function hasKey(entry: Entry, start: usize, length: usize): bool {
  const key = spanOf(entry.key);
  return key.length == length && sameBytes(key.start, start, length);
}

@unmanaged
export class Table {
  entries: usize;
  /** At the same offset as a span's length. */
  count: usize;
  index: usize;
  capacity: usize;
  /** The number in the host's table of the object that it was copied from, or 0. */
  origin: i32;
  private padding: i32;

  @inline get boxed(): Value {
    return box(Kind.Table, changetype<usize>(this));
  }

  @inline at(position: usize): Entry {
    return changetype<Entry>(this.entries + position * ENTRY);
  }

  @inline positionOf(entry: Entry): usize {
    return (changetype<usize>(entry) - this.entries) / ENTRY;
  }

  /** The index has two to four slots for every entry that fits. */
  @inline private get indexShift(): u64 {
    return <u64>(31 + clz(this.capacity));
  }

  @inline private slotEntry(slot: u64): usize {
    return this.index + <usize>(slot & (u64.MAX_VALUE >> this.indexShift)) * sizeof<usize>();
  }

  /** The entry whose key has these bytes. The table's keys must all be strings. */
  findText(start: usize, length: usize): Entry | null {
    if (!this.index) {
      for (let i: usize = 0; i < this.count; i++) if (hasKey(this.at(i), start, length)) return this.at(i);
      return null;
    }
    let slot = hashBytes(start, length) >> this.indexShift;
    let entry = load<Entry | null>(this.slotEntry(slot));
    while (entry && !hasKey(entry, start, length)) entry = load<Entry | null>(this.slotEntry(++slot));
    return entry;
  }

  /** The slot of the index that holds this key, or the empty one where it belongs. */
  private slotFor(key: Value): usize {
    let slot = hashValue(key) >> this.indexShift;
    let entry = load<Entry | null>(this.slotEntry(slot));
    while (entry && !sameValue(entry.key, key)) {
      spend(2);
      entry = load<Entry | null>(this.slotEntry(++slot));
    }
    return this.slotEntry(slot);
  }

  find(key: Value): Entry | null {
    if (this.index) return load<Entry | null>(this.slotFor(key));
    if (!isText(key)) return null;
    spendOnBytes((spanOf(key).length + 4) * this.count);
    return this.findText(spanOf(key).start, spanOf(key).length);
  }

  get(key: Value): Value {
    const entry = this.find(key);
    return entry ? entry.value : ABSENT;
  }

  getWord(word: string): Value {
    return this.get(ascii(word));
  }

  /** Adds the key, or gives it a new value. Only for a table that is still being built. */
  set(key: Value, value: Value): void {
    if (this.count == this.capacity) this.enlarge();
    const slot = this.index ? this.slotFor(key) : 0;
    let entry = slot ? load<Entry | null>(slot) : this.find(key);
    if (!entry) {
      entry = this.at(this.count++);
      entry.key = key;
      if (slot) store<Entry>(slot, entry);
    }
    entry.value = value;
  }

  private enlarge(): void {
    const capacity = max<usize>(this.capacity * 2, 2);
    const entries = allocate(capacity * ENTRY);
    copyBytes(entries, this.entries, this.count * ENTRY);
    this.entries = entries;
    this.capacity = capacity;
    if (this.index || capacity > <usize>Size.SmallTable) this.addIndex();
  }

  /** Indexes the entries. Of duplicate keys the first place and the last value stay, as in `JSON.parse`. */
  addIndex(): void {
    this.index = allocateZeroed((<usize>(u64.MAX_VALUE >> this.indexShift) + 1) * sizeof<usize>());
    this.dropDuplicates();
  }

  dropDuplicates(): void {
    const count = this.count;
    this.count = 0;
    for (let i: usize = 0; i < count; i++) this.set(this.at(i).key, this.at(i).value);
  }
}

@inline
export function tableOf(value: Value): Table {
  return changetype<Table>(addressOf(value));
}

/** An empty table, without an index yet. */
export function newTable(capacity: usize): Table {
  const table = changetype<Table>(allocate(offsetof<Table>() + capacity * ENTRY));
  table.entries = changetype<usize>(table) + offsetof<Table>();
  table.count = table.index = table.origin = 0;
  table.capacity = capacity;
  return table;
}

/** An empty table that takes keys of any kind. */
export function newSet(capacity: usize): Table {
  const table = newTable(max<usize>(capacity, 2));
  table.addIndex();
  return table;
}

export function pushMember(key: string, value: Value): void {
  pushValue(ascii(key));
  pushValue(value);
}

/** Moves the keys and values pushed since the mark into an object. */
export function popTable(mark: usize, mayRepeatKeys: bool = false): Value {
  const size = scratchMark() - mark;
  const table = newTable(size / ENTRY);
  copyBytes(table.entries, popScratch(mark), size);
  table.count = table.capacity;
  if (table.count > <usize>Size.SmallTable) table.addIndex();
  else if (mayRepeatKeys) table.dropDuplicates();
  return table.boxed;
}
