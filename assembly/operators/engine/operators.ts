// The rest of what json-logic-engine has of its own: `pipe`, `try`, `throw`, `keys`, `length`, `in`, `merge`,
// `cat`, `substr`, `preserve`, `!` and `!!`.

import { Kind } from "../../ground/abi";
import { fail, Failure, wrongOperands } from "../../ground/failure";
import { ScopeKind } from "../../ground/frames";
import { Flag, Form, Node } from "../../ground/node";
import { state } from "../../ground/state";
import {
  FAILED,
  fromBool,
  fromDouble,
  isContainer,
  isHandle,
  isList,
  isTable,
  isText,
  kindOf,
  NULL,
  Value,
} from "../../ground/value";
import { scratchMark } from "../../memory/scratch";
import { evaluate } from "../../run/evaluate";
import { failureObject } from "../../run/messages";
import { arrayIndexOf, isCanonicalIndex } from "../../run/path";
import { closeScope, dataOf, openScope } from "../../run/scope";
import { hostItem, opened, whole } from "../../values/reading";
import { isArray } from "../../values/shape";
import { ascii, newList, spanOf } from "../../values/span";
import { newTable, popTable, pushMember, tableOf } from "../../values/table";
import { isTruthy } from "../../values/truth";
import { merge } from "../arrays";
import { itemOrAbsent, stringOf } from "../javascript/coerce";
import { lengthOf } from "../javascript/data";
import { jsCat, jsFind, jsSubstr, jsTest } from "../javascript/operators";
import { sortEntries } from "../sorting";
import { list } from "../structure";
import { operandsOf, spreadInto, withOperands } from "./spread";

function evaluateOn(data: Value, node: Node): Value {
  const scope = openScope(ScopeKind.Plain, 0);
  scope.data = data;
  return closeScope(scope, evaluate(node));
}

/** Each operand gets the value of the one before it as its data. */
export function pipe(node: Node): Value {
  let value = node.count ? dataOf(state.scope) : NULL;
  for (let i = 0; i < node.count && value != FAILED; i++) value = evaluateOn(value, node.arg(i));
  return value;
}

function errorOf(type: Value): Value {
  const mark = scratchMark();
  pushMember("type", type);
  return popTable(mark);
}

/** All that `try` tells of an error is its type. */
function caughtError(): Value {
  const error = tableOf(failureObject());
  let type = error.getWord("type");
  if (!isTruthy(type)) type = error.getWord("error");
  if (!isTruthy(type)) type = error.getWord("message");
  return errorOf(isTruthy(type) ? type : ascii("Object"));
}

/** `try`. Each operand but the first gets the error before it as its data. */
export function engineAttempt(node: Node): Value {
  let value = evaluate(node.arg(0));
  for (let i = 1; i < node.count && value == FAILED; i++) value = evaluateOn(caughtError(), node.arg(i));
  return value;
}

export function engineRaise(node: Node): Value {
  const operands = operandsOf(node);
  if (operands == FAILED) return operands;
  const thrown = itemOrAbsent(operands, 0);
  return fail(Failure.Thrown, node, "", isTable(thrown) ? thrown : errorOf(thrown));
}

/** As `Object.keys`, so the keys that are indexes come first, in their order. */
export function engineKeys(node: Node): Value {
  const operands = operandsOf(node);
  if (operands == FAILED) return operands;
  const value = itemOrAbsent(operands, 0);
  if (value == NULL) return wrongOperands(node, "needs an object", value);
  const count = isTable(value) ? tableOf(value).count : isList(value) ? spanOf(value).length : 0;
  let ranked = newTable(count);
  for (let i: usize = 0; i < count; i++) {
    const key = isTable(value) ? tableOf(value).at(i).key : stringOf(fromDouble(<f64>i));
    const isIndex = arrayIndexOf(key) >= 0 && isCanonicalIndex(key);
    ranked.at(i).key = fromDouble(isIndex ? <f64>arrayIndexOf(key) : Infinity);
    ranked.at(i).value = key;
  }
  ranked.count = count;
  ranked = sortEntries(ranked, false);
  const keys = newList(count);
  for (let i: usize = 0; i < count; i++) spanOf(keys).setItem(i, ranked.at(i).value);
  return keys;
}

export function engineLength(node: Node): Value {
  const operands = list(node);
  if (operands == FAILED) return operands;
  const value = itemOrAbsent(operands, 0);
  if (isText(value) || isArray(value)) return lengthOf(value);
  if (isContainer(value)) return fromDouble(<f64>tableOf(opened(value, true)).count);
  return wrongOperands(node, "needs an array, an object or a string", value);
}

export function engineContains(node: Node): Value {
  const operands = operandsOf(node);
  if (operands == FAILED) return operands;
  const haystack = itemOrAbsent(operands, 1);
  const isString = isText(haystack) || kindOf(haystack) == Kind.HostText;
  return isString || (isContainer(haystack) ? isArray(haystack) : !isTruthy(haystack))
    ? jsFind(node, itemOrAbsent(operands, 0), haystack)
    : wrongOperands(node, "needs an array or a string to look in", whole(haystack));
}

/** Whether the operand of `!` or `!!` may be spread, so that only its first item is tested. */
export function mayTestItem(node: Node): bool {
  if (node.has(Flag.Listed) || !node.count) return false;
  const form = node.arg(0).form;
  return form != Form.Compare && form != Form.In && form != Form.Quantifier && form != Form.Test;
}

export function engineTest(node: Node): Value {
  if (!mayTestItem(node)) return jsTest(node);
  let value = evaluate(node.arg(0));
  if (value == FAILED) return value;
  if (isList(value)) value = itemOrAbsent(value, 0);
  else if (isHandle(value) && isArray(value)) value = hostItem(value, 0, false);
  return fromBool(<i32>isTruthy(value) == node.variant);
}

export function engineMerge(node: Node): Value {
  return spreadInto(merge, node);
}

export function engineCat(node: Node): Value {
  return spreadInto(jsCat, node);
}

export function engineSubstr(node: Node): Value {
  const operands = operandsOf(node);
  if (operands == FAILED) return operands;
  const text = itemOrAbsent(operands, 0);
  return isText(text)
    ? jsSubstr(withOperands(node, spanOf(operands)))
    : wrongOperands(node, "needs a string", text);
}

/** `preserve`, which keeps an array of one item too. */
export function enginePreserve(node: Node): Value {
  return tableOf(node.source).at(0).value;
}
