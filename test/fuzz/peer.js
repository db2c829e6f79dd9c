// The default dialect against @goplasmatic/datalogic. A difference passes only if some step of our trace is of a
// kind in `KNOWN`. docs/operators.md lists those that a user could meet, and operators/differences.json has cases.

import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { evaluate as peerEvaluate } from "@goplasmatic/datalogic/web";
import { evaluate, evaluate_with_trace } from "wasmlogic";
import { loadDatalogic } from "../../bench/node/load-datalogic.js";
import { ALL_OPERATORS, createRandomRules } from "../support/random-rules.js";

const NOT_COMPARED =
  `switch match fractional sem_ver now round contains_all contains_any contains_none distinct
  group_by keys values entries matches today date_add`.split(/\s+/);
const ARITHMETIC = "+ - * / %";
const COMPARISON = "== === != !== < <= > >=";

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const holds = (value, test) =>
  test(value) || (typeof value === "object" && Object.values(value ?? {}).some((item) => holds(item, test)));
const text = (pattern) => (value) => typeof value === "string" && pattern.test(value);
const isHuge = (value) => typeof value === "number" && Math.abs(value) >= 2 ** 53;
const isTime = text(/^-?\d+[dhms]|^\d{4}-\d\d-\d\d/);

/** The operators that each kind concerns (or null for any), and a test of the step's operands and the step. */
const KNOWN = {
  "times are whole strings, and a bare date is one": [
    null,
    (inputs, step) => step.operator !== "literal" && inputs.some((input) => holds(input, isTime)),
  ],
  "one kind of number": [
    "=== !== in cat substr starts_with ends_with throw slice",
    (inputs, _, steps) =>
      holds(inputs, (value) => typeof value === "number") &&
      steps.some(({ operator }) => `${ARITHMETIC} abs min max`.split(" ").includes(operator)),
  ],
  "numbers print as in JavaScript": [
    "cat substr starts_with ends_with throw var val",
    (inputs) => holds(inputs, (value) => typeof value === "number" && /e|^0.0000/.test(`${value}`)),
  ],
  "large numbers are not clamped": [
    `${ARITHMETIC} ${COMPARISON} ceil floor abs slice substr missing_some`,
    (inputs, step) => holds([inputs, step.result], isHuge),
  ],
  "Infinity is no number": [
    `${ARITHMETIC} ${COMPARISON} abs ceil floor`,
    (inputs) => holds(inputs, text(/^Infinity$/i)),
  ],
  "keys stay in order": ["cat substr starts_with ends_with throw", (inputs) => holds(inputs, isObject)],
  "every level is reachable": ["val", (inputs) => Array.isArray(inputs[0])],
  "the empty key is a key": ["val", (inputs) => inputs.length > 1 && inputs.includes("")],
  "an array is no key": ["val", (inputs) => inputs.slice(1).some(Array.isArray)],
  "try sees every error": ["try", (inputs) => inputs.length > 1],
  "equality chains through neighbours": [
    "== != !==",
    (inputs, step, _, tree) => tree.get(step.node_id).children.length > 2,
  ],
  "a bad operand is an error": ["- /", (inputs, step) => step.error !== null && inputs.length > 1],
  "z prints the offset": ["format_date parse_date", (inputs) => text(/z/)(inputs[1])],
  "a third operand is a zone": ["format_date parse_date", (inputs) => inputs.length > 2],
  "a negative step is Python's": ["slice", (inputs) => inputs[3] < 0],
  "sort is stable, and its key sees the item": [
    "sort",
    (inputs) =>
      inputs.length > 2 ||
      holds(inputs[0]?.flat?.(0).filter((item) => item !== null) ?? [], isObject) ||
      inputs[0]?.some?.(Array.isArray),
  ],
  "sort takes a constant rule that gives null": [
    "sort",
    (inputs, step, _, tree) =>
      inputs[0] === null && !/"va[rl]"/.test(tree.get(step.node_id).children[0].expression),
  ],
  "exists runs all its operands": ["exists", (inputs, step) => step.error !== null && inputs.length > 1],
  "a computed array is spread": [
    `${ARITHMETIC} min max`,
    (inputs) => inputs.length === 1 && Array.isArray(inputs[0]),
  ],
  "type does not guess at times": ["type", (inputs) => text(/^(?=.*\d)(?=.*[dhms])\S+$/)(inputs[0])],
  "type takes operands": ["type", (inputs) => inputs.length === 0],
};

function knownKind(rule, data) {
  const { steps, expression_tree } = JSON.parse(evaluate_with_trace(rule, data));
  const tree = new Map();
  for (const queue = [expression_tree]; queue.length > 0;) {
    const node = queue.pop();
    tree.set(node.id, node);
    queue.push(...node.children);
  }
  return Object.keys(KNOWN).find((kind) => {
    const [operators, test] = KNOWN[kind];
    const concerned = steps.filter(
      ({ operator }) => operators?.split(" ").includes(operator) ?? operator !== "array",
    );
    return concerned.some((step) => test(step.input_values, step, steps, tree));
  });
}

function outcomeOf(run, rule, data) {
  try {
    return JSON.parse(run(rule, data, false), (_, value) => (value === 0 ? 0 : value));
  } catch (error) {
    if (typeof error !== "string") throw error;
    return "an error";
  }
}

export function createPeerFuzzer(seed) {
  loadDatalogic();
  const operators = ALL_OPERATORS.filter((name) => !NOT_COMPARED.includes(name));
  const makers = [0.1, 0.6].flatMap((noise) =>
    [1, 2].map((depth) => createRandomRules({ seed: seed + depth, operators, depth, noise })),
  );
  // The peer refuses a lone surrogate.
  const asText = (value) => JSON.stringify(value).replace(/\\ud[89a-f]../g, "x");
  let turn = 0;
  return function fuzzOnce() {
    const maker = makers[turn++ % makers.length];
    const [rule, data] = [asText(maker.rule()), asText(maker.data())];
    const [ours, theirs] = [evaluate, peerEvaluate].map((run) => outcomeOf(run, rule, data));
    if (!isDeepStrictEqual(ours, theirs) && !knownKind(rule, data))
      assert.fail(`${rule} on ${data}: ${JSON.stringify({ ours, theirs })}`);
  };
}
