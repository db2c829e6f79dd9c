// What runs in place of an operator that the compiler found to be misused.

import { fail, Failure, wrongOperands } from "../ground/failure";
import { Node } from "../ground/node";
import { Value } from "../ground/value";

export function failOnNull(node: Node): Value {
  return wrongOperands(node, "cannot take a literal null");
}

export function failOnCount(node: Node): Value {
  return fail(Failure.OperandCount, node);
}

export function failOnName(node: Node): Value {
  return fail(Failure.UnknownOperator, node);
}
