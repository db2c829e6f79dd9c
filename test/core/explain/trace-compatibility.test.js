// Leaving out the literals, a trace is that of @goplasmatic/datalogic.
import * as datalogic from "@goplasmatic/datalogic/web";
import { beforeAll, expect, test } from "vitest";
import { evaluate_with_trace } from "wasmlogic";
import { loadDatalogic } from "../../../bench/node/load-datalogic.js";

const [n, text, items, item] = ["n", "text", "items", ""].map((path) => ({ var: path }));
const DATA = JSON.stringify({ items: [1, 2, 3], n: 2, text: "a,b" });
const RULES = [
  ...["==", "!==", "<", ">=", "+", "-", "*", "%", "min", "max", "and", "or", "??", "cat", "merge"].map(
    (name) => ({ [name]: [n, { "+": [n, 1] }] }),
  ),
  ...["map", "filter", "all", "some", "none"].map((name) => ({ [name]: [items, { ">": [item, 1] }] })),
  ...["!", "!!", "upper", "trim", "length", "type"].map((name) => ({ [name]: text })),
  { if: [{ "<": [n, 1] }, text, { "<": [n, 5] }, items, 0] },
  { reduce: [items, { "+": [{ var: "accumulator" }, { var: "current" }] }, 0] },
  { in: [n, [1, 2]] },
  { substr: [text, 1, n] },
  { var: ["absent", 7] },
  { val: ["items", 0] },
  { missing: ["n", "absent"] },
  [n, 1, { "!": n }],
];

function withoutLiterals(json, operatorCount = Infinity) {
  const { result, expression_tree: tree, steps } = JSON.parse(json);
  const pruned = ({ children, ...node }) => ({
    ...node,
    children: children.filter(({ id }) => id < operatorCount).map(pruned),
  });
  const facts = (step) => [
    step.node_id,
    step.context,
    step.result,
    step.iteration_index,
    step.iteration_total,
  ];
  return {
    result,
    tree: pruned(tree),
    steps: steps.filter(({ operator }) => operator !== "literal").map(facts),
  };
}

const sizeOf = ({ children }) => children.reduce((sum, child) => sum + sizeOf(child), 1);

function expectSameTrace(rule, templating) {
  const expected = withoutLiterals(datalogic.evaluate_with_trace(rule, DATA, templating));
  expect(withoutLiterals(evaluate_with_trace(rule, DATA, templating), sizeOf(expected.tree))).toEqual(
    expected,
  );
}

beforeAll(loadDatalogic);

test.each(RULES.map((rule) => JSON.stringify(rule)))("%s", (rule) => expectSameTrace(rule, false));
test("a template", () => expectSameTrace(JSON.stringify({ a: n, b: { c: text, d: 1 } }), true));
