// What the module asks of JavaScript. Rare, table-heavy work (hard decimals, Unicode case) is left to the
// host, which already carries those tables.

/** Never returns: the host throws, which unwinds the module's stack past every `try` in the rule. */
export declare function exceed(limit: i32): void;
/** Memory grew, so the host's views on it are dead. */
export declare function memoryGrew(): void;
/** How far the limits in force let memory grow, in pages of 64 KiB. */
export declare function mostPages(): i32;
/** Frees the rules and documents that no call is using. False if there were none. */
export declare function evict(): bool;
/** `Number(text)`, or `parseFloat(text)` when `prefix` is set. */
export declare function parseNumber(start: usize, length: usize, prefix: bool): f64;
/** Writes `String(value)` at `target` and returns its length. */
export declare function formatNumber(value: f64, target: usize): usize;
/** Writes the text in upper or lower case at `target`, which has room for thrice its length. */
export declare function changeCase(start: usize, length: usize, upper: bool, target: usize): usize;
/** The next in the circle of code points that a pattern takes as equal when it ignores case. */
export declare function nextCase(point: u32): u32;
/** A number for the Unicode property that `\p{name}` names, or -1. */
export declare function findProperty(name: usize, length: usize): i32;
export declare function hasProperty(property: i32, point: u32): bool;
/** The seconds that the IANA zone with this name is ahead of UTC at an instant, or NaN if there is no such zone. */
export declare function zoneOffset(name: usize, length: usize, seconds: f64): f64;
/** Milliseconds since 1970. */
export declare function clock(): f64;
/** Prints the value at `State.result`. */
export declare function log(): void;
/** Twice the number of the custom operator with this name, plus one if it is lazy. Or -1. */
export declare function findCustomOperator(name: usize, length: usize): i32;
/** Runs a custom operator, and leaves its value, or else the error that `try` sees, at `State.result`. */
export declare function callOperator(id: i32, operands: usize, count: i32): bool;
/** The JSON of the definition with this name, or 0. It is a `Span` in the arena, as is the next. */
export declare function definitionText(name: usize, length: usize): usize;
/** The character that marks a template's key as no operator. */
export declare function keyEscapeText(): usize;
