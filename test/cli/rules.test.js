import { describe, expect, test } from "vitest";
import { wasmlogic } from "./support.js";

const adult = {
  and: [{ ">=": [{ var: "age" }, 18] }, { var: "verified" }, { in: [{ var: "country" }, ["US"]] }],
};
const files = { "rule.json": adult, "data.json": { age: 17, verified: true, country: "DE" } };

describe("eval", () => {
  test("prints the result alone, and false is no failure", () => {
    expect(wasmlogic("eval rule.json data.json", files)).toEqual({
      status: 0,
      stdout: "false\n",
      stderr: "",
    });
  });

  test("reads standard input, and keeps every digit", () => {
    const given = { "id.yaml": "cat: [9007199254740993, {var: id}]", "-": '{"id": 9007199254740995}' };
    expect(wasmlogic("eval id.yaml -", given).stdout).toBe('"90071992547409939007199254740995"\n');
  });

  test("takes a dialect and templates, and keeps `log` out of the result", () => {
    const given = { ...files, "r.json": { a: { log: "hi" }, b: 2 } };
    expect(wasmlogic("eval r.json data.json --template --dialect json-logic-js", given)).toEqual({
      status: 0,
      stdout: '{"a":"hi","b":2}\n',
      stderr: 'wasmlogic: log: "hi"\n',
    });
  });
});

test.each([
  ["", /Usage/],
  ["evil", /unknown command evil/],
  ["eval rule.json", /needs RULE DATA/],
  ["eval rule.json data.json --channel a", /no option --channel/],
  ["eval rule.json data.json --dialect x", /--dialect must be one of/],
  ["eval - -", /only one/],
  ["eval rule.json absent.json", /absent.json: no such file/],
  ["eval rule.json .", /it is a folder/],
  ["eval rule.json broken.json", /broken.json: .* line 2 column 5/],
  ["explain broken.json data.json", /broken.json: .* line 2 column 5/],
  ["eval rule.json data.json --filter", /add --lines/],
  ["eval rule.json empty.json --strict", /age/],
  ["eval bare.yaml data.json", /bare.yaml: .*need quotes/],
  ["eval tag.yaml data.json", /would drop the ! at line 2/],
  ["eval rule.json error.txt", /Parse error/],
  ["eval nan.yaml data.json", /JSON has no value such as NaN/],
  ["eval loop.yaml data.json", /contains itself/],
])("`wasmlogic %s` is an error without a stack trace", (line, message) => {
  const bad = {
    "broken.json": '{\n"a":}',
    "empty.json": {},
    "bare.yaml": "!: true",
    "tag.yaml": "and:\n  - ! {var: banned}",
    "error.txt": "Error: connection refused",
    "nan.yaml": "[.nan]",
    "loop.yaml": "&a [*a]",
  };
  const { status, stdout, stderr } = wasmlogic(line, { ...files, ...bad });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each(["--help", "eval --help", "help forms"])("%s has examples", (line) => {
  expect(wasmlogic(line)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Examples:\n {2}wasmlogic /),
  });
});

describe("explain", () => {
  test("draws the tree with the deciding conditions marked", () => {
    expect(wasmlogic("explain rule.json data.json", files).stdout.split("\n")).toEqual([
      "and → false",
      "├─ age >= 18 → false  ◀ decides",
      "├─ verified (skipped)",
      '└─ country in ["US"] → false  ◀ decides',
      "",
      "The result is false, because:",
      "  age >= 18 is false: age is 17",
      '  country in ["US"] is false: country is "DE"',
      "",
    ]);
    expect(JSON.parse(wasmlogic("explain rule.json data.json --json", files).stdout).variables).toEqual([
      "age",
      "country",
    ]);
  });

  test("lets no control character through", () => {
    const key = "\x1b[2J\x9b\u202e";
    const given = { "r.json": { "===": [{ var: key }, 1] }, "d.json": { [key]: key } };
    for (const command of ["explain", "trace"]) {
      const { stdout } = wasmlogic(`${command} r.json d.json`, given);
      expect(stdout).toContain("\\u001b[2J\\u009b\\u202e");
      expect(stdout).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
    }
  });
});

test("trace lists the steps, also of a rule that fails", () => {
  expect(wasmlogic("trace rule.json data.json", files).stdout).toMatch(/^2 +age >= 18 +→ false$/m);
  const { status, stdout } = wasmlogic("trace r.json data.json --json", {
    ...files,
    "r.json": { throw: "no" },
  });
  expect([status, JSON.parse(stdout).error]).toEqual([2, 'Thrown: {"type":"no"}']);
});

describe("check", () => {
  const rules = {
    ...files,
    "typo.json": '{"and": [\n  {"vra": "age"}, {"var": "b"}]}',
    "typo.yaml": "and:\n  - var: b\n  - vra: age",
    "constant.json": { if: [{ "<": [1, 2] }, 1, 2] },
    "broken.json": "{",
  };

  test("gives each problem's line", () => {
    const { stdout } = wasmlogic("check typo.json rule.json typo.yaml", rules);
    expect(stdout).toMatch(/^typo.json:2:3: error: unknown operator "vra".*\ntypo.yaml:3:5: error/);
    expect(JSON.parse(wasmlogic("check typo.json --json", rules).stdout)).toMatchObject([
      { file: "typo.json", pointer: "/and/0" },
    ]);
  });

  test.each([
    ["rule.json constant.json", 0],
    ["constant.json --strict", 1],
    ["typo.json", 1],
    ["broken.json", 1],
    ["absent.json typo.json", 2],
  ])("%s exits with %i", (line, status) => {
    expect(wasmlogic(`check ${line}`, rules).status).toBe(status);
  });
});
