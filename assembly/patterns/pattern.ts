// A compiled pattern is a short program, as in Thompson's construction: it takes characters, tests its place,
// and forks. All its threads advance together, one character at a time, so nothing is ever tried twice.

export const enum Op {
  /** Goes on if the next character is in the `CharacterSet` at the address `argument`. */
  Take,
  /** Goes on if the `Assertion` in `argument` holds. */
  Assert,
  /** Goes on, and also goes `argument` bytes further. Distances are relative, so that code can be copied. */
  Fork,
  Jump,
  Accept,
}

/** One bit each, so that those which hold at a place are a set. */
export const enum Assertion {
  Start = 1,
  End = 2,
  Boundary = 4,
  NoBoundary = 8,
}

/** In the order of `FLAG_LETTERS`. */
export const enum PatternFlag {
  IgnoreCase = 1,
  Multiline = 2,
  DotAll = 4,
}

export const FLAG_LETTERS = "ims";

@unmanaged
export class Instruction {
  op: Op;
  argument: i32;
  /** The last round in which a thread came here. */
  round: i64;
}

export const INSTRUCTION: i32 = offsetof<Instruction>();

@unmanaged
export class Pattern {
  /** Tells it from every other, even one that had its address before. */
  serial: i64;
  /** The automaton's generation to which `firstState` belongs. */
  generation: i64;
  firstState: usize;
  code: usize;
  /** The number of instructions. */
  length: usize;
  flags: u32;
  /** It can match only from the start of the text. */
  isAnchored: bool;
}
