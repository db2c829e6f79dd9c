import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inProject, wasmlogic } from "./support.js";

const example = (path) => readFileSync(inProject(`examples/${path}`), "utf8");
const findings = (line, files) =>
  JSON.parse(wasmlogic(`check ${line} --json`, files).stdout).map(({ file, pointer, severity }) =>
    [file, pointer, severity].join(" "),
  );

test("each kind of file is told by its content", () => {
  const files = {
    "a.json": example("workflow/workflows.json"),
    "b.yaml": example("forms/schema.yaml"),
    "c.json": example("documents/config.json"),
    "d.json": example("documents/validations.json"),
    "e.json": example("pricing/rule.json"),
  };
  expect(wasmlogic(`check ${Object.keys(files).join(" ")} --strict`, files)).toMatchObject({
    status: 0,
    stdout: "",
  });
});

test("and is checked as what it is", () => {
  const flag = { variants: { on: true }, targeting: { if: [{ $ref: "staff" }, { vra: "a" }, null] } };
  const files = {
    "flow.json": {
      id: "w",
      tasks: [{ id: "t", function: { name: "filter", input: { condition: { vra: "a" } } } }],
    },
    "form.yaml": "age: {type: integer, maximum: 5}",
    "config.json": { fields: [{ id: "a", anchor: "A", method: { id: "lable" } }] },
    "flags.json": { flags: { beta: flag }, $evaluators: { staff: { var: "staff" } } },
  };
  expect(findings(Object.keys(files).join(" "), files)).toEqual([
    "flow.json /tasks/0/function/input/condition error",
    "form.yaml /age/maximum error",
    expect.stringMatching(/^config.json .*error$/),
    "flags.json /flags/beta/targeting/if/1 error",
  ]);
});

test("a workflow whose tasks are no list is still a workflow", () => {
  expect(wasmlogic("check w.json", { "w.json": { id: "w", tasks: {} } }).stdout).toMatch(
    /Invalid workflow.*tasks/,
  );
});

const shapes = {
  "r.json": { and: [{ var: "customer.tier" }, { var: "totl" }] },
  "schema.yaml": "properties: {total: {type: number}, customer: {properties: {tier: {}}}}",
  "a.json": { total: 5, customer: { tier: "gold" } },
  "a.jsonl": '{"total": 5, "customer": {"id": 1}}\n{"customer": {"tier": "gold"}}',
  "a.csv": "total,Customer.Tier\n5,gold",
};

test.each(["--schema schema.yaml", "--example a.json", "--example a.jsonl", "--example a.csv"])(
  "%s shows a misspelt path",
  (option) => {
    expect(wasmlogic(`check r.json ${option} --strict`, shapes)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^r.json:1:\d+: .*totl.*total.*\n$/),
    });
  },
);

test.each([
  ["--schema a.json", /a.json: it is no JSON Schema.*--example/],
  ["--schema schema.yaml --example a.json", /not both/],
])("%s is refused", (options, message) => {
  expect(wasmlogic(`check r.json ${options}`, shapes)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test("a workflow's secrets are looked for only if they are given", () => {
  const task = { id: "t", function: { name: "filter", input: { condition: { secret: "gate.open" } } } };
  const files = { "w.json": { id: "w", tasks: [task] } };
  expect(findings("w.json", files)).toEqual([]);
  expect(findings("w.json --secrets {}", files)).toEqual([expect.stringMatching(/error$/)]);
});
