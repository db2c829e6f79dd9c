// Dates and durations are strings. Those that the time operators make are marked with `Kind.Time`, which is
// what lets a plain string beside them count as a time too. A `Moment` is one of them, parsed.

import { Kind } from "../../ground/abi";
import { Char, isLetterOf } from "../../json/chars";
import { putInteger } from "../../json/number-writer";
import { SLOW_WORK, spend } from "../../ground/limits";
import { create } from "../../memory/arena";
import { isDigit } from "../../memory/bytes";
import { putByte, scratchMark } from "../../memory/scratch";
import { letterAt } from "../../values/letters";
import { Order, orderOf } from "../../values/number";
import { popText, spanOf } from "../../values/span";
import { tableOf } from "../../values/table";
import { ABSENT, addressOf, box, isTable, isText, kindOf, Value } from "../../ground/value";
import { Cursor, cursorOver } from "../../run/cursor";
import { Clock, clockAt, isRealTime, secondsOf } from "./calendar";

@unmanaged
export class Moment {
  /** Since 1970 in UTC, or the length of a duration. */
  seconds: i64;
  nanoseconds: i32;
  /** Seconds ahead of UTC, as written. */
  offset: i32;
  isDuration: bool;
  isBareDate: bool;
}

/** The length of `yyyy-MM-dd`, with which every date begins. */
export const BARE_DATE: usize = 10;
/** What follows each field of a date as it is written out. */
const SEPARATORS = "--T::Z";
const UNITS = "dhms";
const UNIT_SECONDS = memory.data<i32>([86400, 3600, 60, 1]);
/** Keeps sums of durations far from overflow. */
export const LONGEST_DURATION: i64 = 9007199254740992;

@inline
function secondsInUnit(unit: i32): i64 {
  return load<i32>(UNIT_SECONDS + unit * 4);
}

/** Reads `Z`, `+02:00` or `+0200` into the moment. */
export function readOffset(cursor: Cursor, moment: Moment, needsColon: bool): bool {
  if (cursor.take(0x5a) || cursor.take(0x7a)) return true;
  const sign = cursor.take(Char.Plus) ? 1 : cursor.take(Char.Minus) ? -1 : 0;
  const hours = <i32>cursor.digits(2, 2);
  if (!cursor.take(Char.Colon) && needsColon) return false;
  const minutes = <i32>cursor.digits(2, 2);
  moment.offset = sign * (hours * 3600 + minutes * 60);
  return sign != 0 && <u32>hours < 24 && <u32>minutes < 60;
}

function readFraction(cursor: Cursor, moment: Moment): bool {
  const start = cursor.at;
  let nanoseconds = cursor.digits(1, 9);
  for (let places = cursor.at - start; places < 9; places++) nanoseconds *= 10;
  while (isDigit(cursor.next)) cursor.digits(1, 18);
  moment.nanoseconds = <i32>nanoseconds;
  return nanoseconds >= 0;
}

@inline
function looksLikeDate(text: Value): bool {
  return (
    spanOf(text).length >= BARE_DATE &&
    load<u8>(spanOf(text).start, 4) == Char.Minus &&
    load<u8>(spanOf(text).start, 7) == Char.Minus
  );
}

function parseDate(cursor: Cursor): Moment | null {
  const moment = create<Moment>();
  const clock = create<Clock>();
  spend(SLOW_WORK);
  for (let field = 0; field < 6 && !moment.isBareDate; field++) {
    if (field == 3 && (cursor.next == Char.Space || isLetterOf(cursor.next, "t"))) cursor.at++;
    else if (field && !cursor.take(letterAt(SEPARATORS, field - 1))) return null;
    const width: usize = field ? 2 : 4;
    clock.setField(field, <i32>cursor.digits(width, width));
    if (clock.field(field) < 0) return null;
    moment.isBareDate = field == 2 && cursor.isDone;
  }
  if (cursor.take(Char.Dot) && !readFraction(cursor, moment)) return null;
  if (!cursor.isDone && !readOffset(cursor, moment, true)) return null;
  if (!cursor.isDone || !isRealTime(clock)) return null;
  moment.seconds = secondsOf(clock) - moment.offset;
  return moment;
}

