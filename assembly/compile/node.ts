// A compiled rule is a tree of nodes. Each holds the index of the function that runs it, so running a rule
// never looks an operator up, and a later pass can specialise a node by giving it another function.

import { allocateZeroed } from "../memory/arena";
import { Value } from "../values/value";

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
  // From here on, operators read or make a scope.
  Try,
  Var,
  Val,
  Exists,
  Missing,
  MissingSome,
  Fractional,
  Map,
  Filter,
  Quantifier,
  Reduce,
  Sort,
  Custom,
}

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
  /** Its operands must be written as an array. */
  needsList: bool;
  /** The function for json-logic-js's operator of this name, or 0 where there is none. */
  runAsJavaScript: u32;
  isOnlyJavaScript: bool;

  uses(fewest: i32, most: i32): void {
    this.fewestUsed = fewest;
    this.mostUsed = most;
  }
}

export const enum Flag {
  /** The operands were written as an array. */
  Listed = 1,
  /** The operands are not what the operator takes, so the node fails when it is reached. */
  Faulty = 2,
  /** An absent path is an error. */
  Strict = 4,
  /** Its meaning is json-logic-js's. */
  JavaScript = 8,
  /** A path in the current scope, which `operand` can read without a call. */
  Field = 16,
  /** Its records are for a trace, not for an explanation. */
  Traced = 32,
  /** A trace does not show it. */
  Hidden = 64,
}

/** The `run` of a node that is just its `value`. No function has this index. */
export const LITERAL: u32 = 0;

@unmanaged
export class Node {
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
  count: i32;

  @inline get form(): Form {
    return this.operator.form;
  }

  @inline get isLiteral(): bool {
    return this.run == LITERAL;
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

export function newNode(count: i32): Node {
  const node = changetype<Node>(allocateZeroed(offsetof<Node>() + count * sizeof<usize>()));
  node.count = count;
  return node;
}
