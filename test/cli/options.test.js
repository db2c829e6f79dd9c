import { describe, expect, test } from "vitest";
import { wasmlogic } from "./support.js";

const evaluated = (args, files) => wasmlogic(["eval", ...args], files).stdout;

test("a rule may be text or JSON, and data JSON, in the place of a file", () => {
  expect(evaluated(['{"age": 21}', "-e", "-age < -18"])).toBe("true\n");
  expect(evaluated(['{"var": 1}', "[4, 5]"])).toBe("5\n");
});

test.each([
  [["-e", "age >=", "{}"], /expected a value.* line 1, column 7/],
  [["age >= 18", "{}"], /no such file. A rule as text goes after -e/],
  [["1", "{}", "--dialect", "--json"], /--dialect needs its NAME/],
  [["1", "{}", "--strict=no"], /--strict takes no value/],
  [["1", "{}", "--template-key-escape", "$"], /needs --template/],
  [["1", "{}", "--definitions", "[]"], /must hold an object/],
])("eval %j is an error", (args, message) => {
  expect(wasmlogic(["eval", ...args])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("json-logic-engine's paths climb", () => {
  const rule = '{"map": [{"var": "list"}, {"var": "../../n"}]}';
  expect(evaluated([rule, '{"list": [1], "n": 7}', "--dialect", "json-logic-engine"])).toBe("[7]\n");
});

test("definitions come from a flagd file", () => {
  const files = { "flags.yaml": "flags: {}\n$evaluators:\n  staff: {ends_with: [{var: email}, '@a.org']}" };
  const args = ['{"$ref": "staff"}', "{}", "--dialect", "flagd", "--definitions", "flags.yaml"];
  expect(evaluated(args, files)).toBe("null\n");
});

test("explain and test look inside a definition, and name it", () => {
  const files = { "d.json": { fee: { if: [{ ">": [{ var: "n" }, 2] }, 5, 1] } } };
  const run = (command, data) =>
    wasmlogic([command, '{"$ref": "fee"}', data, "--definitions", "d.json"], files).stdout;
  expect(run("explain", '{"n": 1}')).toMatch(
    /^\$ref\("fee"\) → 1 {2}◀ decides\n└─ if → 1\n +├─ n > 2 → false\n/,
  );
  expect(run("test", '[{"data": {"n": 1}, "result": 1}]')).toContain('5, when n > 2, in $ref("fee")');
});

describe("the options of templates", () => {
  const template = { $cat: { round: [1.5] } };
  const options = ["--template-operators", "all", "--template-key-escape", "$"];

  test("reach a rule", () => {
    expect(evaluated([JSON.stringify(template), "{}", "--template", ...options])).toBe('{"cat":2}\n');
  });

  test("reach a workflow, as do its bucket and its secrets", () => {
    const variant = (id, bucket_start) => ({
      id,
      rollout: { bucket_start, bucket_end: bucket_start + 50 },
      condition: { secret: "open" },
      tasks: [
        { id, function: { name: "map", input: { mappings: [{ path: `data.${id}`, logic: template }] } } },
      ],
    });
    const args = ["workflow", "w.json", "{}", "--bucket", "70", "--secrets", '{"open": true}', ...options];
    const { stdout } = wasmlogic(args, { "w.json": [variant("a", 0), variant("b", 50)] });
    expect(JSON.parse(stdout).context.data).toEqual({ b: { cat: 2 } });
  });
});

test.each([
  "explain r.json d.json",
  "trace r.json d.json --json",
  "eval r.json d.csv",
  "forms s.json d.csv --csv",
  "forms s.json d.json --json",
  "workflow w.json d.json",
])("%s keeps a 64-bit integer", (line) => {
  const parse = { name: "parse_json", input: { source: "payload", target: "in" } };
  const { status, stdout } = wasmlogic(line, {
    "r.json": '{"or": [{"===": [{"var": "id"}, 653247040368672768]}, {"var": "id"}]}',
    "s.json": { id: { type: "integer", logic: { formula: { "<": [{ var: "id" }, 5] } } } },
    "w.json": { id: "w", tasks: [{ id: "t", function: parse }] },
    "d.json": '{"id": 653247040368672769}',
    "d.csv": "id\n653247040368672769",
  });
  expect(status).toBe(line.startsWith("forms") ? 1 : 0);
  expect(stdout).toContain("653247040368672769");
  expect(stdout).not.toMatch(/6532470403686728\d\d/);
});
