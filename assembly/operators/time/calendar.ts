// The Gregorian calendar. Counting years from March puts the leap day last, which makes both directions
// plain arithmetic.

import { create } from "../../memory/arena";

export const DAY: i64 = 86400;
export const WEEK: i64 = DAY * 7;

/** Days in 400 years, after which the calendar repeats. */
const ERA = 146097;
/** Days from 1 March of the year -400 to 1 January 1970. Starting an era early keeps every count positive. */
const EPOCH = 719468 + ERA;

@unmanaged
export class Clock {
  year: i32;
  month: i32;
  day: i32;
  hour: i32;
  minute: i32;
  second: i32;

  @inline field(position: i32): i32 {
    return load<i32>(changetype<usize>(this) + position * 4);
  }

  @inline setField(position: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + position * 4, value);
  }
}

@inline
function daysBeforeYear(year: i32): i32 {
  return year * 365 + year / 4 - year / 100 + year / 400;
}

@inline
function daysBeforeMonth(monthsAfterMarch: i32): i32 {
  return (153 * monthsAfterMarch + 2) / 5;
}

function daysSinceEpoch(year: i32, month: i32, day: i32): i32 {
  const shiftedYear = year + 400 - <i32>(month <= 2);
  return daysBeforeYear(shiftedYear) + daysBeforeMonth((month + 9) % 12) + day - 1 - EPOCH;
}

function lastDayOf(clock: Clock): i32 {
  const nextMonth = daysSinceEpoch(clock.year + clock.month / 12, (clock.month % 12) + 1, 1);
  return nextMonth - daysSinceEpoch(clock.year, clock.month, 1);
}

export function isRealTime(clock: Clock): bool {
  if (clock.month < 1 || clock.month > 12 || clock.day < 1 || clock.day > lastDayOf(clock)) return false;
  // RFC 3339 allows a leap second.
  return clock.hour < 24 && clock.minute < 60 && clock.second <= 60;
}

export function secondsOf(clock: Clock): i64 {
  const days = daysSinceEpoch(clock.year, clock.month, clock.day);
  return <i64>days * DAY + clock.hour * 3600 + clock.minute * 60 + clock.second;
}

/** Whether an instant falls in the years 0 to 9999, which are all that RFC 3339 can write. */
@inline
export function isWritable(seconds: i64): bool {
  return seconds >= -62167219200 && seconds <= 253402300799;
}

/** From 1 for Monday to 7. */
export function weekdayOf(clock: Clock): i32 {
  // An era is whole weeks, and starts on a Wednesday.
  return ((daysSinceEpoch(clock.year, clock.month, clock.day) + EPOCH + 2) % 7) + 1;
}

export function clockAt(seconds: i64): Clock {
  const clock = create<Clock>();
  seconds += <i64>EPOCH * DAY;
  const days = <i32>(seconds / DAY);
  let year = days / 365;
  while (daysBeforeYear(year) > days) year--;
  const dayOfYear = days - daysBeforeYear(year);
  const monthsAfterMarch = (5 * dayOfYear + 2) / 153;
  clock.month = ((monthsAfterMarch + 2) % 12) + 1;
  clock.year = year - 400 + <i32>(clock.month <= 2);
  clock.day = dayOfYear - daysBeforeMonth(monthsAfterMarch) + 1;
  const time = <i32>(seconds % DAY);
  clock.hour = time / 3600;
  clock.minute = (time / 60) % 60;
  clock.second = time % 60;
  return clock;
}

/** Months since the start of the year 0. */
export function monthsOf(clock: Clock): i32 {
  return clock.year * 12 + clock.month - 1;
}

/** The same day and time, some months later, or the last day of a month that is too short. */
export function addMonths(seconds: i64, count: i32): i64 {
  const clock = clockAt(seconds);
  // All earlier years are as unwritable as the year -1.
  const months = max(monthsOf(clock) + count + 12, 0);
  clock.year = months / 12 - 1;
  clock.month = (months % 12) + 1;
  clock.day = min(clock.day, lastDayOf(clock));
  return secondsOf(clock);
}
