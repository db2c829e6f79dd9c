// `keys`, `values` and `entries`.

import { wrongOperands } from "../ground/failure";
import { spend } from "../ground/limits";
import { Node } from "../ground/node";
import { FAILED, isNullish, isTable, Value } from "../ground/value";
import { scratchMark } from "../memory/scratch";
import { evaluate } from "../run/evaluate";
import { newList, spanOf } from "../values/span";
import { popTable, pushMember, tableOf } from "../values/table";

export const enum Listing {
  Keys,
  Values,
  Entries,
}

/** An object of `key` and one more member. */
export function keyedRow(key: Value, name: string, value: Value): Value {
  const mark = scratchMark();
  spend(8);
  pushMember("key", key);
  pushMember(name, value);
  return popTable(mark);
}

export function listMembers(node: Node): Value {
  const source = evaluate(node.arg(0));
  if (source == FAILED) return source;
  if (!isTable(source))
    return isNullish(source) ? newList(0) : wrongOperands(node, "needs an object", source);
  const object = tableOf(source);
  const rows = newList(object.count);
  spend(object.count);
  for (let i: usize = 0; i < object.count; i++) {
    const entry = object.at(i);
    if (node.variant == Listing.Entries) spanOf(rows).setItem(i, keyedRow(entry.key, "value", entry.value));
    else spanOf(rows).setItem(i, node.variant == Listing.Keys ? entry.key : entry.value);
  }
  return rows;
}
