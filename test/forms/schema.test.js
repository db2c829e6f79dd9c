import { expect, test } from "vitest";
import { FormValidator, SchemaError } from "wasmlogic/forms";

test.each([
  [{ x: { maximum: 1 } }, 'field "x", rule maximum: unknown rule'],
  [{ x: { type: "int" } }, 'field "x", rule type: it must be one of'],
  [{ x: { anyof: [{ allowed: 1 }] } }, "rule anyof.0.allowed: it must be a list"],
  [{ x: { compatibility: [{ if: { y: {} } }] } }, 'rule compatibility.0: it needs the key "then"'],
  [
    { x: { compatibility: [{ if: { y: { regex: "a++" } }, then: { y: {} } }] } },
    "compatibility.0.if.y.regex",
  ],
  [{ x: 1 }, 'field "x": the rules must be a mapping'],
  ["x: {min: 1\n", "at line 2"],
  ['{"x": {"forbidden": [888\n999]}}', "not valid JSON: expected `,` or `]` at line 2"],
  ['// A1\n{"x": {}}', "not valid JSON"],
  [
    [{ x: { type: "integer" } }, { x: { type: "string" } }],
    "'integer' in one schema and 'string' in another",
  ],
  ["", "must map each field"],
])("%j is refused", (schema, words) => {
  expect(() => new FormValidator(schema)).toThrow(SchemaError);
  expect(() => new FormValidator(schema)).toThrow(words);
});

test("a fault inside a clause is a warning at load, and an error when a record reaches it", async () => {
  const validator = new FormValidator({
    x: { compatibility: [{ if: { x: { allowed: [1] } }, then: { x: { alowed: [1] } } }] },
  });
  expect(validator.warnings).toMatchObject([{ field: "x", rule: "alowed" }]);
  expect((await validator.validate({ x: 0 })).valid).toBe(true);
  await expect(validator.validate({ x: 1 })).rejects.toBeInstanceOf(SchemaError);
});

test("YAML is read as NACC reads it", async () => {
  const schema = "\ufeffno: &base { nullable: yes, allowed: [y, n] }\r\n2: { <<: *base, min: 0.0 }\r\n";
  const { errors } = await new FormValidator(schema).validate({ no: "y", 2: -1 });
  expect(errors).toEqual({ 2: ["unallowed value -1", "min value is 0.0"] });
});

test("a scalar that is text to PyYAML is text, and a lone CR ends a line", async () => {
  const validator = new FormValidator("x:\r  allowed: [E11, 08, 08:30, 1e3, ., 1:30, 010, 1.5e+3]\r");
  const isAllowed = async (x) => (await validator.validate({ x })).valid;
  for (const x of ["E11", "08", "08:30", "1e3", ".", 90, 8, 1500])
    expect([x, await isAllowed(x)]).toEqual([x, true]);
  for (const x of [510, 1000, "010"]) expect([x, await isAllowed(x)]).toEqual([x, false]);
});

test("the last of a repeated key counts, with a warning", async () => {
  const validator = new FormValidator('{"x": {"max": 9, "max": 1}}');
  expect(validator.warnings).toMatchObject([{ field: "x", rule: "max" }]);
  expect((await validator.validate({ x: 5 })).errors).toEqual({ x: ["max value is 1"] });
});

test("a field that two schemas have must pass both", async () => {
  const validator = new FormValidator(["x: {type: integer, min: 1}", { x: { min: 1, forbidden: [0] } }]);
  expect((await validator.validate({ x: "0" })).problems.map(({ rule }) => rule)).toEqual([
    "min",
    "forbidden",
  ]);
});

const dateErrors = async (x) =>
  (
    await new FormValidator({
      x: { type: "string", formatting: "date", min: "2024-03-05", max: "2024-03-05" },
    }).validate({
      x,
    })
  ).errors;

test.each(["5 Mar 2024", "05MAR2024", "5-mar-2024 1:30 PM", "March 5th, 2024", "2024-03-05T09:30:00.000Z"])(
  "%s is the fifth of March",
  async (text) => expect(await dateErrors(text)).toEqual({}),
);

test.each(["5-Mar-24", "Mar 2024", "5 Marx 2024", "31 Feb 2024"])("%s is not guessed at", async (text) => {
  expect((await dateErrors(text)).x[0]).toMatch(/Unknown string format|out of range/);
});

const matches = async (regex, x) => (await new FormValidator({ x: { regex } }).validate({ x })).valid;

test.each([
  ["ab|cd", "abzz", "zcd"],
  ["\\d\\w", "٣é", "٣-"],
  ["(?a)\\d", "3", "٣"],
  ["a.$", "a\r\n", "a\n"],
  ["a\\Z", "a", "a\n"],
  ["[]a]+", "]a", "b"],
  ["[^\\W\\d]+", "é_", "a1"],
  ["a{,2}b{x}", "b{x}", "aaab{x}"],
  ["(?i)(?P<c>[a-z])(?P=c)", "aA", "ab"],
  ["(?x) a \\ b # note", "a b", "ab"],
  ["\\s\\-\\101", "\x1c-A", "\ufeff-A"],
  ["é\\b.", "é ", "éa"],
  [".", "🚲", "ab"],
])("the Python pattern %s matches %j and not %j", async (regex, good, bad) => {
  expect([await matches(regex, good), await matches(regex, bad)]).toEqual([true, false]);
});

test.each(["(?>a)", "a*+", "(?i:a)", "(a)?\\1", "(?(1)a|b)", "\\p{L}", "(?<n>a)", "[a", "(a", "\\N{DASH}"])(
  "the pattern %s is refused",
  (regex) => expect(() => new FormValidator({ x: { regex } })).toThrow(/field "x", rule regex/),
);

test.each([
  ["{type: float, max: 1e3}", 1],
  ["{type: string, min: 2024-01-01}", 1],
  ["{type: date, min: '2024-01-01'}", 1],
  ["{type: date, min: 2024-01-01}", 0],
  ["{type: integer, max: 1.5}", 0],
])("a limit that no value can be compared with is warned of: %s", (rules, count) => {
  const { warnings } = new FormValidator(`x: ${rules}`);
  expect(warnings.filter(({ message }) => message.endsWith("every value passes"))).toHaveLength(count);
});

test("several YAML documents in one text are refused", () => {
  expect(() => new FormValidator("a: {}\n---\nb: {}")).toThrow(/several YAML documents/);
});
