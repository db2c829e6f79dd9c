import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { failureOf } from "./failure-of.js";

const engine = new DataLogic();
const readN = engine.compile({ var: "n" });
const run = (rule, text, options) => Buffer.from(rule.evaluateLines(Buffer.from(text), options)).toString();
const parsed = (output) =>
  output
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
const badLine = (line, text = "") => ({ error: expect.stringContaining(text), line });

test.each([
  ["", ""],
  ["\n \t\r\n", ""],
  ['{"n":1}', "1\n"],
  ['{"n":1}\r\n\r\n{"n":"é"}\r\n{"n":[1, 2]}\n', '1\n"é"\n[1,2]\n'],
])("%j gives %j", (input, output) => expect(run(readN, input)).toBe(output));

test("a bad record gives its line number, and the rest go on", () => {
  const rule = engine.compile({ "/": [6, { var: "" }] });
  const input = Buffer.concat([Buffer.from('2\n\n[1,\n2]\n0\n1 1\n"'), Buffer.of(0xff), Buffer.from('"\n3')]);
  const expected = [3, badLine(3), badLine(4), badLine(5, "NaN"), badLine(6), badLine(7, "Parse error"), 2];
  expect(parsed(run(rule, input))).toEqual(expected);
});

test.each([12, 13, 14, 15, 16, 17, 18, 19])(
  "records of every length cross the window edges (%i)",
  (period) => {
    const values = Array.from({ length: 12_000 }, (_, i) => "é".repeat(i % period));
    const isBad = (i) => i % 997 === 0;
    const input = values.map((n, i) => (isBad(i) ? "{" : JSON.stringify({ n }))).join("\r\n");
    expect(parsed(run(readN, input))).toEqual(values.map((n, i) => (isBad(i) ? badLine(i + 1) : n)));
  },
);

test("a line may be about as long as a window, or far longer", () => {
  const lengths = [14, 15, 16, 17, 21].flatMap((bits) => [-10, -9, -8, -7].map((extra) => 2 ** bits + extra));
  const input = lengths.map((length) => `{"n":"${"x".repeat(length)}"}\n`).join("");
  expect(parsed(run(engine.compile({ length: { var: "n" } }), `${input}{`))).toEqual([
    ...lengths,
    badLine(21),
  ]);
});

test.each([200, 200_000])("inputBytes refuses one record of %i bytes, not the file", (length) => {
  const rule = new DataLogic({ limits: { inputBytes: 100 } }).compile({ var: "" });
  expect(parsed(run(rule, `1\n"${"x".repeat(length)}"\n2`))).toEqual([1, badLine(2, "inputBytes"), 2]);
});

test("steps are counted for each record", () => {
  const rule = new DataLogic({ limits: { steps: 1000 } }).compile({
    map: [{ var: "" }, { "!": { var: "" } }],
  });
  const output = run(rule, `${"[0]\n".repeat(2000)}[${Array(5000).fill(0)}]\n[1]`);
  expect(parsed(output)).toEqual([...Array(2000).fill([true]), badLine(2001, "steps"), [false]]);
});

test("filter gives matching records as written", () => {
  expect(run(readN, '{ "n": 1.0 }\n{"n":0}\n{"n":2}', { filter: true })).toBe('{ "n": 1.0 }\n{"n":2}\n');
});

test("onError hears of bad records, may drop them, and may call the engine", () => {
  const heard = [];
  const onError = (error, line) => {
    heard.push(engine.evaluate({ cat: [{ var: "" }, line] }, error.type));
    return line !== 11;
  };
  expect(parsed(run(readN, '{"n":1}\n{\n{\n{"n":2}', { firstLine: 10, onError }))).toEqual([
    1,
    badLine(12),
    2,
  ]);
  expect(heard).toEqual(["Parse Error11", "Parse Error12"]);
});

test("what onError throws ends the run", () => {
  const onError = (error) => {
    throw error;
  };
  expect(failureOf(() => run(readN, "{", { onError })).type).toBe("Parse Error");
  expect(run(readN, '{"n":1}')).toBe("1\n");
});

test.each([
  [null, "the options must be an object, got null"],
  [{ firstline: 2 }, 'unknown option "firstline"'],
  [{ filter: 1 }, "the option filter must be of type boolean"],
  [{ onError: true }, "the option onError must be of type function"],
  [{ firstLine: "2" }, "the option firstLine must be of type number"],
  [{ firstLine: NaN }, "firstLine must be a whole number"],
  [{ firstLine: -1 }, "firstLine must be a whole number"],
])("the options %j are refused", (options, problem) => {
  expect(failureOf(() => run(readN, "1", options)).message).toContain(problem);
});
