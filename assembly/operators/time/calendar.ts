// The Gregorian calendar. Counting years from March puts the leap day last, which makes both directions
// plain arithmetic.

export const DAY: i64 = 86400;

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

export function isRealTime(clock: Clock): bool {
  if (clock.month < 1 || clock.month > 12 || clock.day < 1) return false;
  const nextMonth = daysSinceEpoch(clock.year + clock.month / 12, (clock.month % 12) + 1, 1);
  if (daysSinceEpoch(clock.year, clock.month, clock.day) >= nextMonth) return false;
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

export function setClock(clock: Clock, seconds: i64): void {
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
}
