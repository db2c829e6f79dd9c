// Logic and control: `and`, `or`, `!`, `!!`, `if`, `?:`, `??`, `switch`, `try`, `throw` and `type`.

import { Kind } from "../ground/abi";
import { fail, Failure, wrongOperands } from "../ground/failure";
import { ScopeKind } from "../ground/frames";
import { spend } from "../ground/limits";
import { Form, Node } from "../ground/node";
import { state } from "../ground/state";
import {
  ABSENT,
  FAILED,
  fromBool,
  isBool,
  isList,
  isNullish,
  isNumber,
  isTable,
  isText,
  kindOf,
  NULL,
  Value,
} from "../ground/value";
import { scratchMark } from "../memory/scratch";
import { toJsonText } from "../run/coerce";
import { argument, evaluate, operand } from "../run/evaluate";
import { failureObject } from "../run/messages";
import { closeScope, openScope } from "../run/scope";
import { ascii, spanOf } from "../values/span";
import { popTable, pushMember, Table } from "../values/table";
import { isTruthy } from "../values/truth";
import { strictlyEqual } from "./compare";
import { testPattern } from "./patterns";
import { list } from "./structure";
import { momentOf } from "./time/moment";

/** As a variant, the truth at which a junction stops, or for which a test holds. */
export const enum Truth {
  False,
  True,
}

export const enum Choice {
  /** Conditions and results in turn. */
  Chain,
  /** Exactly a condition and two results. */
  Ternary,
}

/** What the second operand of `match` may be. */
export const enum Cases {
  Only,
  OrPattern,
}

/** `and` stops at the first false operand, and `or` at the first true one. */
export function junction(node: Node): Value {
  const last = node.count - 1;
  if (last < 0) return state.dialect.emptyJunction;
  for (let i = 0; i < last; i++) {
    const value = evaluate(node.arg(i));
    if (value == FAILED || <i32>isTruthy(value) == node.variant) return value;
  }
  return evaluate(node.arg(last));
}

/** `!` and `!!`. */
export function test(node: Node): Value {
  const value = node.count ? operand(node.arg(0)) : NULL;
  return value == FAILED ? value : fromBool(<i32>isTruthy(value) == node.variant);
}

/** `if` and `?:`. */
export function choose(node: Node): Value {
  let count = node.count;
  if (node.variant == Choice.Ternary) count = count < 3 ? 0 : 3;
  let i = 0;
  for (; i + 1 < count; i += 2) {
    const condition = evaluate(node.arg(i));
    if (condition == FAILED) return condition;
    if (isTruthy(condition)) return evaluate(node.arg(i + 1));
  }
  return i < count ? evaluate(node.arg(i)) : NULL;
}

export function coalesce(node: Node): Value {
  for (let i = 0; i < node.count; i++) {
    const value = evaluate(node.arg(i));
    if (!isNullish(value)) return value;
  }
  return NULL;
}

@inline
function isWrittenList(node: Node): bool {
  return node.form == Form.List && !node.isLiteral;
}

/** The result of a `[case, result]` pair if it matches, and otherwise `ABSENT`. */
function matchPair(node: Node, pair: Value, subject: Value): Value {
  if (pair == FAILED) return pair;
  if (!isList(pair) || spanOf(pair).length != 2)
    return wrongOperands(node, "needs [case, result] pairs", pair);
  spend(1);
  return strictlyEqual(subject, spanOf(pair).item(0)) ? spanOf(pair).item(1) : ABSENT;
}

export function match(node: Node): Value {
  const subject = evaluate(node.arg(0));
  return subject == FAILED ? subject : matchInOrder(node, subject);
}

/** A `switch` whose cases were indexed at compile time. */
export function matchByIndex(node: Node): Value {
  const subject = operand(node.arg(0));
  if (subject == FAILED) return subject;
  // A time equals other spellings of itself.
  if (kindOf(subject) != Kind.Text && !isNumber(subject)) return matchInOrder(node, subject);
  const entry = changetype<Table>(node.detail).find(subject);
  if (!entry) return argument(node, 2);
  const pair = changetype<Node>(<usize>entry.value);
  return pair.isLiteral ? spanOf(pair.value).item(1) : evaluate(pair.arg(1));
}

function matchInOrder(node: Node, subject: Value): Value {
  const cases = node.arg(1);
  let result = ABSENT;
  if (isWrittenList(cases)) {
    for (let i = 0; i < cases.count && result == ABSENT; i++) {
      const pair = cases.arg(i);
      if (isWrittenList(pair) && pair.count == 2) {
        const candidate = evaluate(pair.arg(0));
        if (candidate == FAILED) return candidate;
        if (strictlyEqual(subject, candidate)) return evaluate(pair.arg(1));
      } else {
        result = matchPair(node, evaluate(pair), subject);
      }
    }
  } else {
    const pairs = evaluate(cases);
    if (node.variant == Cases.OrPattern && isText(pairs)) return testPattern(node, subject, pairs);
    if (!isList(pairs))
      return pairs == FAILED ? pairs : wrongOperands(node, "needs an array of cases", pairs);
    for (let i: usize = 0; i < spanOf(pairs).length && result == ABSENT; i++) {
      result = matchPair(node, spanOf(pairs).item(i), subject);
    }
  }
  return result == ABSENT ? argument(node, 2) : result;
}

/** `try`. Its last operand gets the error before it as its data. */
export function attempt(node: Node): Value {
  const last = node.count - 1;
  for (let i = 0; i < last; i++) {
    const value = evaluate(node.arg(i));
    if (value != FAILED) return value;
  }
  if (last == 0) return evaluate(node.arg(0));
  const scope = openScope(ScopeKind.Plain, 0);
  scope.data = failureObject();
  return closeScope(scope, evaluate(node.arg(last)));
}

export function raise(node: Node): Value {
  let thrown = argument(node, 0);
  if (thrown == FAILED) return thrown;
  if (!isTable(thrown)) {
    const mark = scratchMark();
    pushMember("type", toJsonText(thrown));
    thrown = popTable(mark);
  }
  return fail(Failure.Thrown, node, "", thrown);
}

function typeName(value: Value): string {
  if (isNumber(value)) return "number";
  if (isBool(value)) return "boolean";
  if (isList(value)) return "array";
  if (isNullish(value)) return "null";
  const moment = momentOf(value);
  if (moment && !moment.isBareDate) return moment.isDuration ? "duration" : "datetime";
  return isText(value) ? "string" : "object";
}

export function typeOf(node: Node): Value {
  const value = node.count > 1 ? list(node) : argument(node, 0);
  return value == FAILED ? value : ascii(typeName(value));
}
