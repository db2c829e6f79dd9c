// A compiled rule is a tree of nodes. Each holds the index of the function that runs it, so running a rule
// never looks an operator up, and a later pass can specialise a node by giving it another function.

import { Value } from "./value";

/** How an operator treats its operands, as far as the compiler's passes must know. */
export const enum Form {
  /** A pure function of its operands' values. */
  Plain,
  /** As `Plain`, but it has an effect or reads the clock, so it is never folded. */
  Impure,
  /** Needs only an operand's truthiness or length. */
  Test,
  Literal,
  List,
  Template,
  Preserve,
  Compare,
  Arithmetic,
  In,
  And,
  Or,
  If,
  Coalesce,
  Switch,
  Merge,
  Slice,
  /** Its one operand is an object of rules. */
  Members,
  /** Its one operand is the definition that it names, whose name is its `value`. */
  Reference,
  // From here on, operators read or make a scope, or a name.
  Try,
  /** Each operand runs in a scope whose data is the value of the one before. */
  Pipe,
  /** Its first operand is an object of rules. */
  Let,
  Var,
  Local,
  Val,
  Exists,
  Missing,
  MissingSome,
  Fractional,
  Map,
  Filter,
  Quantifier,
  Reduce,
  /** Needs its items whole. Its second operand, if any, runs in an iterator's scope. */
  Group,
  Sort,
  Custom,
}

/** A count of operands that has no upper bound. */
export const ANY = i32.MAX_VALUE;

/** A row of the operator table. Its methods are the words that rows are written in. */
@unmanaged
export class Operator {
  name: string;
  run: u32;
  form: Form;
  /** Tells apart the operators that share a function. */
  variant: i32;
  fewestOperands: i32;
  mostOperands: i32;
  /** Outside these counts it still runs, but makes operands up or ignores them. */
  fewestUsed: i32;
  mostUsed: i32;
  /** Operands that are not written are `undefined`, up to this count. */
  paddedCount: i32;
  /** Its operands must be written as an array. */
  needsList: bool;
  /** In a template its name is an output key, unless `Mode.AllOperators` is set. */
  isRecent: bool;
  /** The index of the function that prepares its nodes, or 0. */
  prepare: u32;

  /** For a copy of a row: another function, which takes any operands, however they are written. */
  runBy(run: Run): Operator {
    this.run = run.index;
    this.fewestOperands = this.prepare = 0;
    this.mostOperands = ANY;
    this.needsList = false;
    return this;
  }

  is(variant: i32): Operator {
    this.variant = variant;
    return this;
  }

  /** Fewer operands are an error. */
  atLeast(count: i32): Operator {
    this.fewestOperands = this.fewestUsed = count;
    return this;
  }

  /** More operands are an error. */
  atMost(count: i32): Operator {
    this.mostOperands = this.mostUsed = count;
    return this;
  }

  exactly(count: i32): Operator {
    return this.atLeast(count).atMost(count);
  }

  /** With fewer operands it runs, and `check` warns. */
  wants(count: i32): Operator {
    this.fewestUsed = count;
    return this;
  }

  /** It ignores operands past this count, and `check` warns. */
  upTo(count: i32): Operator {
    this.mostUsed = count;
    return this;
  }

  paddedTo(count: i32): Operator {
    this.paddedCount = count;
    return this;
  }

  /** It picks which operands to run, and so cannot take them from one computed array. */
  lazy(): Operator {
    this.needsList = true;
    return this;
  }

  /** Stored templates may have its name as a key, and must keep their meaning. */
  recent(): Operator {
    this.isRecent = true;
    return this;
  }

  /**
   * `prepare` sees each node once, after folding, and may keep in `node.detail` what it makes of the operands
   * that are literals. If it fails, the node fails in the same way whenever it is reached, and `check` tells.
   */
  preparedBy(prepare: Run): Operator {
    this.prepare = prepare.index;
    return this;
  }
}

export const enum Flag {
  /** The operands were written as an array. */
  Listed = 1,
  /** The operands are not what the operator takes, so the node fails when it is reached. */
  Faulty = 2,
  /** An absent path is an error. */
  Strict = 4,
  /** A path in the current scope, which `operand` can read without a call. */
  Field = 8,
  /** Its records are for a trace, not for an explanation. */
  Traced = 16,
  /** A trace does not show it. */
  Hidden = 32,
  // What the node's value is used for, as compile/handles.ts finds. Without any, it is made whole.
  /** An array or an object may stay a handle. */
  KeepsContainers = 1 << 16,
  /** A string may stay a handle. */
  KeepsText = 1 << 17,
  /** Of an array or an object, only which of the two it is matters. */
  NeedsOnlyKind = 1 << 18,
  /** It goes to the host, and nothing here looks at it. */
  IsOutput = 1 << 19,
}

/** The `run` of a node that is just its `value`. No function has this index. */
export const LITERAL: u32 = 0;

@unmanaged
export class Node {
  /** A literal's value. An operator may keep a constant of its own here. */
  value: Value;
  /** The part of the rule that the node was made from. */
  source: Value;
  run: u32;
  flags: u32;
  /** The operator's variant, or a custom operator's number. */
  variant: i32;
  /** Whatever the node's function keeps between runs. */
  detail: usize;
  /** For a path, the offset in `Scope` of the value that it starts from. Under a probe, the node's own `run`. */
  base: usize;
  operator: Operator;
  parent: Node | null;
  /** Its place among the parent's operands. */
  position: i32;
  /** Its number in a trace. */
  id: i32;
  /** How many code points of a string matter to the one that uses this value: its last if negative, all if 0. */
  reach: i32;
  count: i32;

  @inline get form(): Form {
    return this.operator.form;
  }

  @inline get isLiteral(): bool {
    return this.run == LITERAL;
  }

  /** The nearest `$ref` that the node is written out for. */
  get reference(): Node | null {
    let above = this.parent;
    while (above && above.form != Form.Reference) above = above.parent;
    return above;
  }

  @inline has(flag: Flag): bool {
    return (this.flags & flag) != 0;
  }

  @inline arg(position: i32): Node {
    return load<Node>(changetype<usize>(this) + position * sizeof<usize>(), offsetof<Node>());
  }

  @inline setArg(position: i32, node: Node): void {
    store<Node>(changetype<usize>(this) + position * sizeof<usize>(), node, offsetof<Node>());
  }
}

export type Run = (node: Node) => Value;
