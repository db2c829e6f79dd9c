// What the host cannot do by itself when it copies JavaScript values in and out.

import { SLOW_WORK, spend } from "../ground/limits";
import { state } from "../ground/state";
import { Value } from "../ground/value";
import { Char } from "../json/chars";
import { parseDecimal } from "../json/number-reader";
import { allow, allowanceLeft } from "../memory/arena";
import { popScratch, scratchMark } from "../memory/scratch";
import { Span, spanOf, textSlice } from "../values/span";
import { Table } from "../values/table";
import { liftLimits, putResult } from "./call";

/** Gives a large object, whose keys are distinct, its index. That is part of reading, which has its own budget. */
export function indexObject(table: Table): void {
  const left = allowanceLeft();
  const steps = state.steps;
  liftLimits();
  table.addIndex();
  allow(left);
  state.steps = steps;
}

/** Stores the number that a text spells. */
export function storeNumber(target: usize, text: usize, length: usize): void {
  store<Value>(target, parseDecimal(text, text + length));
}

/** Pays for JSON that the host is about to parse. Its members, and above all its containers, cost the most. */
export function spendOnParsing(at: usize, end: usize): void {
  spend(end - at);
  for (; at + 16 <= end; at += 16) {
    const bytes = v128.load(at);
    const commas = i8x16.eq(bytes, i8x16.splat(<i8>Char.Comma));
    // A bracket and a brace differ in one bit.
    const openers = i8x16.eq(v128.or(bytes, i8x16.splat(0x20)), i8x16.splat(<i8>Char.OpenBrace));
    spend(popcnt(i8x16.bitmask(commas)) * 8 + popcnt(i8x16.bitmask(openers)) * <i32>SLOW_WORK);
  }
}

/** Returns a span over the JSON of the value at an address. It is readable until the module next writes. */
export function jsonOf(address: usize): Span {
  const mark = scratchMark();
  putResult(load<Value>(address));
  const length = scratchMark() - mark;
  spendOnParsing(state.scratchStart + mark, state.scratchTop);
  return spanOf(textSlice(popScratch(mark), length));
}
