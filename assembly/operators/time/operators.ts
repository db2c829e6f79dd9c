// `datetime`, `timestamp`, `now`, `today`, `parse_date`, `format_date`, `date_add` and `date_diff`.

import { wrongOperands } from "../../ground/failure";
import { clock } from "../../ground/host";
import { spendOnBytes } from "../../ground/limits";
import { Node } from "../../ground/node";
import { state } from "../../ground/state";
import { asDouble, FAILED, fromDouble, isText, Value } from "../../ground/value";
import { putBytes, scratchMark } from "../../memory/scratch";
import { numberInText } from "../../run/coerce";
import { evaluate } from "../../run/evaluate";
import { isWhole } from "../../values/number";
import { isWord, popText, spanOf, textSlice } from "../../values/span";
import { checkedDate, secondsBetween } from "./arithmetic";
import { addMonths, clockAt, DAY, monthsOf, WEEK } from "./calendar";
import { readDate, writeDate } from "./format";
import { BARE_DATE, dateValue, durationValue, markAsTime, Moment, momentOf, unwrapTime } from "./moment";
import { NEEDS_DATE, NEEDS_DURATION } from "./order";
import { NO_OFFSET, offsetAt, zoneArgument } from "./zones";

/** So many days lead out of the years that can be written, from any of them. */
const MOST_UNITS: f64 = 4e6;

/** Null when the value is no date, in which case the node has failed. */
function dateOf(node: Node, value: Value): Moment | null {
  if (value == FAILED) return null;
  const moment = momentOf(value);
  if (moment && !moment.isDuration) return moment;
  wrongOperands(node, NEEDS_DATE, value);
  return null;
}

function textOf(node: Node, position: i32): Value {
  const value = evaluate(node.arg(position));
  return value == FAILED || isText(value) ? value : wrongOperands(node, "needs a string", value);
}

export function datetime(node: Node): Value {
  const value = evaluate(node.arg(0));
  const date = dateOf(node, value);
  if (!date) return FAILED;
  return date.isBareDate ? dateValue(date.seconds) : markAsTime(unwrapTime(value));
}

export function timestamp(node: Node): Value {
  const value = evaluate(node.arg(0));
  if (value == FAILED) return value;
  const moment = momentOf(value);
  if (moment && moment.isDuration) return durationValue(moment.seconds);
  return wrongOperands(node, NEEDS_DURATION, value);
}

export function now(node: Node): Value {
  if (state.now) return state.now;
  const date = checkedDate(node, <i64>floor(clock() / 1000));
  if (date != FAILED) state.now = date;
  return date;
}

/** The day of an instant in UTC, with the time of day and the offset that follow the day in `model`. */
function dayLike(node: Node, seconds: i64, model: Value): Value {
  const date = checkedDate(node, seconds);
  if (date == FAILED) return date;
  const mark = scratchMark();
  spendOnBytes(spanOf(model).length);
  putBytes(spanOf(date).start, BARE_DATE);
  putBytes(spanOf(model).start + BARE_DATE, spanOf(model).length - BARE_DATE);
  return markAsTime(popText(mark));
}

function bareDateOf(date: Value): Value {
  return markAsTime(textSlice(spanOf(date).start, BARE_DATE));
}

export function today(node: Node): Value {
  const zone = zoneArgument(node, 0);
  const instant = dateOf(node, zone == FAILED ? zone : now(node));
  if (!instant) return FAILED;
  const offset = offsetAt(node, zone, instant.seconds);
  const date = offset == NO_OFFSET ? FAILED : checkedDate(node, instant.seconds + offset);
  return date == FAILED ? date : bareDateOf(date);
}

export function parseDate(node: Node): Value {
  const text = textOf(node, 0);
  const format = text == FAILED ? text : textOf(node, 1);
  const zone = format == FAILED ? format : zoneArgument(node, 2);
  return zone == FAILED ? zone : readDate(node, text, format, zone);
}

export function formatDate(node: Node): Value {
  const date = dateOf(node, evaluate(node.arg(0)));
  const format = date ? textOf(node, 1) : FAILED;
  const zone = format == FAILED ? format : zoneArgument(node, 2);
  return zone == FAILED ? zone : writeDate(node, date!, format, zone);
}

/** The months in the unit with this name, or 0. */
function monthsIn(unit: Value): i32 {
  return isWord(unit, "years") ? 12 : i32(isWord(unit, "months"));
}

/** The seconds in the unit with this name, or 0 if it has no fixed number of them. */
function secondsIn(unit: Value): i64 {
  if (isWord(unit, "days")) return DAY;
  if (isWord(unit, "weeks")) return WEEK;
  return isWord(unit, "hours") ? 3600 : isWord(unit, "minutes") ? 60 : i64(isWord(unit, "seconds"));
}

/** Moves the day as it is written, so the calendar is that of the date's own offset. */
export function dateAdd(node: Node): Value {
  const value = evaluate(node.arg(0));
  const given = dateOf(node, value) ? evaluate(node.arg(1)) : FAILED;
  const unit = given == FAILED ? given : evaluate(node.arg(2));
  if (unit == FAILED) return unit;
  const amount = isText(given) ? numberInText(given) : given;
  if (!isWhole(amount)) return wrongOperands(node, "needs a whole number", given);
  const months = monthsIn(unit);
  const seconds = secondsIn(unit);
  if (!months && seconds < DAY)
    return wrongOperands(node, "needs the unit years, months, weeks or days", unit);

  const count = <i32>max(min(asDouble(amount), MOST_UNITS), -MOST_UNITS);
  const date = unwrapTime(value);
  const day = momentOf(bareDateOf(date))!.seconds;
  return dayLike(node, months ? addMonths(day, count * months) : day + count * seconds, date);
}

/** The most months that `date_add` can add to the earlier date without passing the later. */
function monthsBetween(later: Moment, earlier: Moment): i32 {
  const start = earlier.seconds + earlier.offset;
  const end = start + secondsBetween(later, earlier);
  const months = monthsOf(clockAt(end)) - monthsOf(clockAt(start));
  return months - i32(addMonths(start, months) > end);
}

export function dateDiff(node: Node): Value {
  const first = dateOf(node, evaluate(node.arg(0)));
  const second = first ? dateOf(node, evaluate(node.arg(1))) : null;
  const unit = second ? evaluate(node.arg(2)) : FAILED;
  if (!first || !second || unit == FAILED) return FAILED;
  const between = secondsBetween(first, second);
  const seconds = secondsIn(unit);
  if (seconds) return fromDouble(<f64>(between / seconds));
  const months = monthsIn(unit);
  if (months) {
    const count = between < 0 ? -monthsBetween(second, first) : monthsBetween(first, second);
    return fromDouble(<f64>(count / months));
  }
  if (!isWord(unit, "milliseconds"))
    return wrongOperands(
      node,
      "needs the unit years, months, weeks, days, hours, minutes, seconds or milliseconds",
      unit,
    );
  const nanoseconds = <f64>(first.nanoseconds - second.nanoseconds);
  return fromDouble(trunc(<f64>(first.seconds - second.seconds) * 1000 + nanoseconds / 1e6));
}
