import { describe, expect, test } from "vitest";
import { DataLogic, expressionRanges, LogicError, parseExpression } from "wasmlogic";
import { createRandom } from "../../../bench/workloads/support/random.js";
import { scaled } from "../../support/effort.js";

const [a, b, c] = ["a", "b", "c"].map((path) => ({ var: path }));

function failureOf(text) {
  try {
    parseExpression(text);
  } catch (error) {
    if (error instanceof LogicError) return error;
    throw error;
  }
}

test.each([
  ["age >= 18", { ">=": [{ var: "age" }, 18] }],
  ["a and b && c", { and: [a, b, c] }],
  ["a || b and c", { or: [a, { and: [b, c] }] }],
  ["not a == b", { "!": [{ "==": [a, b] }] }],
  ["!a == b", { "==": [{ "!": [a] }, b] }],
  ["!!a", { "!!": [a] }],
  ["a not in ['x', \"y\",]", { "!": [{ in: [a, ["x", "y"]] }] }],
  ["a + b + c * 2", { "+": [a, b, { "*": [c, 2] }] }],
  ["a - b - c", { "-": [{ "-": [a, b] }, c] }],
  ["a -1 - -b", { "-": [{ "-": [a, 1] }, { "-": [b] }] }],
  ["a ?? 0 > -1.5e3", { ">": [{ "??": [a, 0] }, -1500] }],
  ["1 < a < 9", { "<": [1, a, 9] }],
  ["1 <= a < 9", { and: [{ "<=": [1, a] }, { "<": [a, 9] }] }],
  ["if a then 1 else if b then 2 else 3", { if: [a, 1, b, 2, 3] }],
  ["if (a) then b", { if: [a, b] }],
  ["a ? b : c", { if: [a, b, c] }],
  ["a // why\n  // and why not\n or b // last", { or: [a, b] }],
  [String.raw`'it\'s "//"\n\u00e9'`, 'it\'s "//"\né'],
  ["this", { var: "" }],
  ["this.price", { var: "price" }],
  ["größe.0.in", { var: "größe.0.in" }],
  ['items[0].tags["first name"]', { var: "items.0.tags.first name" }],
  ['rates[a]["x.y"]', { val: ["rates", a, "x.y"] }],
  ['var("first name")', { var: "first name" }],
  ["max(a)", { max: a }],
  ["+(a)", { "+": a }],
  ["and(a)", { and: [a] }],
  ["and(...a)", { and: a }],
  ['"is even"(a)', { "is even": [a] }],
  ["Math.abs(a)", { "Math.abs": [a] }],
  ["now()", { now: [] }],
  ['{total: a, "b c": [], if: {}}', { total: a, "b c": [], if: {} }],
  ["let a = a, d = a.x; d + b", { let: [{ a, d: { local: "a.x" } }, { "+": [{ local: "d" }, b] }] }],
  ["[let a = 1; a, a, let]", [{ let: [{ a: 1 }, { local: "a" }] }, a, { var: "let" }]],
])("%s", (text, rule) => {
  expect(parseExpression(text)).toEqual(rule);
});

test("__proto__ is an ordinary key and an ordinary operator", () => {
  expect(JSON.stringify(parseExpression("{__proto__: __proto__(1)}"))).toBe(
    '{"__proto__":{"__proto__":[1]}}',
  );
});

test("an integer that a number would alter keeps its digits", () => {
  const rule = new DataLogic().compile(parseExpression("9007199254740993 + 2"));
  expect(rule.evaluateText("null")).toBe("9007199254740995");
});

test.each([
  ["", "a value, got the end of the text at line 1, column 1"],
  ["a and\n  or b", 'a value, got "or" at line 2, column 3'],
  ["'🚲' = 1", '"==", got "=" at line 1, column 5'],
  ["a AND b", '"and", got "AND" at line 1, column 3'],
  ["a b", 'an operator or the end, got "b" at line 1, column 3'],
  ["(a", 'an operator or ")", got the end of the text at line 1, column 3'],
  ["if a else b", 'an operator or "then", got "else" at line 1, column 6'],
  ["a == b != c", '"and" or "or" between two comparisons, got "!=" at line 1, column 8'],
  ["0 < (1 < a <= 2) <= 3", '"and" or "or" between two comparisons, got "<=" at line 1, column 18'],
  ['"abc\r\n"', 'the closing " of the string, got "\\r" at line 1, column 5'],
  ['"\\d"', 'an escape such as \\n, or \\\\ for a backslash, got "\\\\d" at line 1, column 2'],
  ["a..b", 'a key after the dot, got "." at line 1, column 3'],
  ["zip == 01234", 'a number without a leading zero, or a string, got "01234" at line 1, column 8'],
  ["1e999", 'a number that a double can hold, got "1e999" at line 1, column 1'],
  ["{a: 1, a: 2}", 'a key that the object does not have yet, got "a" at line 1, column 8'],
])("%j is refused", (text, words) => {
  expect(failureOf(text)).toMatchObject({ type: "Parse Error", message: `Parse error: expected ${words}` });
});

test("what is no string is refused", () => {
  expect(failureOf({ var: "a" }).message).toContain("must be a string, got an object");
});

describe("nesting", () => {
  test("may be as deep as the engine takes", () => {
    const text = (depth) => `${"not (".repeat(depth - 1)}a${")".repeat(depth - 1)}`;
    expect(new DataLogic().evaluate(parseExpression(text(256)), {})).toBe(true);
    expect(failureOf(text(257)).type).toBe("Limit Exceeded");
  });

  test.each(["(", "[", "{a:", "f(", "not ", "-", "a[", "if ", "a ? b : ", "a - ", "let a = "])(
    "of %j without end meets the limit",
    (opening) => {
      expect(failureOf(opening.repeat(100_000)).message).toMatch(
        /^Limit exceeded: ruleDepth.* at line 1, column \d+$/,
      );
    },
  );

  test("is not length", () => {
    expect(parseExpression(`${"a + ".repeat(20_000)}1`)["+"]).toHaveLength(20_001);
  });
});

test("each part of the rule has its stretch of the text", () => {
  const text = "(age >= 18) and some(pets, kind == 'cat')";
  const stretch = (pointer) => text.slice(...expressionRanges(text).get(pointer));
  expect(["", "/and/0", "/and/1/some/1", "/and/1/some/1/==/1"].map(stretch)).toEqual([
    text,
    "age >= 18",
    "kind == 'cat'",
    "'cat'",
  ]);
});

test("any soup of tokens is read as JSON or refused with a place", () => {
  const { pick, list } = createRandom(18);
  const pieces = [
    ..."a b.c this 1 -2.5 'x' \"y\" f( ( ) [ ] { } , : ; = == < <= + - * ?? ? ! && and or not in if then else".split(
      " ",
    ),
    ...["let", "null", "...", ".", "//", "\n", "\\", '"', "\ud83d", "é"],
  ];
  let read = 0;
  for (let i = 0; i < scaled(2000); i++) {
    const text = list(1, 7, () => pick(pieces)).join(pick([" ", " ", ""]));
    const failure = failureOf(text);
    if (failure) {
      if (!/^Parse error: expected .+ at line \d+, column \d+$/.test(failure.message)) expect.fail(text);
      continue;
    }
    read++;
    const json = JSON.stringify(parseExpression(text));
    expect(JSON.stringify(parseExpression(json)), text).toBe(json);
  }
  expect(read).toBeGreaterThan(scaled(50));
});
