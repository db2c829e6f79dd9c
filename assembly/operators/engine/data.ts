// Reading the data as json-logic-engine does: `var`, `val`, `exists`, `missing`, `missing_some` and `get`.

import { Kind } from "../../ground/abi";
import { Trait } from "../../ground/dialect";
import { wrongOperands } from "../../ground/failure";
import { spend } from "../../ground/limits";
import { Flag, Form, Node } from "../../ground/node";
import { state } from "../../ground/state";
import {
  ABSENT,
  FAILED,
  fromBool,
  fromDouble,
  isList,
  isNullish,
  isText,
  NULL,
  Value,
} from "../../ground/value";
import { Char } from "../../json/chars";
import { putText } from "../../json/writer";
import { popScratch, pushValue, putByte, scratchMark } from "../../memory/scratch";
import { delivered } from "../../run/delivery";
import { dataOf } from "../../run/scope";
import { popList, popText, sliceOf, Span, spanOf } from "../../values/span";
import { failOnAbsent } from "../data";
import { itemOrAbsent, numberOf } from "../javascript/coerce";
import { propertyOf } from "../javascript/data";
import { boundValue, Local, localResult } from "../names";
import { followKeysOf, readRoute, routeOfKeys, routeOfPath } from "./paths";
import { operandsOf } from "./spread";

export const enum Read {
  /** A dotted path and a default, as `var` has. */
  Path,
  Keys,
}

/** The route of a `var`, a `val` or an `exists` with these operands. */
export function routeOf(node: Node, operands: Value): Value {
  return node.variant == Read.Path
    ? routeOfPath(itemOrAbsent(operands, 0), true)
    : routeOfKeys(spanOf(operands));
}

function absentRoute(node: Node, route: Span): Value {
  const mark = scratchMark();
  for (let i: usize = 1; i < route.length; i++) {
    if (i > 1) putByte(Char.Dot);
    putText(route.item(i));
  }
  return failOnAbsent(node, popText(mark));
}

/** `var`, `val` and `exists`. The compiler leaves a route that is constant in `node.value`. */
export function engineRead(node: Node): Value {
  const operands = operandsOf(node);
  if (operands == FAILED) return operands;
  const route = node.value ? node.value : routeOf(node, operands);
  const value = readRoute(route);
  if (node.form == Form.Exists) return fromBool(value != ABSENT);
  const hasDefault = node.variant == Read.Path && spanOf(operands).length > 1;
  if (hasDefault && (value == ABSENT || (value == NULL && state.dialect.has(Trait.NullTakesDefault))))
    return spanOf(operands).item(1);
  if (value != ABSENT) return delivered(node, value);
  return node.has(Flag.Strict) ? absentRoute(node, spanOf(route)) : NULL;
}

/** The empty string has no members here, not even its `length`. */
function isMissing(route: Value): bool {
  const value = readRoute(route);
  if (value != fromDouble(0) || spanOf(route).length < 2) return value == ABSENT;
  const toHolder = sliceOf(Kind.List, spanOf(route).start, spanOf(route).length - 1);
  return isText(followKeysOf(toHolder, dataOf(state.scope)));
}

/** `missing` and `missing_some`. */
export function engineMissing(node: Node): Value {
  const operands = operandsOf(node);
  if (operands == FAILED) return operands;
  const paths = node.form == Form.Missing ? operands : itemOrAbsent(operands, 1);
  if (!isList(paths)) return wrongOperands(node, "needs a count and an array of paths");
  const mark = scratchMark();
  let present = 0;
  spend(spanOf(paths).length);
  for (let i: usize = 0; i < spanOf(paths).length; i++) {
    if (isMissing(routeOfPath(spanOf(paths).item(i), false))) pushValue(spanOf(paths).item(i));
    else present++;
  }
  if (node.form == Form.MissingSome && <f64>present >= numberOf(spanOf(operands).item(0))) popScratch(mark);
  return popList(mark);
}

export function engineGet(node: Node): Value {
  const operands = operandsOf(node);
  if (operands == FAILED) return operands;
  let value = followKeysOf(routeOfPath(itemOrAbsent(operands, 1), false), itemOrAbsent(operands, 0));
  if (isNullish(value)) value = itemOrAbsent(operands, 2);
  return value == ABSENT ? NULL : delivered(node, value);
}

/** `local` where paths are properties, as they also are in json-logic-js. */
export function jsLocal(node: Node): Value {
  const local = changetype<Local>(node.detail);
  let value = boundValue(local);
  for (let segment = local.path; segment && value != ABSENT; segment = segment!.next) {
    spend(2);
    value = propertyOf(value, segment.key);
  }
  return localResult(node, value);
}
