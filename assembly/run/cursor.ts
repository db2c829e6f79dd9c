// A place in a string that is being parsed: a date, a duration or a version.

import { Char } from "../json/chars";
import { spend } from "../ground/limits";
import { create } from "../memory/arena";
import { isDigit } from "../memory/bytes";
import { spanOf } from "../values/span";
import { Value } from "../ground/value";

@unmanaged
export class Cursor {
  at: usize;
  end: usize;

  @inline get isDone(): bool {
    return this.at == this.end;
  }

  /** The next byte, or 0 at the end. */
  get next(): u32 {
    return this.at < this.end ? load<u8>(this.at) : 0;
  }

  /** Steps over the byte if it is next. */
  take(byte: u32): bool {
    const found = !this.isDone && this.next == byte;
    this.at += <usize>found;
    return found;
  }

  /** Reads between `fewest` and `most` digits (at most 18), or returns -1. */
  digits(fewest: usize, most: usize): i64 {
    const start = this.at;
    let number: i64 = 0;
    for (; this.at - start < most && isDigit(this.next); this.at++)
      number = number * 10 + <i64>(this.next - Char.Zero);
    spend(1 + this.at - start);
    return this.at - start < fewest ? -1 : number;
  }
}

export function cursorOver(text: Value): Cursor {
  const cursor = create<Cursor>();
  cursor.at = spanOf(text).start;
  cursor.end = spanOf(text).end;
  return cursor;
}
