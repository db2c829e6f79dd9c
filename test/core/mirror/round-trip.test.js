import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "wasmlogic";
import { scaled } from "../../support/effort.js";

const RUNS = { seed: 8259, numRuns: scaled(125) };
const READ = '{"var":""}';

const values = fc.oneof(fc.jsonValue(), fc.jsonValue({ stringUnit: "binary" }));
const indents = fc.constantFrom("", " ", "\t", "\r\n");

// Long enough to cross several SIMD blocks, and rich in what needs escaping, lone surrogates included.
const awkwardUnits = fc.constantFrom('"', "\\", "/", "\n", "\0", "\x7f", "é", "€", "🚲", "\ud83d", "\udeb2");
const strings = fc.string({ unit: fc.oneof(awkwardUnits, fc.string()), maxLength: 30, size: "max" });

function escapeEveryUnit(string) {
  return `"${string.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}"`;
}

test("any value in the data comes back as JSON.stringify writes it", () => {
  const property = fc.property(values, indents, (value, indent) => {
    expect(evaluate(READ, JSON.stringify(value, null, indent))).toBe(JSON.stringify(value));
  });
  fc.assert(property, RUNS);
});

test("any value in the rule comes back as JSON.stringify writes it", () => {
  const property = fc.property(values, indents, (value, indent) => {
    const rule = JSON.stringify({ preserve: { value } }, null, indent);
    expect(evaluate(rule, "null")).toBe(JSON.stringify({ value }));
  });
  fc.assert(property, RUNS);
});

test("a field is found between any two values", () => {
  const property = fc.property(values, values, values, indents, (before, wanted, after, indent) => {
    const data = JSON.stringify({ before, wanted, after }, null, indent);
    expect(evaluate('{"var":"wanted"}', data)).toBe(JSON.stringify(wanted));
  });
  fc.assert(property, RUNS);
});

test("a string means the same however it is escaped", () => {
  const property = fc.property(strings, (string) => {
    const plain = JSON.stringify(string);
    const escaped = escapeEveryUnit(string);
    expect(evaluate(READ, plain)).toBe(plain);
    expect(evaluate(READ, escaped)).toBe(plain);
    expect(evaluate(`{"===":[{"var":""},${plain}]}`, escaped)).toBe("true");
    expect(evaluate(`{"val":["o",${plain}]}`, `{"o":{${escaped}:1}}`)).toBe("1");
    expect(evaluate('{"length":{"var":""}}', escaped)).toBe(String([...string].length));
  });
  fc.assert(property, RUNS);
});

test("any 64-bit integer comes back exactly", () => {
  const property = fc.property(fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n), (integer) => {
    expect(evaluate(READ, String(integer))).toBe(String(integer));
    expect(evaluate('{"+":[{"var":""},0]}', String(integer))).toBe(String(integer));
  });
  fc.assert(property, RUNS);
});

test("a leading byte-order mark is skipped", () => {
  expect(evaluate('\ufeff{"var":"a"}', '\ufeff{"a":1}')).toBe("1");
});
