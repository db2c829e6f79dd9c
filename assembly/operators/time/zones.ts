// IANA time zones. The host knows their offsets, so the module carries no table of them.

import { wrongOperands } from "../../ground/failure";
import { zoneOffset } from "../../ground/host";
import { SLOW_WORK, spend, spendOnBytes } from "../../ground/limits";
import { Node } from "../../ground/node";
import { ABSENT, FAILED, isNullish, isText, NULL, Value } from "../../ground/value";
import { evaluate } from "../../run/evaluate";
import { spanOf } from "../../values/span";
import { DAY } from "./calendar";

/** In place of a zone that is not written. */
export const NO_ZONE: Value = ABSENT;
/** In place of an offset: the node has failed. */
export const NO_OFFSET = i32.MIN_VALUE;

const LOOKUP_STEPS: usize = SLOW_WORK * 8;
/** The host has tried to make a formatter, and thrown. */
const UNKNOWN_ZONE_STEPS: usize = SLOW_WORK * 200;

export function zoneArgument(node: Node, position: i32): Value {
  if (position >= node.count) return NO_ZONE;
  const zone = evaluate(node.arg(position));
  return isNullish(zone) ? NULL : zone;
}

/** The seconds that a zone is ahead of UTC at an instant. */
export function offsetAt(node: Node, zone: Value, seconds: i64): i32 {
  if (zone == NO_ZONE) return 0;
  if (zone == FAILED) return NO_OFFSET;
  if (isText(zone)) {
    spend(LOOKUP_STEPS);
    spendOnBytes(spanOf(zone).length * 4);
    const offset = zoneOffset(spanOf(zone).start, spanOf(zone).length, <f64>seconds);
    if (!isNaN(offset)) return <i32>offset;
    spend(UNKNOWN_ZONE_STEPS);
  }
  wrongOperands(node, "needs an IANA time zone such as Europe/Paris", zone);
  return NO_OFFSET;
}

/** The offset of a zone when its clocks first show a time. `text` is that time as it was written. */
export function offsetOfLocal(node: Node, zone: Value, local: i64, text: Value): i32 {
  // Clocks that are put back show a time first under the offset from before.
  for (let near = local - DAY; near <= local + DAY; near += 2 * DAY) {
    const offset = offsetAt(node, zone, near);
    if (offset == NO_OFFSET || offsetAt(node, zone, local - offset) == offset) return offset;
  }
  wrongOperands(node, "needs a time that the zone's clocks do not skip", text);
  return NO_OFFSET;
}
