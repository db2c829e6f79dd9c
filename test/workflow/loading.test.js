import { expect, test } from "vitest";
import { Engine, WorkflowLoadError } from "wasmlogic/workflow";
import { mapping, task } from "./support.js";

const fine = mapping("t", { "data.a": { length: { var: "data.list" } } });
const one = (tasks, more) => [{ id: "w", tasks, ...more }];
const deep = Array.from({ length: 300 }).reduce((inner) => ({ "!": inner }), 1);

test.each([
  [one([]), "/0", "no tasks"],
  [one([fine, fine]), "/0", 'duplicate id "t"'],
  [[...one([fine]), ...one([fine])], "/1/id", 'duplicate id "w"'],
  [one([task("t", "enrich", {})]), "/0/tasks/0/function/name", 'unknown function "enrich"'],
  [
    one([task("t", "map", { mappings: [{ logic: 1 }] })]),
    "/0/tasks/0/function/input",
    "input.mappings.0.path",
  ],
  [one([{ ...fine, terminal: true }]), "/0/tasks/0/terminal", '"terminal"'],
  [one([fine], { rollout: {} }), "/0/rollout", '"rollout"'],
  [
    one([task("t", "validation", { rules: [], halt_on: 1 })]),
    "/0/tasks/0/function/input/halt_on",
    '"halt_on"',
  ],
  [one([mapping("t", { a: { "<": [1] } })]), "/0/tasks/0/function/input/mappings/0/logic", "at least 2"],
  [one([fine], { condition: deep }), "/0/condition", "ruleDepth"],
  [one([fine], { condition: { eq: [1, 1] } }), "/0/condition", 'did you mean "=="'],
])("warning %#, which strict refuses", (workflows, pointer, words) => {
  expect(new Engine(workflows).warnings).toMatchObject([
    { pointer, workflow_id: "w", message: expect.stringContaining(words) },
  ]);
  expect(() => new Engine(workflows, { strict: true })).toThrow(WorkflowLoadError);
  expect(() => new Engine(workflows, { strict: true })).toThrow(words);
});

test("a clean workflow has no warnings, and advice is not refused", () => {
  expect(new Engine(one([fine]), { strict: true }).warnings).toEqual([]);
  const dotted = one([task("t", "parse_json", { source: "payload", target: "a.b" })]);
  expect(new Engine(dotted, { strict: true }).warnings).toMatchObject([{ advisory: true, task_id: "t" }]);
});

test.each([
  [{ priority: -1 }, "priority must be a whole number"],
  [{ status: "off" }, "status must be one of"],
  [{ created_at: "yesterday" }, "RFC 3339"],
  [{ tasks: [{ id: "t", function: { name: "map" } }] }, "tasks.0.function.input"],
])("%j is refused", (more, words) => expect(() => new Engine(one([fine], more))).toThrow(words));

test("a misspelt option is refused", () => {
  expect(() => new Engine([], { function: {} })).toThrow("unknown option function");
});
