// Compiling: read the rule, build its nodes, then run each pass over them.

import { Mode, Purpose } from "../ground/abi";
import { Traits } from "../ground/dialect";
import { Flag, Node } from "../ground/node";
import { Value } from "../ground/value";
import { attachProbes } from "../run/probe";
import { Places } from "../values/places";
import { Shape } from "../values/shape";
import { buildRule } from "./build";
import { planDecisions } from "./decisions";
import { lengthWrittenOut } from "./definitions";
import { foldConstants } from "./fold";
import { numberNodes } from "./numbering";
import { prepareOperators } from "./prepare";
import { findReads } from "./reads";
import { allowShapeWork, finishShape, newShape, shapesAreComplete } from "./shapes";
import { specialise } from "./specialise";

@unmanaged
export class Program {
  /** What the rule can read of its data, or null for all of it. The bindings read this field. */
  shape: Shape | null;
  root: Node;
  dialect: Traits;
  dataDepth: i32;
  ruleDepth: i32;
  isLive: bool;
  /** It is optimised, and has yet to be told where it may keep handles. */
  awaitsHandles: bool;
  /** Null unless it has met a JavaScript value that it sees as JSON. */
  places: Places | null;
  steps: i64;
  /** Further steps for each byte of input. */
  stepsPerByte: i64;
  memoryBytes: i64;
}

function shapeOf(program: Program, length: usize, purpose: Purpose): Shape | null {
  allowShapeWork(1000 + <i64>length + lengthWrittenOut, program.memoryBytes);
  const reads = newShape();
  // An explanation shows every value that was read, so it needs each whole.
  findReads(program.root, reads, purpose == Purpose.Explain);
  const shape = purpose == Purpose.ListReads ? reads : finishShape(reads);
  return shapesAreComplete() ? shape : null;
}

/** False when the rule is refused; `state` then says why. */
export function compileInto(program: Program, rule: Value, length: usize, mode: Mode): bool {
  const root = buildRule(rule, mode, program.ruleDepth);
  if (!root) return false;
  program.root = root;
  const purpose: Purpose = mode & Mode.PurposeMask;
  const isRecorded = purpose == Purpose.Trace || purpose == Purpose.Explain;
  if (!isRecorded) foldConstants(root);
  prepareOperators(root);
  if (purpose != Purpose.Trace && purpose != Purpose.Check) program.shape = shapeOf(program, length, purpose);
  if (purpose <= Purpose.EvaluateSet) {
    specialise(root);
    planDecisions(root);
    program.awaitsHandles = true;
  }
  if (isRecorded) {
    numberNodes(root);
    attachProbes(root, purpose == Purpose.Trace ? Flag.Traced : 0);
  }
  return true;
}
