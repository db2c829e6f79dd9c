// A stable merge sort of entries by their keys, which may be any values.

import { spend } from "../ground/limits";
import { copyBytes } from "../memory/bytes";
import { compareNumbers, Order, orderOf } from "../values/number";
import { Entry, newTable, Table } from "../values/table";
import { FALSE, isNullish, isNumber, isText, TRUE, Value } from "../ground/value";
import { compareTexts } from "./compare";

function rankOf(value: Value): i32 {
  if (isNumber(value)) return 3;
  if (isText(value)) return 4;
  return isNullish(value) ? 0 : value == FALSE ? 1 : value == TRUE ? 2 : 5;
}

/** Null, false, true, numbers, strings, and then arrays and objects, which keep their order. */
function sortOrder(a: Value, b: Value): Order {
  if (isNumber(a) && isNumber(b)) return compareNumbers(a, b);
  return isText(a) && isText(b) ? compareTexts(a, b) : orderOf(rankOf(a) - rankOf(b));
}

function copyOf(table: Table): Table {
  const copy = newTable(max<usize>(table.count, 2));
  copy.count = table.count;
  copyBytes(copy.entries, table.entries, table.count * offsetof<Entry>());
  return copy;
}

/** A sorted copy, without an index. */
export function sortEntries(table: Table, descending: bool): Table {
  const count = table.count;
  const outOfOrder = descending ? Order.Less : Order.Greater;
  let from = copyOf(table);
  let to = copyOf(table);
  for (let width: usize = 1; width < count; width *= 2) {
    spend(count * 2);
    for (let start: usize = 0; start < count; start += width * 2) {
      const middle = min(start + width, count);
      const end = min(middle + width, count);
      for (let left = start, right = middle, i = start; i < end; i++) {
        const takeRight =
          left == middle || (right < end && sortOrder(from.at(left).key, from.at(right).key) == outOfOrder);
        v128.store(
          changetype<usize>(to.at(i)),
          v128.load(changetype<usize>(from.at(takeRight ? right++ : left++))),
        );
      }
    }
    const merged = to;
    to = from;
    from = merged;
  }
  return from;
}
