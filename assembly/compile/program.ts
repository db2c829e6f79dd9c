// Compiling: read the rule, build its nodes, then run each pass over them.

import { Dialect, Mode } from "../abi";
import { Shape } from "../values/shape";
import { Value } from "../values/value";
import { buildRule } from "./build";
import { foldConstants } from "./fold";
import { Node } from "./node";
import { findReads } from "./reads";
import { allowShapeWork, finishShape, newShape, shapesAreComplete } from "./shapes";
import { specialise } from "./specialise";

@unmanaged
export class Program {
  /** What the rule can read of its data, or null for all of it. The bindings read this field. */
  shape: Shape | null;
  root: Node;
  dialect: Dialect;
  dataDepth: i32;
  steps: i64;
  /** Further steps for each byte of input. */
  stepsPerByte: i64;
  memoryBytes: i64;
}

/** False when the rule is refused; `state` then says why. */
export function compileInto(program: Program, rule: Value, length: usize, mode: Mode, ruleDepth: i32): bool {
  const root = buildRule(rule, mode, ruleDepth);
  if (!root) return false;
  program.root = root;
  if (mode & Mode.AsWritten) return true;

  foldConstants(root);
  const reads = newShape();
  allowShapeWork(1000 + <i64>length);
  findReads(root, reads);
  const shape = finishShape(reads);
  program.shape = shapesAreComplete() ? shape : null;
  specialise(root);
  return true;
}
