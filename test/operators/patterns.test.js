// `matches` against `RegExp`, and within the limits. Single cases are in patterns.json.
import { describe, expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { createRandom } from "../../bench/workloads/support/random.js";
import { scaled } from "../support/effort.js";

const ROUNDS = scaled(150);
const engine = new DataLogic();
const outer = (key) => ({ val: [[2], key] });
const computed = engine.compile({
  map: [{ var: "texts" }, { matches: [{ var: "" }, outer("pattern"), outer("flags")] }],
});
const matcher = (pattern, options) => new DataLogic(options).compile({ matches: [{ var: "" }, pattern] });

const CHARACTERS = [..."aabbcAKksSſ\u212aéÉßẞσςΣωΩ\u2126ǅ日😀𐐀𐐨09٣_ -.\n\r\u2028\u00a0\t\0\b", "\ud83d"];
const ESCAPES =
  String.raw`\d \D \w \W \s \S \p{L} \P{L} \p{Lu} \P{Lu} \p{Ll} \p{N} \p{Script=Greek} \n \t \0 \cJ
  \x41 \u00e9 \u{1F600} \ud83d\ude00 \ud83d \. \/`.split(/\s+/);
const RANGES = String.raw`a-c A-Z 0-9 à-ÿ α-ω \x00-\x7f \u0100-\uffff 😀-🙏 \b \-`.split(" ");
const REPEATS = "* + ? *? +? ?? {2} {0} {1,} {2,} {0,2} {1,3} {2,3}?".split(" ");

function createPatterns({ pick, list, chance }) {
  let names = 0;
  const letter = () => pick(CHARACTERS).replace("-", "\\x2d");
  const member = () => pick([letter, () => pick(ESCAPES), () => pick(RANGES)])();
  const bracket = () => `[${chance(0.3) ? "^" : ""}${list(0, 3, member).join("")}]`;
  const group = (depth) => `(${pick(["", "?:", `?<n${names++}>`])}${alternatives(depth - 1)})`;
  function term(depth) {
    if (chance(0.15)) return pick(["^", "$", "\\b", "\\B"]);
    const atom = depth && chance(0.3) ? group(depth) : pick([letter, letter, bracket, () => pick(ESCAPES)])();
    return atom + (chance(0.4) ? pick(REPEATS) : "");
  }
  const alternatives = (depth) =>
    list(1, chance(0.3) ? 3 : 1, () => list(0, 3, () => term(depth)).join("")).join("|");
  return () => (chance(0.3) ? `^(?:${alternatives(2)})$` : alternatives(2));
}

/** The verdicts of `RegExp`, tried at each code point: left to itself, V8 finds `\B` inside a surrogate pair. */
function expected({ pattern, flags, texts }) {
  let expression;
  try {
    expression = new RegExp(pattern, `${flags}uy`);
  } catch {
    return "refused";
  }
  return texts.map((text) => {
    let index = 0;
    return [...text, ""].some((character) => {
      expression.lastIndex = index;
      index += character.length;
      return expression.test(text);
    });
  });
}

function actual(data) {
  try {
    return computed.evaluate(data);
  } catch (error) {
    if (error.type !== "Invalid Arguments") throw error;
    return "refused";
  }
}

describe("as RegExp", () => {
  const random = createRandom(17);
  const { pick, list, chance } = random;
  const dataFor = (pattern, characters) => ({
    pattern,
    flags: [..."ims"].filter(() => chance(0.35)).join(""),
    texts: list(12, 12, () => list(0, 5, () => pick(characters)).join("")),
  });

  test("on random patterns", () => {
    const nextPattern = createPatterns(random);
    const verdicts = new Set();
    for (let round = 0; round < ROUNDS; round++) {
      const pattern = nextPattern();
      const data = dataFor(pattern, chance(0.5) ? CHARACTERS : [...pattern, "a"]);
      const verdict = actual(data);
      expect(verdict, JSON.stringify(data)).toEqual(expected(data));
      verdicts.add(verdict[0]);
    }
    expect([...verdicts]).toEqual(expect.arrayContaining([true, false]));
  });

  test("on random signs, of which it refuses the same", () => {
    const signs =
      String.raw`( ) [ ] { } | * + ? ^ $ . - , : a b 1 2 (? (?: (?<a> {1 \d \b \x \u \c \p \q \0 \\`.split(
        " ",
      );
    for (let round = 0; round < ROUNDS * 2; round++) {
      const data = dataFor(list(1, 6, () => pick(signs)).join(""), [..."ab12-,\\"]);
      // Names are not used, so one may stand twice.
      if (data.pattern.split("<a>").length > 2) continue;
      expect(actual(data), JSON.stringify(data)).toEqual(expected(data));
    }
  });

  test("when its states outgrow their room, again and again", () => {
    const pattern = "^[aé]*a[aé]{14}$";
    const texts = list(40, 40, () => list(1000, 1000, () => pick(["a", "é"])).join(""));
    const rule = matcher(pattern);
    expect(texts.map((text) => rule.evaluate(text))).toEqual(expected({ pattern, flags: "", texts }));
  });
});

describe("for strangers' rules", () => {
  const letters = "a".repeat(200_000);

  test.each(["^(a+)+$", "^(a|a?)+$", "^(a*)*(a*)*$", "(a|aa){20}$", "a*a*a*a*a*$"])(
    "%s is linear",
    (pattern) => {
      const rule = matcher(pattern, { limits: { steps: 250_000 } });
      expect(rule.evaluate(letters)).toBe(true);
      expect(rule.evaluate(`${letters}b`)).toBe(pattern.startsWith("a*"));
    },
  );

  test("the text counts as steps", () => {
    expect(() => matcher("b", { limits: { steps: 100_000 } }).evaluate(letters)).toThrow(
      "Limit exceeded: steps",
    );
  });

  test("so do the pattern's threads", () => {
    const rule = matcher("a{20000}b", { limits: { steps: 1_000_000 } });
    expect(() => rule.evaluate(letters)).toThrow("Limit exceeded: steps");
    expect(rule.evaluate("ab")).toBe(false);
  });

  test("a tight budget is enough from the first call, as a literal pattern is compiled with its rule", () => {
    expect(matcher("^\\w{1,500}@\\w+\\.org$", { limits: { steps: 40 } }).evaluate("ada@example.org")).toBe(
      true,
    );
  });

  test("a computed pattern is compiled once in an evaluation", () => {
    const rule = { some: [{ var: "texts" }, { matches: [{ var: "" }, outer("pattern")] }] };
    const data = { pattern: "^a{5000}", texts: Array(1000).fill("b") };
    expect(new DataLogic({ limits: { steps: 100_000 } }).evaluate(rule, data)).toBe(false);
  });

  test.each([
    ["nested repeats", "((a{1000}){1000}){1000}"],
    ["a count past any integer", `a{0,${"9".repeat(30)}}`],
    ["a long pattern", letters],
    ["deep groups", `${"(".repeat(50_000)}a${")".repeat(50_000)}`],
  ])("%s meet a limit that try does not catch", (_, pattern) => {
    expect(() => matcher(pattern)).toThrow("Limit exceeded: a pattern");
    const rule = { try: [{ matches: ["a", { var: "" }] }, "caught"] };
    expect(() => engine.evaluate(rule, pattern)).toThrow("Limit exceeded: a pattern");
    expect(engine.evaluate(rule, "^a")).toBe(true);
  });
});

test("check reports a bad literal pattern, and bad flags beside a computed one", () => {
  const problemsOf = (...operands) => engine.check({ "!": { matches: [{ var: "a" }, ...operands] } });
  const problem = (words) => [{ pointer: "/!", severity: "error", message: expect.stringContaining(words) }];
  expect(problemsOf("(a)\\1")).toEqual(problem("backreference"));
  expect(problemsOf("(a", { var: "flags" })).toEqual(problem("( without )"));
  expect(problemsOf({ var: "pattern" }, "g")).toEqual(problem("flags"));
  expect(problemsOf("^a+$", "i")).toEqual([]);
});

test("a search goes on rightly after a custom operator has made its own", () => {
  const inner = { matches: [{ var: "" }, { cat: ["^", { var: "" }, "{1}$"] }] };
  const operators = { same: ([text]) => engine.evaluate(inner, text) && text };
  const rule = { filter: [{ var: "texts" }, { matches: [{ same: { var: "" } }, outer("pattern")] }] };
  const data = { pattern: "^[ab]", texts: ["a", "c", "b", "d"] };
  expect(new DataLogic({ operators }).evaluate(rule, data)).toEqual(["a", "b"]);
});

describe("match, as workflows have it", () => {
  const options = { templating: true, [Symbol.for("wasmlogic.matchTakesPatterns")]: true };
  const evaluate = (...operands) =>
    new DataLogic(options).evaluate(
      { match: [{ var: "code" }, ...operands] },
      { code: "A1", pattern: "^a\\d$" },
    );

  test("tests a pattern that is written or computed", () => {
    expect([evaluate("^A\\d$"), evaluate("^B"), evaluate("^a", "i")]).toEqual([true, false, true]);
    expect([evaluate({ var: "pattern" }), evaluate({ var: "pattern" }, "i")]).toEqual([false, true]);
    expect(() => evaluate("(")).toThrow("match has a ( without ) in its pattern");
  });

  test("still picks among cases", () => {
    expect([evaluate([["A1", 1]]), evaluate({ merge: [[["B", 1]]] }, 2)]).toEqual([1, 2]);
  });

  test("leaves switch, and other engines, alone", () => {
    expect(() => new DataLogic(options).evaluate({ switch: ["a", "a"] })).toThrow("array of cases");
    expect(() => new DataLogic({ templating: true }).evaluate({ match: ["a", "a"] })).toThrow(
      "array of cases",
    );
  });
});
