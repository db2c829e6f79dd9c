// What flagd adds to json-logic-engine. Each gives null on malformed input, which selects the default variant.

import { Node } from "../../ground/node";
import { asDouble, FAILED, isContainer, isList, isText, NULL, Value } from "../../ground/value";
import { Span, spanOf } from "../../values/span";
import { isWhole } from "../../values/number";
import { isTruthy } from "../../values/truth";
import { implicitKey, pickVariant, targetingKey, testVersions } from "../flags";
import { itemOrAbsent, stringOf } from "../javascript/coerce";
import { affix } from "../strings";
import { operandsOf, withOperands } from "./spread";

/** `starts_with` and `ends_with`. */
export function flagdAffix(node: Node): Value {
  const operands = operandsOf(node);
  if (operands == FAILED) return operands;
  const texts = spanOf(operands);
  return texts.length == 2 && isText(texts.item(0)) && isText(texts.item(1))
    ? affix(withOperands(node, texts))
    : NULL;
}

/** Whether each is a variant and perhaps a whole weight, and the weights add up to no more than 31 bits. */
function areBuckets(operands: Span, first: usize): bool {
  let total: f64 = 0;
  for (let i = first; i < operands.length; i++) {
    const bucket = operands.item(i);
    if (!isList(bucket) || spanOf(bucket).length > 2 || isContainer(itemOrAbsent(bucket, 0))) return false;
    if (spanOf(bucket).length == 2 && !isWhole(spanOf(bucket).item(1))) return false;
    total += spanOf(bucket).length == 2 ? max(asDouble(spanOf(bucket).item(1)), 0) : 1;
  }
  return total <= i32.MAX_VALUE;
}

export function flagdFractional(node: Node): Value {
  const operands = operandsOf(node);
  if (operands == FAILED) return operands;
  let key = itemOrAbsent(operands, 0);
  if (!spanOf(operands).length || !areBuckets(spanOf(operands), <usize>isText(key))) return NULL;
  if (!isText(key)) {
    const target = targetingKey(node);
    key = isTruthy(target) ? implicitKey(node, stringOf(target)) : NULL;
  }
  return pickVariant(key, spanOf(operands));
}

export function flagdVersion(node: Node): Value {
  const operands = operandsOf(node);
  return operands == FAILED ? operands : testVersions(spanOf(operands), true);
}
