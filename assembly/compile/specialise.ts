// Gives common shapes of node a quicker function. Each of those handles the usual case and hands every other
// back to the general code, so an operator's meaning is still stated once.

import { Kind } from "../abi";
import { addPair, Arithmetic, multiplyPair, subtractPair } from "../operators/arithmetic";
import { compareToNumber, compareToText, isOrdering } from "../operators/compare";
import { lazyCustom } from "../operators/custom";
import { readPath } from "../operators/data";
import { containsInSet, indexItems } from "../operators/lookup-cache";
import { arrayIndexOf, isCanonicalIndex, Segment, segmentsOfKeys, segmentsOfPath } from "../run/path";
import { Scope } from "../run/scope";
import { isWord } from "../values/span";
import { isDouble, isList, kindOf } from "../values/value";
import { Flag, Form, Node } from "./node";
import { hasFallbackPath, isInnerScope, isPlainPath } from "./operands";

/** What is known of the scope that a node will run in. */
const enum Place {
  Ordinary,
  Reduce,
  Unknown,
}

function allLiteral(node: Node, count: i32): bool {
  for (let i = 0; i < count; i++) if (!node.arg(i).isLiteral) return false;
  return true;
}

function specialisePath(node: Node, path: Segment | null, place: Place): void {
  node.base = offsetof<Scope>("data");
  if (place == Place.Reduce) {
    // The scope holds both values, and the object with these keys is made only if something needs it.
    if (!path) return;
    if (isWord(path.key, "accumulator")) node.base = offsetof<Scope>("accumulator");
    else if (!isWord(path.key, "current")) return;
    path = path.next;
  }
  node.detail = changetype<usize>(path);
  node.run = readPath.index;
  node.flags |= Flag.Field;
}

/** json-logic-js runs a default even when it is not needed, and does not take `01` for an index. */
function isSimpleInJavaScript(node: Node, path: Segment | null): bool {
  for (; path; path = path!.next)
    if (arrayIndexOf(path.key) >= 0 && !isCanonicalIndex(path.key)) return false;
  return allLiteral(node, node.count) && (!node.count || isPlainPath(node.arg(0).value));
}

function specialiseRead(node: Node, place: Place): void {
  if (place == Place.Unknown) return;
  if (node.form == Form.Var) {
    if (!allLiteral(node, min(node.count, 1))) return;
    const path = node.count ? segmentsOfPath(node.arg(0).value) : null;
    if (!node.has(Flag.JavaScript) || isSimpleInJavaScript(node, path)) specialisePath(node, path, place);
  } else if (allLiteral(node, node.count)) {
    if (node.count && (isList(node.arg(0).value) || hasFallbackPath(node, 0))) return;
    specialisePath(node, segmentsOfKeys(node), place);
  }
}

function specialiseComparison(node: Node): void {
  if (node.count != 2 || !node.arg(1).isLiteral) return;
  const constant = node.arg(1).value;
  if (isDouble(constant)) node.run = compareToNumber.index;
  else if (kindOf(constant) == Kind.Text && !isOrdering(node.variant)) node.run = compareToText.index;
}

function specialiseArithmetic(node: Node): void {
  if (node.count != 2) return;
  if (node.variant == Arithmetic.Add) node.run = addPair.index;
  else if (node.variant == Arithmetic.Subtract) node.run = subtractPair.index;
  else if (node.variant == Arithmetic.Multiply) node.run = multiplyPair.index;
}

function specialiseMembership(node: Node): void {
  if (node.count != 2 || !node.arg(1).isLiteral || !isList(node.arg(1).value)) return;
  node.base = changetype<usize>(indexItems(node.arg(1).value));
  node.run = containsInSet.index;
}

function specialiseNode(node: Node, place: Place): void {
  if (node.isLiteral || node.has(Flag.Faulty)) return;
  for (let i = 0; i < node.count; i++) {
    let inner = place;
    if (isInnerScope(node, i)) inner = node.form == Form.Reduce ? Place.Reduce : Place.Ordinary;
    else if (node.run == lazyCustom.index && place == Place.Reduce) inner = Place.Unknown;
    specialiseNode(node.arg(i), inner);
  }
  if (node.form == Form.Var || node.form == Form.Val) specialiseRead(node, place);
  else if (node.form == Form.Compare) specialiseComparison(node);
  else if (node.has(Flag.JavaScript)) return;
  else if (node.form == Form.Arithmetic) specialiseArithmetic(node);
  else if (node.form == Form.In) specialiseMembership(node);
}

export function specialise(root: Node): void {
  specialiseNode(root, Place.Ordinary);
}
