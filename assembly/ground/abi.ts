// The numbers that the module and its bindings must agree on. This file is valid as both AssemblyScript
// and TypeScript, so each is declared once.

/** The high word of a value that is not a plain double. The low word is an address or a `Simple`. */
export const enum Kind {
  Simple = -1,
  Big = -2,
  /** A string made by `datetime`, `timestamp` or `now`. It differs from `Text` in its lowest bit only. */
  Time = -3,
  Text = -4,
  List = -5,
  Table = -6,
  Partial = -7,
  // A value that stays with the host (values/handle.ts). As the host writes it, its low word is its number there.
  /** It differs from `Partial` in its lowest bit only, as both have slots. */
  HostObject = -8,
  HostList = -9,
  /** Never empty. */
  HostText = -10,
}

export const enum Simple {
  Failed = -1,
  True = -3,
  False = -4,
  Null = -5,
  /** No value at a path. The json-logic-js dialect also uses it for `undefined`. */
  Absent = -6,
}

/** What a call produced. The first four need no decoding. */
export const enum Outcome {
  Null,
  False,
  True,
  Number,
  /** JSON text in the scratch buffer. */
  Json,
  /** The value is at `Slot.Result`. */
  Value,
  /** The failure's report is at `Slot.Result`, as a string of JSON. */
  Failed,
}

/** Offsets of the fields of `State` that the bindings use. */
export const enum Slot {
  Result = 0,
  Document = 8,
  LinesBefore = 16,
  LinesOutput = 24,
  OutputStart = 28,
  OutputEnd = 32,
  ReadTop = 40,
  ReadStop = 44,
  ReadLength = 48,
}

/** Offsets in the structures that the bindings read or build, and the sizes of their fixed parts. */
export const enum Layout {
  SpanStart = 0,
  SpanLength = 4,
  SpanRoom = 8,
  SpanOrigin = 12,
  TableEntries = 0,
  TableCount = 4,
  TableIndex = 8,
  TableCapacity = 12,
  TableOrigin = 16,
  TableSize = 24,
  /** The size of a span, and of an entry of a table. */
  Cell = 16,
  HandleId = 4,
  HandleParent = 8,
  HandleKey = 12,
  HandleOpened = 16,
  HandleDepth = 24,
  HandleSlots = 56,
  ShapeNeeds = 0,
  ShapeItems = 4,
  ShapeMembers = 8,
  ProgramShape = 0,
  KeptValue = 0,
  KeptLength = 8,
}

/** Where the host finds a string without decoding it. Above these is its number in the host's table. */
export const enum Origin {
  Unknown = 0,
  /** It is part of a program. Once the host has decoded it, lower numbers tell its place in the program's list. */
  Rule = -1,
}

/** How a member is read ahead of its use. */
export const enum Ahead {
  /** A string there is looked into. */
  Encoded = 1,
  /** A string there may go back to the host. */
  Kept = 2,
  /** It is read more often than not. */
  Likely = 4,
}

/** What JavaScript is asked to make of a live value. */
export const enum Conversion {
  String,
  /** The primitive that `<` and arithmetic use. */
  ForOrder,
  /** The primitive that `==` uses. */
  ForEquality,
}

/** What a search of the host gives in place of a position. */
export const enum Search {
  NotFound = -1,
  /** The array holds something whose JSON form would have to be made first. */
  Undecided = -2,
}

export const enum RecordLayout {
  Value = 0,
  Note = 8,
  Scope = 20,
  First = 24,
  Next = 28,
  EndedAtGetter = 36,
  ScopeKey = 16,
  ScopeIndex = 24,
}

export const enum Dialect {
  Datalogic,
  Community,
  JsonLogicJs,
  JsonLogicEngine,
  Flagd,
}

/** How to compile a rule. The lowest bits hold the `Dialect`. */
export const enum Mode {
  DialectMask = 7,
  Templating = 8,
  Strict = 16,
  /** The host has operators of its own. */
  Custom = 32,
  PurposeMask = 448,
  /** In a template, the names of recent operators are operators too. */
  AllOperators = 512,
  /** The host has a character that marks a template's key as no operator. */
  KeyEscape = 1024,
  /** `match` with a string in place of its cases is `matches`, as workflows have it. */
  MatchTakesPatterns = 2048,
  /** Objects are read as JavaScript code would, and not as their JSON. */
  Live = 4096,
  /** Integers past 2^53 come out as bigints. */
  Bigints = 8192,
}

/** What a program is for. It is part of its `Mode`. From `Trace` on, the rule keeps every node as written. */
export const enum Purpose {
  Evaluate = 0,
  /** The rule text is an array of rules. */
  EvaluateSet = 64,
  /** The program's shape tells every path, and is not made ready for reading data. */
  ListReads = 128,
  Trace = 192,
  Explain = 256,
  /** Unknown operators are nodes, not errors. */
  Check = 320,
}

export const enum Limit {
  InputBytes,
  DataDepth,
  RuleDepth,
  Steps,
  MemoryBytes,
  /** The module's address space, which no option raises. */
  Heap,
  /** The size of a pattern, which no option raises either. */
  Pattern,
}

/** What a rule needs of one place in the data, beyond whether it exists. */
export const enum Need {
  /** The count of its members, for truthiness or `length`. */
  Size = 1,
  Whole = 2,
  /** The rule names this path. */
  Named = 4,
  /** The rule reads a computed path below this one. */
  Computed = 8,
}

export const enum Size {
  /** Objects with more keys than this carry a hash index. */
  SmallTable = 12,
  /** The most instructions of a pattern, once its repeats are written out, and the deepest that its groups nest. */
  Pattern = 100000,
  PatternDepth = 200,
  /** The fixed buffer that takes short input. */
  Inbox = 196608,
  /** The least memory that reading a document may take: 416 MiB holds an ordinary one of 100 MB, read whole. */
  Document = 436207616,
}
