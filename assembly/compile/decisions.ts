// Lays each tree of `and`, `or`, `!` and `if` out as a graph, in which every other node is a branch that knows
// where to go on true and on false. It is built from the last operand back. A branch that would only repeat the
// test just made is stepped over, so the rows of a table that share a failed test are skipped at once.

import { Flag, Form, Node } from "../ground/node";
import { NULL } from "../ground/value";
import { create } from "../memory/arena";
import { compareToNumber, compareToText } from "../operators/compare";
import { Choice, choose, junction, test, Truth } from "../operators/control";
import { Branch, decide, Test } from "../operators/decision";
import { jsTest } from "../operators/javascript/operators";
import { sameValue } from "../values/equality";
import { newNode } from "../run/new-node";

function testOf(node: Node): Test {
  return node.run == compareToNumber.index
    ? Test.Number
    : node.run == compareToText.index
      ? Test.Text
      : Test.Other;
}

/** Whether both compare the same field with the same constant, and so have the same value. */
function isSameTest(a: Branch, b: Branch): bool {
  if (a.test == Test.Other || a.test != b.test || a.node.variant != b.node.variant) return false;
  const field = a.node.arg(0);
  const other = b.node.arg(0);
  // A default could be anything.
  if (!field.has(Flag.Field) || (field.form == Form.Var && field.count > 1)) return false;
  return sameValue(a.node.arg(1).value, b.node.arg(1).value) && sameValue(field.source, other.source);
}

function leaf(node: Node, onTrue: Branch | null, onFalse: Branch | null): Branch {
  planDecisions(node);
  const branch = create<Branch>();
  branch.node = node;
  branch.test = testOf(node);
  branch.onTrue = onTrue && isSameTest(branch, onTrue) ? onTrue.onTrue : onTrue;
  branch.onFalse = onFalse && isSameTest(branch, onFalse) ? onFalse.onFalse : onFalse;
  return branch;
}

function isJunction(node: Node): bool {
  return node.run == junction.index && node.count > 0;
}

function isChoice(node: Node): bool {
  return node.run == choose.index && (node.count == 3 || node.variant == Choice.Chain);
}

function layOutChoice(node: Node): Branch {
  let position = node.count & ~1;
  let next = position < node.count ? layOut(node.arg(position), null, null) : leaf(nullLiteral(), null, null);
  for (position -= 2; position >= 0; position -= 2) {
    next = layOut(node.arg(position), layOut(node.arg(position + 1), null, null), next);
  }
  return next;
}

function nullLiteral(): Node {
  const node = newNode(0);
  node.value = NULL;
  return node;
}

function layOut(node: Node, onTrue: Branch | null, onFalse: Branch | null): Branch {
  if (isJunction(node)) {
    let next = layOut(node.arg(node.count - 1), onTrue, onFalse);
    for (let i = node.count - 2; i >= 0; i--) {
      next = node.form == Form.And ? layOut(node.arg(i), next, onFalse) : layOut(node.arg(i), onTrue, next);
    }
    return next;
  }
  // `!` and `!!` can go only where their own value is never the result.
  if (onTrue && onFalse && node.count == 1 && (node.run == test.index || node.run == jsTest.index)) {
    return node.variant == Truth.True
      ? layOut(node.arg(0), onTrue, onFalse)
      : layOut(node.arg(0), onFalse, onTrue);
  }
  return isChoice(node) && !onTrue && !onFalse ? layOutChoice(node) : leaf(node, onTrue, onFalse);
}

export function planDecisions(node: Node): void {
  if (node.isLiteral || node.has(Flag.Faulty)) return;
  if (isJunction(node) || isChoice(node)) {
    node.detail = changetype<usize>(layOut(node, null, null));
    node.run = decide.index;
  } else {
    for (let i = 0; i < node.count; i++) planDecisions(node.arg(i));
  }
}
