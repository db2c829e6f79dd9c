// What a Worker may be sent. Each case takes an engine, and gives what it got beside what it must get.

import { range } from "../support/hostile.js";

export const MIB = 2 ** 20;
export const WORKER_LIMITS = { inputBytes: MIB, memoryBytes: 8 * MIB };

const item = { var: "" };
/** How many of a member, with their commas, fit `inputBytes` with some room around them. */
const countOf = (member, room = MIB) => Math.floor((room - 64) / (member.length + 1));
export const repeated = (member, count = countOf(member)) => `${member},`.repeat(count - 1) + member;
export const body = (id) => `{"id":${id},"rows":[${repeated('{"n":12,"s":"ab"}')}]}`;
const sizeOf = { length: item };
export const keys = range(120).map((i) => ({ var: `k${i}` }));

function refusalOf(action) {
  try {
    return action();
  } catch (error) {
    return error.message.split(":", 2).join(":");
  }
}

const denseData = (member) => (engine) => {
  const text = `[${repeated(member)}]`;
  // `type` reads its operand whole.
  const rule = engine.compile([{ type: item }, sizeOf]);
  const expected = ["array", countOf(member)];
  const line = Buffer.from(rule.evaluateLines(Buffer.from(text)));
  return [
    [JSON.parse(rule.evaluateText(text)), rule.evaluate(engine.parseData(text)), JSON.parse(line)],
    Array(3).fill(expected),
  ];
};

const manyKeys = (member) => (engine) => {
  const rule = engine.compile({ some: [item, { and: [keys[0], { or: keys.slice(1) }] }] });
  return [rule.evaluateText(`[${repeated(member)},{"k0":1,"k119":1}]`), "true"];
};

const denseRule = (operator, member, expected) => (engine) => [
  engine.parseLogic(`{"${operator}":[${repeated(member)}]}`).evaluateText(body(7)),
  expected,
];

const named = (words, members, make) => members.map((member) => [`${words} ${member}`, make(member)]);

export const CEILING_CASES = {
  ...Object.fromEntries([
    ...named("a body full of", ["0", "[]", '""', '"\\n"', '{"":0}', "[[[[[[[[]]]]]]]]"], denseData),
    ...named("120 keys of each", ["{}", "[0]", '{"k0":0}'], manyKeys),
  ]),
  "a rule full of literals": denseRule("and", "1", "1"),
  "a rule full of operators": denseRule("and", '{"!":0}', "true"),
  "a rule full of paths": denseRule("and", '{"var":"id"}', "7"),
  "a rule full of long paths"(engine) {
    const paths = range(7500).map((i) => ({ var: `${i}${".a".repeat(60)}` }));
    return [engine.compile({ or: [...paths, { var: "id" }] }).evaluateText(body(7)), "7"];
  },
  "a rule full of patterns"(engine) {
    const tests = range(25_000).map((i) => ({ matches: [item, `^a${i}[b-z]+$`] }));
    return [engine.compile({ or: tests }).evaluate("a24999x"), true];
  },
  "patterns whose repeats are long once written out"(engine) {
    const run = (count) =>
      engine.evaluate({ or: range(count).map((i) => ({ matches: [item, `${i}a{999}`] })) }, "x");
    return [
      [refusalOf(() => run(20_000)), run(300)],
      ["Limit exceeded: memoryBytes", false],
    ];
  },
  "the densest objects, read by handle"(engine) {
    const lists = ["{}", "[[[[[[[[]]]]]]]]"].map((member) => JSON.parse(`[${repeated(member)}]`));
    return [
      lists.map((list) => engine.evaluate({ length: { filter: [item, { "!": keys[0] }] } }, list)),
      lists.map((list) => list.length),
    ];
  },
  "parseData without free()"(engine) {
    const ids = range(20);
    return [ids.map((id) => engine.evaluate({ var: "id" }, engine.parseData(body(id)))), ids];
  },
  "Data that is built again after eviction"(engine) {
    const ids = range(12);
    const kept = ids.map((id) => engine.parseData(body(id)));
    return [[...kept, ...kept].map((data) => engine.evaluate({ var: "id" }, data)), [...ids, ...ids]];
  },
  "many distinct rules, compiled and one-shot"(engine) {
    const ids = range(70);
    const textOf = (id) => `{"and":[${repeated("1", 15_000)},${id}]}`;
    const rules = ids.map((id) => engine.parseLogic(textOf(id)));
    return [
      ids.map((id) => rules[id].evaluate() + engine.evaluateStr(textOf(id), "0")),
      ids.map((id) => id * 2),
    ];
  },
  "a large result beside small things that are kept all over the heap"(engine) {
    const kept = range(12).map((id) => [
      engine.parseData(body(id)),
      engine.compile({ "+": [{ var: "id" }, id] }),
    ]);
    const sums = kept.map(([data, rule]) => rule.evaluate(data));
    const long = engine.compile(Array(7).fill(item)).evaluateText(body(0));
    return [
      [sums, long.length, kept.map(([data, rule]) => rule.evaluate(data))],
      [range(12).map((id) => id * 2), body(0).length * 7 + 8, sums],
    ];
  },
  "JSON Lines whose output is far longer than memoryBytes"(engine) {
    const output = engine.compile("x".repeat(997)).evaluateLines(Buffer.from("0\n".repeat(20_000)));
    return [output.length, 20_000_000];
  },
  "traces and explanations"(engine) {
    const data = engine.parseData(body(3));
    const loop = engine.compile({ all: [{ var: "rows" }, { ">": [{ var: "n" }, 1] }] });
    const rules = range(6).map((id) =>
      engine.compile({ in: [{ var: "id" }, [id, ...Array(20_000).fill(9)]] }),
    );
    return [
      [
        refusalOf(() => loop.trace(data)),
        rules.map((rule) => rule.trace({ id: 3 }).result),
        rules[3].explain(data).result,
      ],
      ["Limit exceeded: memoryBytes", range(6).map((id) => id === 3), true],
    ];
  },
  "an evaluation that uses up memoryBytes on the densest body"(engine) {
    const twice = { merge: [{ var: "accumulator" }, { var: "accumulator" }] };
    const rule = engine.compile({ reduce: [range(40), twice, item] });
    const text = `[${repeated("[[[[[[[[]]]]]]]]")}]`;
    return [refusalOf(() => rule.evaluateText(text)), "Limit exceeded: memoryBytes"];
  },
};
