// What an evaluation leaves in the arena as it goes: its scopes, and under a probe its records.

import { Node } from "./node";
import { Value } from "./value";

export const enum ScopeKind {
  Plain,
  Iterator,
  Reduce,
}

@unmanaged
export class Scope {
  // The first four fields are in `RecordLayout` in abi.ts.
  /** The document, the item or the error. */
  data: Value;
  accumulator: Value;
  /** The item's key in an object, or null. */
  key: Value;
  index: usize;
  total: usize;
  /** Where `openLoop` opened it, the operator and its array. */
  iterator: Node | null;
  items: Value;
  outer: Scope | null;
  spare: Scope | null;
  kind: ScopeKind;
  /** This scope or one around it belongs to a `reduce`. */
  inReduce: bool;
}

/** One run of a node, or one read of the data. Its fields are `RecordLayout` in abi.ts. */
@unmanaged
export class Record {
  value: Value;
  /** For a read its path, dotted or as an array of keys. For a failure in a trace, its message. */
  note: Value;
  /** Null for a read. */
  node: Node | null;
  /** A copy that never changes, unlike the scope that a loop runs in. */
  scope: Scope;
  first: Record | null;
  next: Record | null;
  /** `State.locals` when the node began. */
  locals: usize;
  /** For a read: what it did not find is a getter that the JSON view of objects leaves out. */
  endedAtGetter: bool;
}