function parseDuration(cursor: Cursor): Moment | null {
  let seconds: i64 = 0;
  for (let unit = 0; unit == 0 || !cursor.isDone; unit++) {
    if (unit) cursor.take(Char.Colon);
    const sign = cursor.take(Char.Minus) ? -1 : 1;
    const amount = cursor.digits(1, 13);
    while (unit < 4 && !cursor.take(letterAt(UNITS, unit))) unit++;
    if (amount < 0 || unit >= 4) return null;
    seconds += amount * sign * secondsInUnit(unit);
  }
  if (abs(seconds) > LONGEST_DURATION) return null;
  const moment = create<Moment>();
  moment.seconds = seconds;
  moment.isDuration = true;
  return moment;
}

/** The string inside `{"datetime": …}` or `{"timestamp": …}`, which is how data can mark a time. */
export function unwrapTime(value: Value): Value {
  if (!isTable(value)) return value;
  if (!tableOf(value).count) return ABSENT;
  const date = tableOf(value).getWord("datetime");
  return date == ABSENT ? tableOf(value).getWord("timestamp") : date;
}

/** The date or duration that all of a value spells, or null. */
export function momentOf(value: Value): Moment | null {
  value = unwrapTime(value);
  if (!isText(value) || !spanOf(value).length) return null;
  const first = load<u8>(spanOf(value).start);
  if (!isDigit(first) && first != Char.Minus) return null;
  spend(4);
  const date = looksLikeDate(value) ? parseDate(cursorOver(value)) : null;
  return date ? date : parseDuration(cursorOver(value));
}

function compareMoments(a: Moment | null, b: Moment | null): Order {
  if (!a || !b || a.isDuration != b.isDuration) return Order.None;
  return orderOf(a.seconds == b.seconds ? a.nanoseconds - b.nanoseconds : a.seconds < b.seconds ? -1 : 1);
}

/** The order of two times of which at least one is marked as a time, and otherwise `Order.None`. */
@inline
export function compareTimes(a: Value, b: Value): Order {
  const isMarked = kindOf(a) == Kind.Time || kindOf(b) == Kind.Time || isTable(a) || isTable(b);
  return isMarked ? compareMoments(momentOf(a), momentOf(b)) : Order.None;
}

/** The order of two plain strings that both hold a date and a time, and otherwise `Order.None`. */
export function compareInstants(a: Value, b: Value): Order {
  if (
    spanOf(a).length <= BARE_DATE ||
    spanOf(b).length <= BARE_DATE ||
    !looksLikeDate(a) ||
    !looksLikeDate(b)
  )
    return Order.None;
  return compareMoments(parseDate(cursorOver(a)), parseDate(cursorOver(b)));
}

@inline
export function markAsTime(text: Value): Value {
  return box(Kind.Time, addressOf(text));
}

export function dateValue(seconds: i64): Value {
  const clock = clockAt(seconds);
  const mark = scratchMark();
  spend(20);
  for (let field = 0; field < 6; field++) {
    putInteger(clock.field(field), field ? 2 : 4);
    putByte(letterAt(SEPARATORS, field));
  }
  return markAsTime(popText(mark));
}

export function durationValue(seconds: i64): Value {
  const mark = scratchMark();
  spend(12);
  for (let unit = 0; unit < 4; unit++) {
    const amount = seconds / secondsInUnit(unit);
    seconds %= secondsInUnit(unit);
    if (unit) putByte(Char.Colon);
    if (amount < 0) putByte(Char.Minus);
    putInteger(abs(amount));
    putByte(letterAt(UNITS, unit));
  }
  return markAsTime(popText(mark));
}
