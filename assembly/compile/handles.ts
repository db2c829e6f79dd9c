// Finds where handles may stay handles (see values/handle.ts). It works backwards, as reads.ts does: each node is
// told what its value is used for. An operator that is not named here gets its operands whole, which is always
// right and only costs time. The pass also marks the strings that the host may remember.

import { Ahead } from "../ground/abi";
import { Flag, Form, Node } from "../ground/node";
import { state } from "../ground/state";
import { asDouble, FAILED, isText, NULL, Value } from "../ground/value";
import { contains, length, merge, slice, sort } from "../operators/arrays";
import { compareToText, isOrdering } from "../operators/compare";
import { attempt, Choice, choose, coalesce, junction, test } from "../operators/control";
import { missingOfLiterals, readEntry, readPath, variable } from "../operators/data";
import { engineGet, engineRead, Read } from "../operators/engine/data";
import {
  engineAttempt,
  engineCat,
  engineContains,
  engineLength,
  engineMerge,
  pipe,
  engineTest,
} from "../operators/engine/operators";
import { filter, map, quantify, reduce } from "../operators/iterators";
import { jsVariable } from "../operators/javascript/data";
import {
  jsArithmetic,
  jsCat,
  jsCompare,
  jsContains,
  jsExtreme,
  jsLog,
  jsRelate,
  jsSubstr,
  jsTest,
} from "../operators/javascript/operators";
import { bind, passOn } from "../operators/names";
import { affix, cat, Side, substr } from "../operators/strings";
import { array, template } from "../operators/structure";
import { Segment } from "../run/path";
import { isWhole } from "../values/number";
import { markAsWritten, Span, spanOf } from "../values/span";
import { tableOf } from "../values/table";

const WHOLE: u32 = 0;
const KEPT: u32 = Flag.KeepsContainers | Flag.KeepsText;
const OUTPUT: u32 = KEPT | Flag.IsOutput;
/** Past this, the end of a string is not worth having by itself. */
const LONGEST_REACH: f64 = 65536;

/** One more code point tells whether more follow. */
function reachOf(codePoints: f64): i32 {
  return codePoints >= 0 && codePoints < LONGEST_REACH ? <i32>codePoints + 1 : 0;
}

function literalAt(node: Node, position: i32): Value {
  return position < node.count && node.arg(position).isLiteral ? node.arg(position).value : FAILED;
}

/** How much of its first operand decides the node's value, if that is a string. See `Node.reach`. */
function reachFor(node: Node): i32 {
  const run = node.operator.run;
  const second = literalAt(node, 1);
  if (run == substr.index || run == jsSubstr.index) {
    if (isWhole(second) && asDouble(second) < 0) return -reachOf(-asDouble(second));
    const count = asDouble(literalAt(node, 2));
    return asDouble(second) >= 0 && count >= 0 ? reachOf(asDouble(second) + count) : 0;
  }
  if (!isText(second) || (node.run != compareToText.index && run != affix.index)) return 0;
  const reach = reachOf(<f64>spanOf(second).length);
  return run == affix.index && node.variant == Side.End ? -reach : reach;
}

function isNullTest(node: Node): bool {
  if (node.form != Form.Compare || node.count != 2 || isOrdering(node.variant)) return false;
  return literalAt(node, 0) == NULL || literalAt(node, 1) == NULL;
}

/** These convert their operands as JavaScript does, which needs nothing whole. */
function convertsAsJavaScript(run: u32): bool {
  return (
    run == jsCompare.index ||
    run == jsArithmetic.index ||
    run == jsExtreme.index ||
    run == jsSubstr.index ||
    run == jsLog.index
  );
}

function useInLoop(node: Node, position: i32, use: u32): u32 {
  const run = node.operator.run;
  if (position == 0) return KEPT;
  if (run == map.index) return use;
  if (run == filter.index || run == quantify.index) return KEPT;
  // An accumulator that grows in place must stay plain. In JavaScript's terms a copy would cost more.
  const keepsIdentity = state.isLive && state.dialect.relate == jsRelate.index;
  return run == reduce.index && keepsIdentity ? Flag.KeepsContainers : WHOLE;
}

/** The function that treats operands as this node's does. What json-logic-engine may spread must be whole. */
function modelOf(node: Node): u32 {
  const run = node.operator.run;
  if (run == engineAttempt.index) return attempt.index;
  if (run == engineLength.index) return length.index;
  if (!node.has(Flag.Listed)) return run;
  if (run == engineRead.index && node.variant == Read.Path) return variable.index;
  if (run == engineContains.index) return jsContains.index;
  return run == engineMerge.index ? merge.index : run == engineCat.index ? jsCat.index : run;
}

