// Data and rules as deep as the limits allow, on each path through the engine. Stacks differ by runtime, and a
// Web Worker's is the smallest.

const DEPTH = 1000;
/** An operator is two levels of JSON, and a Web Worker holds about 1,600 of the optimised reader's. */
const RAISED_RULE_DEPTH = 700;
/** A frame's size changes as its function is optimised, so each case is repeated. */
const ROUNDS = 3;

function nest(wrap, innermost, depth = DEPTH) {
  let value = innermost;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

/** Loops, since the platform's own JSON functions need the stack too. */
function depthOf(value) {
  let depth = 0;
  for (; typeof value === "object" && value !== null; depth++) [value] = Object.values(value);
  return depth;
}

function dataCases({ DataLogic, evaluate }, kind, wrap, [open, close]) {
  const text = `${open.repeat(DEPTH)}1${close.repeat(DEPTH)}`;
  const data = nest(wrap, 1);
  const pair = [nest(wrap, 1, DEPTH - 1), nest(wrap, 1, DEPTH - 1)];
  const literal = { preserve: [nest(wrap, 1, DEPTH - 2)] };
  const engine = new DataLogic({ operators: { same: ([value]) => value } });
  const whole = engine.compile({ var: "" });
  const isWhole = (value) => depthOf(value) === DEPTH;
  const cases = {
    "as text": () => evaluate('{"var":""}', text) === text,
    "as a value": () => isWhole(whole.evaluate(data)),
    live: () =>
      new DataLogic({ objects: "live" }).evaluate({ "===": [{ var: 0 }, { var: 1 }] }, pair) !== null,
    parsed: () => isWhole(whole.evaluate(engine.parseData(text))),
    "with bigints": () => isWhole(new DataLogic({ bigints: true }).evaluateStr('{"var":""}', text)),
    "as lines": () => whole.evaluateLines(new TextEncoder().encode(text)).length === text.length + 1,
    compared: () => engine.evaluate({ "===": [{ var: 0 }, { var: 1 }] }, pair),
    "as keys": () => engine.evaluate({ length: { distinct: [{ var: "" }] } }, pair) === 1,
    "through an operator": () => isWhole(engine.evaluate({ same: [{ var: "" }] }, data)),
    traced: () => isWhole(whole.trace(data).result),
    explained: () => isWhole(whole.explain(data).result),
    "in a rule": () => depthOf(engine.evaluate(literal)) === DEPTH - 2,
    "in a rule that is explained": () => depthOf(engine.compile(literal).explain().result) === DEPTH - 2,
    "as an example": () => engine.check({ var: "" }, { example: data }).length === 0,
    "too deep": () => /dataDepth: a value is nested/.test(failureOf(() => whole.evaluate(wrap(data)))),
  };
  return Object.entries(cases).map(([name, holds]) => [`${kind} ${name}`, holds]);
}

function ruleCases({ DataLogic, parseExpression }, kind, wrap, depth, limits) {
  const engine = new DataLogic({ limits });
  const written = nest(wrap, { var: "n" }, depth - 1);
  const compiled = () => engine.compile(written);
  const data = { n: 1 };
  const running = {
    compiled: () => compiled().evaluate(data) === 1,
    "on text": () => compiled().evaluateText('{"n":1}') === "1",
    "in one call": () => engine.evaluate(written, data) === 1,
    live: () => new DataLogic({ limits, objects: "live" }).evaluate(written, data) === 1,
    "too deep": () => /ruleDepth: the rule is/.test(failureOf(() => engine.compile(wrap(written)))),
  };
  // These take several frames for each level, so they are held only to the default limit.
  const debugging = {
    traced: () => compiled().trace(data).result === 1,
    explained: () => compiled().explain(data).result === 1,
    checked: () => engine.check(written, { example: data }).every(({ severity }) => severity !== "error"),
    outlined: () => compiled().variables.join() === "n" && compiled().outline().operands.length > 0,
    "printed and read back": () => engine.evaluate(parseExpression(String(compiled())), data) === 1,
  };
  const cases = limits ? running : { ...running, ...debugging };
  return Object.entries(cases).map(([name, holds]) => [`${depth} ${kind} ${name}`, holds]);
}

function failureOf(run) {
  try {
    return run() === true ? undefined : "a wrong result";
  } catch (error) {
    return String(error);
  }
}

const RULES = {
  products: (inner) => ({ "*": [1, inner] }),
  branches: (inner) => ({ if: [{ var: "n" }, inner, 0] }),
  conjunctions: (inner) => ({ and: [{ var: "n" }, inner] }),
};

/** Returns a line for each case that fails. */
export function checkDepth(library) {
  const cases = [
    ...dataCases(library, "objects", (inner) => ({ a: inner }), ['{"a":', "}"]),
    ...dataCases(library, "arrays", (inner) => [inner], ["[", "]"]),
    ...Object.entries(RULES).flatMap(([kind, wrap]) => [
      ...ruleCases(library, kind, wrap, 256),
      ...ruleCases(library, kind, wrap, RAISED_RULE_DEPTH, { ruleDepth: RAISED_RULE_DEPTH }),
    ]),
  ];
  return cases.flatMap(([name, holds]) => {
    for (let round = 0; round < ROUNDS; round++) {
      const failure = failureOf(holds);
      if (failure) return `${name}: ${failure}`;
    }
    return [];
  });
}
