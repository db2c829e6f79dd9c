// The arrays and objects that a rule writes out.

import { Size } from "../ground/abi";
import { Node } from "../ground/node";
import { FAILED, isList, Value } from "../ground/value";
import { gathered } from "../run/delivery";
import { evaluate } from "../run/evaluate";
import { newList, spanOf } from "../values/span";
import { newTable, tableOf } from "../values/table";

/** The values of all the node's operands, as an array. */
export function list(node: Node): Value {
  const result = newList(node.count);
  for (let i = 0; i < node.count; i++) {
    const item = evaluate(node.arg(i));
    if (item == FAILED) return item;
    spanOf(result).setItem(i, item);
  }
  return result;
}

/** An array that the rule writes out. */
export function array(node: Node): Value {
  return gathered(node, list(node));
}

export function template(node: Node): Value {
  const result = newTable(node.count);
  for (let i = 0; i < node.count; i++) {
    const value = evaluate(node.arg(i));
    if (value == FAILED) return value;
    result.at(i).key = tableOf(node.source).at(i).key;
    result.at(i).value = value;
  }
  result.count = node.count;
  if (node.count > Size.SmallTable) result.addIndex();
  return gathered(node, result.boxed);
}

export function preserve(node: Node): Value {
  const operands = tableOf(node.source).at(0).value;
  return isList(operands) && spanOf(operands).length == 1 ? spanOf(operands).item(0) : operands;
}
