// Rules and data that must be refused, and the ways in which a user can hand them to the engine.

import { DataLogic, evaluate, evaluate_with_trace, LogicError } from "wasmlogic";

const accumulator = { var: "accumulator" };
export const range = (length) => Array.from({ length }, (_, index) => index);
const nest = (depth, open, core, close) => open.repeat(depth) + core + close.repeat(depth);
const repeatedly = (times, step, initial) => ({ reduce: [range(times), step, initial] });
export const nestedIn = (depth, core, wrap) => range(depth).reduce((inner) => wrap(inner), core);
export const treeOf = (levels) => repeatedly(levels, [accumulator, accumulator], 0);
const sharedTree = treeOf(60);
const loops = (body) => range(6).reduce((inner) => ({ some: [range(200), { and: [inner, false] }] }), body);
const onText = (text) => ({ s: text });
const outer = (key) => ({ val: [[12], key] });

/** Each gives `rule` and `data`, as values or as JSON text, and the limits that may be named. */
export const HOSTILE = {
  "doubling array": () => ({
    rule: repeatedly(60, { merge: [accumulator, accumulator] }, [1]),
    limit: "memoryBytes",
  }),
  "doubling string": () => ({
    rule: repeatedly(60, { cat: [accumulator, accumulator] }, "x"),
    limit: "memoryBytes",
  }),
  "shared tree, printed": () => ({ rule: sharedTree, limit: "memoryBytes|steps" }),
  "shared tree, joined": () => ({ rule: { cat: [sharedTree] }, limit: "memoryBytes|steps" }),
  "shared tree, thrown": () => ({ rule: { throw: [sharedTree] }, limit: "memoryBytes|steps" }),
  "shared tree, compared": () => ({ rule: { "===": [sharedTree, sharedTree] }, limit: "steps" }),
  "shared tree, looked up": () => ({ rule: { in: [sharedTree, [1, [2]]] }, limit: "steps" }),
  "deep result": () => ({
    rule: { reduce: [{ var: "" }, [accumulator], 0] },
    data: range(300_000),
    limit: "dataDepth",
  }),
  "shared tree, grouped": () => ({ rule: { distinct: [[sharedTree]] }, limit: "steps" }),
  "loops in try": () => ({ rule: { try: [loops(1), "caught"] }, limit: "steps|memoryBytes" }),
  "deep rule": () => ({ rule: nest(100_000, '{"!":', "1", "}"), limit: "ruleDepth" }),
  "deep array in a rule": () => ({ rule: nest(100_000, "[", "1", "]"), limit: "ruleDepth" }),
  "deep data": () => ({ rule: { var: "" }, data: nest(100_000, "[", "1", "]"), limit: "dataDepth" }),
  "oversized data": () => ({ rule: { var: "" }, data: `"${"x".repeat(2 ** 27)}"`, limit: "inputBytes" }),
  "many keys of many items": () => ({
    rule: { map: [{ var: "" }, { "+": range(10_000).map((index) => ({ var: `k${index}` })) }] },
    data: `[${"{},".repeat(1_000_000)}{}]`,
    limit: "memoryBytes|steps|inputBytes",
  }),
};

