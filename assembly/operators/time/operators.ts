// `datetime`, `timestamp`, `now`, `parse_date`, `format_date` and `date_diff`.

import { Node } from "../../ground/node";
import { clock } from "../../ground/host";
import { evaluate } from "../../run/evaluate";
import { wrongOperands } from "../../ground/failure";
import { state } from "../../ground/state";
import { isWord } from "../../values/span";
import { FAILED, fromDouble, isText, Value } from "../../ground/value";
import { checkedDate, secondsBetween } from "./arithmetic";
import { readDate, writeDate } from "./format";
import { dateValue, durationValue, markAsTime, Moment, momentOf, secondsInUnit, unwrapTime } from "./moment";

/** Null when the value is no date, in which case the node has failed. */
function dateOf(node: Node, value: Value): Moment | null {
  if (value == FAILED) return null;
  const moment = momentOf(value);
  if (moment && !moment.isDuration) return moment;
  wrongOperands(node, "needs a date such as 2024-01-31 or 2024-01-31T09:00:00Z", value);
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
  return wrongOperands(node, "needs a duration such as 1d:2h:3m:4s", value);
}

export function now(node: Node): Value {
  if (state.now) return state.now;
  const date = checkedDate(node, <i64>floor(clock() / 1000));
  if (date != FAILED) state.now = date;
  return date;
}

export function parseDate(node: Node): Value {
  const text = textOf(node, 0);
  const format = text == FAILED ? text : textOf(node, 1);
  return format == FAILED ? format : readDate(node, text, format);
}

export function formatDate(node: Node): Value {
  const date = dateOf(node, evaluate(node.arg(0)));
  const format = date ? textOf(node, 1) : FAILED;
  return format == FAILED ? format : writeDate(node, date!, format);
}

export function dateDiff(node: Node): Value {
  const later = dateOf(node, evaluate(node.arg(0)));
  const earlier = later ? dateOf(node, evaluate(node.arg(1))) : null;
  const name = earlier ? evaluate(node.arg(2)) : FAILED;
  if (!later || !earlier || name == FAILED) return FAILED;
  if (isWord(name, "milliseconds")) {
    const nanoseconds = <f64>(later.nanoseconds - earlier.nanoseconds);
    return fromDouble(trunc(<f64>(later.seconds - earlier.seconds) * 1000 + nanoseconds / 1e6));
  }
  const unit = isWord(name, "days") ? 0 : isWord(name, "hours") ? 1 : isWord(name, "minutes") ? 2 : 3;
  if (unit == 3 && !isWord(name, "seconds")) {
    return wrongOperands(node, "needs the unit days, hours, minutes, seconds or milliseconds", name);
  }
  return fromDouble(<f64>(secondsBetween(later, earlier) / secondsInUnit(unit)));
}
