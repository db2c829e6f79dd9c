// What the module asks of JavaScript about the values that stay there (bindings/values/imports.ts). Any of these
// may run a getter, and so call the engine again or throw. `handle` is the address of a `Handle`.

/** Leaves a member at `state.result`. With `wantsText`, a short string comes as bytes. */
export declare function readMember(handle: usize, key: usize, wantsText: bool): void;
/** Gives a key a slot in a plan, which is new if its number is. `use` has `Ahead` flags. */
export declare function planAhead(plan: i32, slot: usize, key: usize, use: u32): void;
/** Writes what it readily can of an object's members into its slots. False if it wrote no handle. It never throws. */
export declare function readAhead(id: i32, plan: i32, slots: usize): bool;
/**
 * Gives ids and fills slots in the handles at `target`, for an array's items from `first` on, until one is no plain
 * object. Returns twice their number, plus one if a slot may hold a handle. It never throws.
 */
export declare function readItemsAhead(
  id: i32,
  plan: i32,
  first: usize,
  count: usize,
  target: usize,
  stride: usize,
): usize;
/** Writes the items from `first` up to `end` at `target`. */
export declare function readItems(handle: usize, first: usize, end: usize, target: usize): void;
/** Leaves a copy at `state.result`: of all of the value, or without `isDeep` of an object's own level. */
export declare function readCopy(handle: usize, isDeep: bool): void;
/** Leaves at least so many of a string's first or last code points at `state.result`, unless it is better read whole. */
export declare function readEnd(handle: usize, reach: i32): bool;
/** The length of an array or a string. For an object, 1 unless it is empty. */
export declare function readSize(handle: usize): usize;
/** The position in an array or a string of the value at `state.result`, or a `Search`. */
export declare function search(handle: usize): i32;
/** Leaves at `state.result` the string made of the strings at `parts`, and returns its length. */
export declare function concatenate(parts: usize, count: usize): usize;
/** Replaces the live value at `state.result` by what a `Conversion` makes of it. */
export declare function convert(how: i32): void;
export declare function areSame(id: i32, otherId: i32): bool;
export declare function inheritsGetter(id: i32, key: usize): bool;
/** Holds reading to its limits, and returns the steps that this much more input earns. */
export declare function payForReading(bytesTaken: usize, addedLength: usize): f64;
