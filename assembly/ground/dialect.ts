// What tells one dialect from another. Operators and passes ask for a trait, never for a dialect by name. The
// rows are in compile/dialect-table.ts.

import { Node } from "./node";
import { Value } from "./value";

export const enum Trait {
  /** `{}` is true. */
  EmptyObjectIsTrue = 1 << 0,
  MergeDropsNull = 1 << 1,
  /** An array of one number counts as that operand alone, so `-` negates it and `/` inverts it. */
  LoneItemIsOperand = 1 << 2,
  /** `reduce` may go without an initial value, and then starts from the first item. */
  ReduceStartsFromItem = 1 << 3,
  /** `map` and `filter` refuse a null that is written in the rule. */
  RefusesWrittenNull = 1 << 4,
  /** `all`, `some` and `none` refuse null in place of an array. */
  QuantifiersNeedArray = 1 << 5,
  /** An iterator takes whatever is no array for an empty one. */
  NonArrayIsEmpty = 1 << 6,
  /** `var` reads properties: any value spells a path, `length` and letters are members, and `01` is no index. */
  PathsAreProperties = 1 << 7,
  /** An object with several keys is a literal. */
  ObjectsAreLiterals = 1 << 8,
  /** An unknown operator is an error only when it is reached. */
  UnknownFailsLate = 1 << 9,
  /** Paths may climb with `../` and have escapes, and are read as routes (operators/engine/paths.ts). */
  PathsAreRoutes = 1 << 10,
  /**
   * An iterator takes whatever is false for an empty array, and refuses anything else that is no array. But a
   * quantifier tests a string's letters, and finds neither an example nor an exception in other values.
   */
  OnlyFalseIsEmpty = 1 << 11,
  /** The default of `var` stands in for null too. */
  NullTakesDefault = 1 << 12,
  /** A custom operator's one operand, written without an array, stands for its items if it gives an array. */
  CustomSpreads = 1 << 13,
  /** `abs` and the operators that round give NaN for NaN, and do not fail. */
  KeepsNaN = 1 << 14,
  /** `cat` writes "null" for null, unless it has only literals or spreads its operand. */
  CatWritesNull = 1 << 15,
  /** `all` holds for a computed value that is false and no array, as an absent path is. */
  AllHoldsForFalse = 1 << 16,
}

/** Whether a comparison node's relation holds between two values. */
export type Relate = (node: Node, a: Value, b: Value) => Value;

@unmanaged
export class Traits {
  /** The value of `and` or `or` without operands. */
  emptyJunction: Value;
  flags: u32;
  /** The index of its `Relate`. */
  relate: u32;
  /** A table of its own operators, which come before the common ones. */
  operators: usize;

  @inline has(trait: Trait): bool {
    return (this.flags & trait) != 0;
  }
}
