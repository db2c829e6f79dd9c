// Replaces each operator whose operands are all literals with its value, by running it. One that fails is
// left to fail when it is reached. Loops are never folded, and folding stops once it has used its small
// budget, so a costly expression in a branch that is never taken costs nothing.

import { allowanceLeft } from "../memory/arena";
import { evaluate } from "../run/evaluate";
import { state } from "../ground/state";
import { FAILED } from "../ground/value";
import { Form, LITERAL, Node } from "../ground/node";

const BUDGET: i64 = 256 << 10;

let budgetLeft: i64 = 0;

function foldNode(node: Node): void {
  let constant = node.form < Form.Try && node.form != Form.Impure;
  for (let i = 0; i < node.count; i++) {
    if (!node.arg(i).isLiteral) foldNode(node.arg(i));
    if (!node.arg(i).isLiteral) constant = false;
  }
  // Arrays and objects are no larger than they were written, so they are always worth folding.
  const isStructure = node.form == Form.List || node.form == Form.Template;
  if (!constant || (budgetLeft <= 0 && !isStructure)) return;
  const before = state.steps + allowanceLeft();
  const value = evaluate(node);
  if (!isStructure) budgetLeft -= before - (state.steps + allowanceLeft());
  if (value == FAILED) return;
  node.run = LITERAL;
  node.value = value;
}

export function foldConstants(root: Node): void {
  budgetLeft = BUDGET;
  if (!root.isLiteral) foldNode(root);
}
