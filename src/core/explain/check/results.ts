// The shape of a node's value, from those of its operands.

import type { Json } from "../../../../bindings/json.js";
import { CHOICES, type Syntax } from "../syntax.js";
import {
  ANY,
  arrayOf,
  isOnly,
  itemsOf,
  NULL,
  objectOf,
  presentIn,
  type Shape,
  shapeOfKinds,
  shapeOfValues,
  unionOf,
} from "./shape.js";
import { kindsGivenBy } from "./signatures.js";

function arithmeticResult({ kind, language }: Syntax, shapes: readonly Shape[]): Shape {
  const isNumber = (shape: Shape): boolean => isOnly(shape, "number", "boolean", "null");
  const isSum = kind === "+" || kind === "-";
  if (!language.chainsArithmetic || (isSum ? shapes.some(isNumber) : shapes.every(isNumber)))
    return shapeOfKinds("number");
  const times = isSum ? shapeOfKinds("date", "duration") : shapeOfKinds("duration");
  return shapes.some((shape) => isOnly(shape, "date", "duration"))
    ? times
    : [...shapeOfKinds("number"), ...times];
}

/** The items of `merge`: those of its arrays, and its other operands. */
function mergedItems(shapes: readonly Shape[]): Shape {
  if (shapes.includes(ANY)) return ANY;
  return unionOf(shapes.flat().map((variant) => (variant.kind === "array" ? itemsOf([variant]) : [variant])));
}

function branchesOf(shapes: readonly Shape[]): Shape[] {
  const branches = shapes.filter((_, i) => i % 2 === 1 || i === shapes.length - 1);
  return shapes.length % 2 === 0 ? [...branches, NULL] : branches;
}

/** `found` is what the node's path leads to, if it reads one. */
export function resultOf(node: Syntax, shapes: readonly Shape[], found: Shape): Shape {
  const { kind, rule, keys = [] } = node;
  const [first = ANY, second = ANY] = shapes;
  const kinds = kindsGivenBy(kind);
  if (kinds) return shapeOfKinds(...kinds);
  if (CHOICES.includes(kind)) return kind === "if" || shapes.length === 3 ? unionOf(branchesOf(shapes)) : ANY;
  switch (kind) {
    case "literal":
      return shapeOfValues([rule as Json], "rule");
    case "array":
      return arrayOf(() => unionOf(shapes));
    case "object":
      return objectOf(new Map(keys.map((key, i) => [key, shapes[i]])));
    case "var":
      return shapes.length > 1 ? unionOf([found, second]) : found;
    case "val":
    case "local":
      return found;
    case "let":
    case "pipe":
    case "$ref":
      return shapes.at(-1) ?? ANY;
    case "and":
    case "or":
    case "??":
    case "try":
      return unionOf(shapes);
    case "+":
    case "-":
    case "*":
    case "/":
      return shapes.length > 1 ? arithmeticResult(node, shapes) : ANY;
    case "eachKey":
      return first;
    case "map":
      return arrayOf(() => second);
    case "merge":
      return arrayOf(() => mergedItems(shapes));
    case "filter":
    case "sort":
    case "slice":
    case "distinct":
      return isOnly(presentIn(first), "array") ? unionOf([arrayOf(() => itemsOf(first)), NULL]) : ANY;
    case "group_by":
      return arrayOf(() =>
        objectOf(
          new Map([
            ["key", second],
            ["items", arrayOf(() => itemsOf(first))],
          ]),
        ),
      );
    case "entries":
      return arrayOf(() =>
        objectOf(
          new Map([
            ["key", shapeOfKinds("string")],
            ["value", ANY],
          ]),
        ),
      );
  }
  return ANY;
}
