import { describe, expect, test } from "vitest";
import { CompiledRule, evaluate } from "wasmlogic";
import { attempt } from "../../support/outcome.js";

/** The string that a call throws. Also asserts that old and new rules work afterwards. */
function failure(call) {
  const earlier = new CompiledRule('{"cat":["dock ",{"var":"dock"}]}');
  const { result, error } = attempt(call);
  expect(result).toBeUndefined();
  expect(earlier.evaluate('{"dock":4}')).toBe('"dock 4"');
  expect(evaluate('{"map":[{"var":""},{"+":[{"var":""},1]}]}', "[1,2]")).toBe("[2,3]");
  earlier.free();
  return error;
}

describe("bad JSON", () => {
  const parseError = (source, place) => new RegExp(`^Parse error: .+ in the ${source} at ${place}$`);

  test.each([
    ["?", "line 1 column 1"],
    ["[1,2,]", "line 1 column 6"],
    ['{"var" "a"}', "line 1 column 8"],
    ["[1] 2", "line 1 column 5"],
    ["[\n  1,\n  ?\n]", "line 3 column 3"],
    ["[\r\n  1\r\n  2]", "line 3 column 3"],
    ['["open', "line 1 column \\d+"],
    ["", "line 1 column \\d+"],
  ])("%j is located", (text, place) => {
    expect(failure(() => evaluate("true", text))).toMatch(parseError("data", place));
    expect(failure(() => new CompiledRule("true").evaluate(text))).toMatch(parseError("data", place));
    expect(failure(() => evaluate(text, "null"))).toMatch(parseError("rule", place));
    expect(failure(() => new CompiledRule(text))).toMatch(parseError("rule", place));
  });

  test("is not completed by what a longer document left in memory", () => {
    const rule = new CompiledRule('{"var":"a"}');
    const data = '{"a":[1.5,true,"some \\u00e9 text"],"b":null}';
    for (let length = 0; length < data.length; length++) {
      rule.evaluate(data);
      expect(attempt(() => rule.evaluate(data.slice(0, length))).error).toMatch(/^Parse error: /);
    }
  });
});

describe("an unknown operator", () => {
  test.each([
    ['{"startsWith":["a","b"]}', "startsWith"],
    ['{"and":[true,{"größer":[]}]}', "größer at /and/1"],
    ['{"if":[true,1,{"!":{"nope":[]}}]}', "nope at /if/2/!"],
    ['[0,{"/":[{"nope":[]},2]}]', "nope at /1/~1/0"],
    ['{"try":[{"nope":[]},1]}', "nope at /try/0"],
  ])("in %s is refused when compiling", (rule, message) => {
    expect(failure(() => new CompiledRule(rule))).toBe(`Invalid operator: ${message}`);
    expect(failure(() => evaluate(rule, "null"))).toBe(`Invalid operator: ${message}`);
  });

  test("is what an object with two keys is", () => {
    const message = failure(() => new CompiledRule('{"or":[{"var":"a","val":"b"}]}'));
    expect(message).toMatch(/^Invalid operator: Unknown Operator .*at \/or\/0$/);
  });
});

describe("wrong arguments", () => {
  test.each([
    ['{"or":[false,{"length":{"var":"n"}}]}', /^Invalid arguments: length .*number.* at \/or\/1$/],
    ['{"map":[[1],{"max":[1,"two"]}]}', /^Invalid arguments: max .*string.* at \/map\/1$/],
    ['{"!":{"<":[1]}}', /^Invalid arguments: < .+ at \/!$/],
    ['{"or":[{"==":[{"var":"n"},"five"]}]}', /^Invalid arguments: NaN: .+ at \/or\/0$/],
    ['{"or":[{"slice":["abc","one"]}]}', /^Invalid arguments: NaN: .+ at \/or\/0$/],
  ])("in %s are named and located", (rule, message) => {
    expect(failure(() => evaluate(rule, '{"n":5}'))).toMatch(message);
  });

  test("at the root have no pointer", () => {
    const message = failure(() => evaluate('{"length":5}', "null"));
    expect(message).toMatch(/^Invalid arguments: length /);
    expect(message).not.toMatch(/ at (\/.*)?$/);
  });

  test("fail only when reached, and leave the rule usable", () => {
    const rule = new CompiledRule('{"if":[{"var":""},{"%":[1]},"fine"]}');
    expect(failure(() => rule.evaluate("true"))).toMatch(/^Invalid arguments: % .+ at \/if\/1$/);
    expect(rule.evaluate("false")).toBe('"fine"');
  });
});

describe("a thrown value", () => {
  test.each([
    ['{"or":[{"throw":"Out of \\"stock\\""}]}', '{"type":"Out of \\"stock\\""}'],
    ['{"throw":{"var":""}}', '{"type":"Late","days":3}'],
    ['{"map":[[1],{"map":[[0],{"/":[1,{"var":""}]}]}]}', '{"type":"NaN"}'],
    ['{"or":[{"<":[1,"two"]}]}', '{"type":"NaN"}'],
  ])("from %s is reported as JSON and nothing more", (rule, thrown) => {
    expect(failure(() => evaluate(rule, '{ "type": "Late", "days": 3 }'))).toBe(`Thrown: ${thrown}`);
  });
});

describe("an argument that is not a string", () => {
  const notText = (name) => new RegExp(`^Invalid arguments: ${name} must be a string of JSON, got \\S`);

  test.each([[{ var: "a" }], [[1]], [7], [true], [null], [undefined]])("%j is refused by name", (value) => {
    expect(failure(() => evaluate(value, "null"))).toMatch(notText("logic"));
    expect(failure(() => new CompiledRule(value))).toMatch(notText("logic"));
    expect(failure(() => evaluate("true", value))).toMatch(notText("data"));
    expect(failure(() => new CompiledRule("true").evaluate(value))).toMatch(notText("data"));
  });
});