/** Loops that spend the budget on one operator each, to show that no step is much dearer than another. */
export const COSTLY = Object.fromEntries(
  Object.entries({
    add: [{ "+": [{ var: "" }, 1, "2.5"] }],
    path: [{ var: { cat: ["a.b.", { var: "" }] } }],
    error: [{ try: [{ throw: { var: "" } }, { var: "type" }] }],
    print: [{ cat: [{ "/": [{ var: "" }, 7e20] }] }],
    parse: [{ "+": [outer("s"), 0] }, onText("1.2345678901234567890123e-300")],
    upper: [{ upper: outer("s") }, onText("é".repeat(50))],
    search: [{ in: [`${"a".repeat(500)}b${"a".repeat(500)}`, outer("s")] }, onText("a".repeat(100_000))],
    split: [{ split: [outer("s"), ""] }, onText("abc".repeat(100))],
    sort: [{ sort: [outer("s")] }, onText(range(1000).map((index) => `${(index * 7919) % 1009}`))],
    members: [
      { map: [outer("s"), 1] },
      onText(Object.fromEntries(range(100).map((index) => [`k${index}`, 1]))),
    ],
    date: [
      { format_date: [{ "+": [{ datetime: outer("s") }, "1d"] }, "yyyy-MM-dd"] },
      onText("2024-01-31T09:00:00Z"),
    ],
    dates: [{ "<": [outer("s"), "2024-01-31T09:00:01Z"] }, onText("2024-01-31T09:00:00Z")],
    version: [{ sem_ver: [outer("s"), ">", "1.2.3-a.b"] }, onText("1.2.3-a.c")],
    remainder: [{ "%": [1e300, { "+": [{ var: "" }, 0.3] }] }],
    "long path": [{ var: Array(500).fill("a").join(".") }],
    "long val": [{ val: [[12], ...Array(500).fill("a")] }],
    "wide or": [{ or: Array(500).fill({ var: "absent" }) }],
    "short list": [{ in: ["k99", outer("s")] }, onText(range(20).map((index) => `k${index + 10}`))],
    missing: [{ missing: outer("s") }, onText(range(100).map((index) => `k${index}`))],
    type: [{ type: outer("s") }, onText("2024-01-31T09:00:00Z")],
    fractional: [{ fractional: [outer("s"), ["a", 50], ["b", 50]] }, onText("user")],
    pattern: [{ matches: [outer("s"), "^(a|b)+c"] }, onText("ab".repeat(500))],
    "wide pattern": [
      { matches: [outer("s"), "^\\p{L}+1", "i"] },
      onText(String.fromCodePoint(...range(20_000).map((index) => 0x4e00 + index))),
    ],
    "pattern states": [
      { matches: [outer("s"), "1[01]{20}2"] },
      onText(
        range(5000)
          .map((index) => index.toString(2))
          .join(""),
      ),
    ],
    "computed pattern": [
      {
        matches: [
          "a",
          {
            cat: [
              "\\p{L}",
              { "+": range(6).map((level) => ({ "*": [{ val: [[level * 2]] }, 200 ** level] })) },
            ],
          },
        ],
      },
    ],
    round: [{ round: [{ "+": [{ var: "" }, 0.125] }, 2] }],
    distinct: [{ distinct: outer("s") }, onText(range(100).map((index) => `k${index}`))],
    contains: [{ contains_any: [outer("s"), range(8)] }, onText(range(100).map((index) => `k${index}`))],
    zone: [{ format_date: [outer("s"), "EEE HH", "Europe/Paris"] }, onText("2024-01-31T09:00:00Z")],
    "unknown zone": [{ try: [{ today: outer("s") }, 0] }, onText("Moon/Base")],
    months: [
      { date_diff: [{ date_add: [outer("s"), 1, "months"] }, outer("s"), "years"] },
      onText("2024-01-31"),
    ],
    scope: [{ val: [[2], "x", "y"] }],
  }).map(([name, [body, data]]) => [
    `loops of ${name}`,
    () => ({ rule: loops(body), data, limit: "steps|memoryBytes" }),
  ]),
);

const asText = (value) => (typeof value === "string" ? value : JSON.stringify(value ?? null));
const asValue = (value) => (typeof value === "string" ? JSON.parse(value) : value);

function orThrow(result) {
  if (result instanceof LogicError) throw result;
  return result;
}

/** Each takes a rule and data, and throws what the engine refuses them with. */
export const PATHS = {
  text: (rule, data) => evaluate(asText(rule), asText(data)),
  objects: (rule, data, engine) => engine.evaluate(asValue(rule), asValue(data)),
  kept: (rule, data, engine) => engine.parseLogic(asText(rule)).evaluate(engine.parseData(asText(data))),
  set: (rule, data, engine) =>
    engine
      .compileSet([asValue(rule)])
      .evaluate(asValue(data))
      .map(orThrow),
  lines: (rule, data, engine) =>
    engine.parseLogic(asText(rule)).evaluateLines(Buffer.from(asText(data)), { onError: orThrow }),
  trace: (rule, data) => evaluate_with_trace(asText(rule), asText(data)),
  "typed trace": (rule, data, engine) => engine.parseLogic(asText(rule)).trace(asValue(data)),
  explain: (rule, data, engine) => engine.parseLogic(asText(rule)).explain(asValue(data)),
  "json-logic-js": (rule, data) =>
    new DataLogic({ dialect: "json-logic-js" }).evaluateStr(asText(rule), asText(data)),
};

/** These take no data. `check` reports a limit as a problem, and does not throw. */
const RULE_PATHS = {
  check(rule, _, engine) {
    const refusal = engine.check(asValue(rule)).find(({ message }) => message.startsWith("Limit exceeded"));
    if (refusal) throw refusal;
  },
  variables: (rule, _, engine) => engine.parseLogic(asText(rule)).variables,
  toString: (rule, _, engine) => engine.parseLogic(asText(rule)).toString(),
};

/** The message that the case is refused with, or "accepted". */
export function refusalOf({ rule, data }, path, engine = new DataLogic()) {
  try {
    ({ ...PATHS, ...RULE_PATHS })[path](rule, data, engine);
    return "accepted";
  } catch (error) {
    return error.message ?? error;
  }
}
