// Numbers the nodes of a rule as its trace shows them: operators, arrays and template objects in the order
// written, then literal operands, and last the literals that are only paths and so are hidden.

import { Flag, Form, Node } from "../ground/node";
import { ABSENT } from "../ground/value";

const enum Rank {
  Operator,
  Literal,
  Hidden,
}

let nextId = 0;

function takesPaths(node: Node): bool {
  return node.form >= Form.Var && node.form <= Form.Missing;
}

function numberRank(node: Node, wanted: Rank, isPath: bool): void {
  // An absent source is an operand that was never written.
  const rank =
    node.form != Form.Literal ? Rank.Operator : isPath || node.source == ABSENT ? Rank.Hidden : Rank.Literal;
  if (rank == wanted) node.id = nextId++;
  if (rank == Rank.Hidden) node.flags |= Flag.Hidden;
  for (let i = 0; i < node.count; i++)
    numberRank(node.arg(i), wanted, takesPaths(node) || (isPath && node.form == Form.List));
}

export function numberNodes(root: Node): void {
  nextId = 0;
  for (let rank = Rank.Operator; rank <= Rank.Hidden; rank++) numberRank(root, rank, false);
}
