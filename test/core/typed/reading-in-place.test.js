// A call touches what its rule reads, and no more than the keys that the rule usually reads.

import { describe, expect, test } from "vitest";
import { DataLogic, initSync } from "wasmlogic";

const engine = new DataLogic();

/** A copy whose members are getters, which note their paths in `reads`. */
function watched(value, reads, path = []) {
  if (typeof value !== "object" || value === null) return value;
  const copy = Array.isArray(value) ? [] : {};
  for (const [key, member] of Object.entries(value)) {
    const inner = watched(member, reads, [...path, key]);
    const get = () => (reads.push([...path, key].join(".")), inner);
    Object.defineProperty(copy, key, { get, enumerable: true });
  }
  return copy;
}

function readsOf(rule, data) {
  const reads = [];
  rule.evaluate(watched(data, reads));
  return reads;
}

function warmed(logic, data, from = engine) {
  const rule = from.compile(logic);
  for (let call = 0; call < 300; call++) rule.evaluate(data);
  return rule;
}

const lines = [{ price: 1, note: "a" }, { price: 9 }, { price: 3 }];
const anyDear = { some: [{ var: "lines" }, { ">": [{ var: "price" }, 5] }] };

test.each([
  ["a false guard", { and: [{ var: "audit" }, anyDear] }, ["audit"]],
  ["an early item", anyDear, ["lines", "lines.0", "lines.0.price", "lines.1", "lines.1.price"]],
  ["a computed key", { var: { cat: ["prices.", { var: "sku" }] } }, ["sku", "prices", "prices.b"]],
  ["a test for null", { "!==": [{ var: "prices" }, null] }, ["prices"]],
  ["a length", { length: { var: "lines" } }, ["lines"]],
  ["a path named twice", { "+": [{ var: "prices.a" }, { var: "prices.a" }] }, ["prices", "prices.a"]],
])("%s reads only what it needs, however often it has run", (_, logic, expected) => {
  const data = { audit: false, lines, sku: "b", prices: { a: 1, b: 2 } };
  expect(readsOf(engine.compile(logic), data)).toEqual(expected);
  expect(readsOf(warmed(logic, data), data)).toEqual(expected);
});

describe("a usual key that this call does not need", () => {
  const logic = { if: [{ var: "open" }, { var: "extra.n" }, "shut"] };
  const usual = { open: true, extra: { n: 1 } };
  const throwing = Object.defineProperty({ open: false }, "extra", {
    enumerable: true,
    get() {
      throw new Error("not now");
    },
  });

  test.each([
    ["a getter that throws", throwing],
    ["a Map", { open: false, extra: new Map() }],
    ["a bigint too large", { open: false, extra: { n: 2n ** 70n } }],
    ["a toJSON that throws", { open: false, extra: { toJSON: () => JSON.parse("") } }],
    ["text past inputBytes", { open: false, extra: { n: "x".repeat(2000) } }],
    ["a value past dataDepth", { open: false, extra: { n: {} } }],
  ])("may be %s, which fails only the call that reads it", (_, data) => {
    const rule = warmed(logic, usual, new DataLogic({ limits: { inputBytes: 1000, dataDepth: 2 } }));
    expect(rule.evaluate(data)).toBe("shut");
    data.open = true;
    expect(() => rule.evaluate(data)).toThrow(/^Invalid data: extra|^Limit exceeded/);
  });
});

test.each([
  ["inherited", Object.create({ a: 1 }), null],
  ["not enumerable", Object.defineProperty({}, "a", { value: 1 }), null],
  ["a date", { a: new Date(0) }, "1970-01-01T00:00:00.000Z"],
  ["minus zero", { a: -0 }, 0],
  ["among many keys", { ...Object.fromEntries(Array.from({ length: 99 }, (_, i) => [`k${i}`, i])), a: 2 }, 2],
])("a usual key that is %s is read as JSON has it", (_, data, expected) => {
  const rule = warmed({ var: "a" }, { a: 1 });
  expect([rule.evaluate(data), rule.evaluate(data), rule.evaluate({ a: "next" })]).toEqual([
    expected,
    expected,
    "next",
  ]);
});

test("a getter may run the same rule while its keys are becoming usual", () => {
  const rule = engine.compile({ "+": [{ var: "a" }, { var: "b" }, { var: "c" }] });
  const data = {
    get a() {
      return Array.from({ length: 200 }, () => rule.evaluate({ a: 1, b: 0, c: 0 })).reduce((x, y) => x + y);
    },
    b: 20,
    c: 3,
  };
  expect(Array.from({ length: 3 }, () => rule.evaluate(data))).toEqual([223, 223, 223]);
});

