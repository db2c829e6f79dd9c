// What the host cannot do by itself when it copies JavaScript values in and out.

import { parseDecimal } from "../json/number-reader";
import { spend } from "../limits";
import { popScratch, scratchMark } from "../memory/scratch";
import { Span, spanOf, textSlice } from "../values/span";
import { Table } from "../values/table";
import { Value } from "../values/value";
import { putResult } from "./call";

/** Gives a large object, whose keys are distinct, its index. */
export function indexObject(table: Table): void {
  table.addIndex();
}

/** Stores the number that a text spells. */
export function storeNumber(target: usize, text: usize, length: usize): void {
  store<Value>(target, parseDecimal(text, text + length));
}

/** Returns a span over the JSON of the value at an address. It is readable until the module next writes. */
export function jsonOf(address: usize): Span {
  const mark = scratchMark();
  putResult(load<Value>(address));
  const length = scratchMark() - mark;
  // The host is about to parse it.
  spend(length);
  return spanOf(textSlice(popScratch(mark), length));
}