/** What the node does with one of its operands, when its own value has this use. */
function useOf(node: Node, position: i32, use: u32): u32 {
  const run = modelOf(node);
  // What is passed on may be tested on the way.
  use &= ~Flag.NeedsOnlyKind;
  const held = use & Flag.KeepsContainers ? use : WHOLE;
  if (run == variable.index || run == jsVariable.index) return position == 1 ? use : WHOLE;
  if (run == junction.index || run == coalesce.index || run == attempt.index) return use;
  if (run == choose.index) {
    const isResult = position & 1 || position == node.count - 1 || node.variant == Choice.Ternary;
    return position == 0 && node.count > 1 ? KEPT : isResult ? use : KEPT;
  }
  if (run == test.index || run == jsTest.index || run == engineTest.index) return KEPT;
  if (run == bind.index) return position ? use : KEPT;
  if (run == passOn.index) return use;
  if (run == pipe.index) return position == node.count - 1 ? use : KEPT;
  if (run == engineGet.index) return position == 1 || !node.has(Flag.Listed) ? WHOLE : KEPT;
  if (run == length.index) return Flag.KeepsContainers;
  if (run == array.index || run == template.index || run == merge.index) return held;
  if (run == map.index || run == filter.index || run == quantify.index)
    return useInLoop(node, position, held);
  if (run == reduce.index || run == sort.index || run == slice.index) return useInLoop(node, position, held);
  if (run == contains.index) return position == 1 ? KEPT : WHOLE;
  if (run == jsContains.index) return position == 1 ? KEPT : Flag.KeepsContainers;
  if (node.form == Form.Custom) return OUTPUT;
  const text = use & Flag.IsOutput ? OUTPUT ^ Flag.KeepsContainers : WHOLE;
  if (run == cat.index) return text;
  if (run == jsCat.index) return text | Flag.KeepsContainers;
  if (convertsAsJavaScript(run)) return state.isLive || run == jsCompare.index ? Flag.KeepsContainers : WHOLE;
  return isNullTest(node) ? Flag.NeedsOnlyKind : WHOLE;
}

function markStrings(node: Node): void {
  if (node.isLiteral) return markAsWritten(node.value);
  if (node.form == Form.Template) {
    for (let i = 0; i < node.count; i++) markAsWritten(tableOf(node.source).at(i).key);
  } else if (node.run == missingOfLiterals.index) {
    const paths = changetype<Span>(node.detail);
    for (let i: usize = 0; i < paths.length; i++)
      markPath(changetype<Segment | null>(<usize>paths.item(i)), false);
  } else if (node.run == readPath.index) {
    markPath(changetype<Segment | null>(node.detail), !node.has(Flag.KeepsText));
  } else if (node.run == readEntry.index) {
    markPath(changetype<Segment | null>(node.detail), false);
    // The key goes back to the host, which finds a string that it knows sooner than a new one.
    markPath(changetype<Segment | null>(node.arg(0).arg(1).detail), false);
  } else if (node.value && (node.form == Form.Fractional || node.operator.run == engineRead.index)) {
    const keys = spanOf(node.value);
    for (let i: usize = 0; i < keys.length; i++) markAsWritten(keys.item(i));
  }
}

let keyCount: usize = 0;

function markPath(segment: Segment | null, wantsText: bool): void {
  for (; segment; segment = segment!.next, keyCount++) {
    markAsWritten(segment.key);
    segment.use |= <u8>(wantsText ? Ahead.Encoded : Ahead.Kept);
  }
}

function visit(node: Node, use: u32): void {
  node.flags |= use;
  markStrings(node);
  if (node.isLiteral || node.has(Flag.Faulty)) return;
  for (let i = 0; i < node.count; i++) {
    if (isNullTest(node)) node.arg(i).reach = reachOf(0);
    visit(node.arg(i), useOf(node, i, use));
  }
  if (node.count && !isNullTest(node)) node.arg(0).reach = reachFor(node);
}

/** It waits until the program first meets a JavaScript value. Returns how many keys its paths have. */
export function allowHandles(root: Node): usize {
  keyCount = 0;
  visit(root, OUTPUT);
  return keyCount;
}