test("one path keeps its answers over every kind of value, once it is optimised", () => {
  const values = [1, 1.5, "a", "é".repeat(70), true, null, [2], { b: 3 }, 2 ** 60, undefined];
  const rule = engine.compile({ map: [{ var: "" }, { var: "a" }] });
  const items = Array.from({ length: 2000 }, (_, i) => ({ a: values[i % values.length] }));
  const expected = JSON.stringify(items.map(({ a }) => a));
  for (let call = 0; call < 40; call++) expect(JSON.stringify(rule.evaluate(items))).toBe(expected);
});

test.each([
  ["b", ["a", "ab", "b"], true],
  ["", ["a", ""], true],
  ["b", ["ab", 1, null], false],
  ["1970-01-01T00:00:00.000Z", ["a", new Date(0)], true],
  [2, [1, "2", 2.5], false],
  [2, [1, 2n], true],
  [true, [1, Object(true)], true],
])("in looks for %j as in the array's JSON", (needle, list, expected) => {
  expect(engine.evaluate({ in: [{ var: "needle" }, { var: "list" }] }, { needle, list })).toBe(expected);
});

describe("a rule that is not compiled", () => {
  test("gives the new answer after each edit in place", () => {
    const rule = { in: [{ var: "n" }, [1, 2]] };
    const edits = [
      () => {},
      () => rule.in[1].push(3),
      () => (rule.in[0].var = "m"),
      () => (rule.in[1][0] = 7),
      () => ((rule.merge = rule.in), delete rule.in),
    ];
    const answers = edits.map((edit) => (edit(), engine.evaluate(rule, { n: 3, m: 7 })));
    expect(answers).toEqual([false, true, false, true, [7, 7, 2, 3]]);
  });

  test("is told from 2,000 others, as the same object or an equal one", () => {
    const ruleFor = (n) => ({ "+": [{ var: "n" }, n] });
    const rules = Array.from({ length: 2000 }, (_, n) => ruleFor(n));
    const expected = rules.map((_, n) => n + 1);
    expect(rules.map((rule) => engine.evaluate(rule, { n: 1 }))).toEqual(expected);
    expect(rules.map((rule) => engine.evaluate(rule, { n: 1 }))).toEqual(expected);
    expect(rules.map((_, n) => engine.evaluate(ruleFor(n), { n: 1 }))).toEqual(expected);
  });
});

test("the items of a list that is read ahead keep their values, their errors' places and the limits", () => {
  const plain = (length) => Array.from({ length }, (_, n) => ({ n }));
  const limited = new DataLogic({ limits: { inputBytes: 1000 } });
  const rule = warmed({ map: [{ var: "" }, { var: "n" }] }, plain(3), limited);
  const mixed = [...plain(40), { toJSON: () => ({ n: "form" }) }, null, [1], { n: { m: 1 } }];
  expect(rule.evaluate(mixed)).toEqual([...plain(40).keys(), "form", null, null, { m: 1 }]);
  expect(() => rule.evaluate([...plain(40), { n: new Set() }])).toThrow("40.n in the data is a Set");
  expect(() => rule.evaluate(plain(501))).toThrow("inputBytes");
});

describe("the end of a long text", () => {
  const rules = [-1, -2, -5, -0.5, -1.5].flatMap((first) =>
    [[], [1], [-1], [99]].map((count) => ({ substr: [{ var: "" }, first, ...count] })),
  );
  const texts = ["abcdef", "é😀x😀", "😀".repeat(9), "a\ude00", "\ud83d"].map((end) => "😀".repeat(50) + end);

  test.each(["datalogic", "json-logic-js"])("is cut in %s as all of it would be", (dialect) => {
    const endings = dialect === "datalogic" ? ["", "f", "x😀", "\ude00", "\ud83d"] : [];
    for (const logic of [...rules, ...endings.map((end) => ({ ends_with: [{ var: "" }, end] }))]) {
      const rule = new DataLogic({ dialect }).compile(logic);
      expect(texts.map((text) => rule.evaluate(text))).toEqual(
        texts.map((text) => JSON.parse(rule.evaluateText(JSON.stringify(text)))),
      );
    }
  });

  test("is read without the memory for all of it", () => {
    const before = initSync().memory.buffer.byteLength;
    const text = `${"é".repeat(20_000_000)}.pdf`;
    expect(engine.evaluate({ ends_with: [{ var: "" }, ".pdf"] }, text)).toBe(true);
    expect(engine.evaluate({ substr: [{ var: "" }, -3] }, text)).toBe("pdf");
    expect(initSync().memory.buffer.byteLength).toBe(before);
  });
});
