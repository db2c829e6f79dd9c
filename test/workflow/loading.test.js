import { expect, test } from "vitest";
import { Engine, WasmEngine, WorkflowLoadError } from "wasmlogic/workflow";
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
  [one([{ ...fine, terminl: true }]), "/0/tasks/0/terminl", '"terminl"'],
  [one([{ id: "g", continue_on_error: true, tasks: [fine] }]), "/0/tasks/0/continue_on_error", "no effect"],
  [one([{ id: "t", tasks: [fine] }]), "/0", 'duplicate id "t"'],
  [one([fine], { loop: { max: 1, setup: [fine] } }), "/0", 'duplicate id "t"'],
  [one([fine], { loop: { max: 1, until: 1 } }), "/0/loop/until", '"until"'],
  ...[
    [{ path: "data.a", logic: 1, unset: true }, "either"],
    [{ path: "data.a", unset: true, mode: "set" }, "need `logic`"],
    [{ path: "data", logic: 1, mode: "append" }, "a root"],
    [{ path: "data", logic: 1, on_null: "unset" }, "a root"],
    [{ path: 5, logic: 1 }, "a string or an expression"],
  ].map(([each, words]) => [
    one([task("t", "map", { mappings: [each] })]),
    "/0/tasks/0/function/input",
    words,
  ]),
  [one([fine], { rollout: {} }), "/0/rollout", '"rollout"'],
  [
    one([task("t", "validation", { rules: [], halt_on: 1 })]),
    "/0/tasks/0/function/input/halt_on",
    '"halt_on"',
  ],
  [one([mapping("t", { a: { "<": [1] } })]), "/0/tasks/0/function/input/mappings/0/logic", "at least 2"],
  [one([fine], { condition: deep }), "/0/condition", "ruleDepth"],
  [one([fine], { condition: { eq: [1, 1] } }), "/0/condition", 'did you mean "=="'],
  [one([fine], { condition: { matches: ["a", "b"] } }), "/0/condition", "templateOperators"],
  [one([fine], { loop: { max: 1, over: { keys: { var: "data" } } } }), "/0/loop/over", "templateOperators"],
  [one([fine], { loop: { max: 1, over: { vra: "data" } } }), "/0/loop/over", "not an array"],
  [
    one([task("t", "map", { mappings: [{ path: { concat: ["data.", "a"] }, logic: 1 }] })]),
    "/0/tasks/0/function/input/mappings/0/path",
    "not a name",
  ],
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

test("keys that only remark on a definition are advisory, and a version may be text", () => {
  const rules = [{ logic: { var: "data.ok" }, message: "m", path: "data.ok" }];
  const tasks = [{ id: "g", tasks: [task("t", "validation", { rules }, { _note: "" })] }];
  const engine = new Engine(one(tasks, { $schema: "s.json", version: "1.0.0" }), { strict: true });
  expect(engine.warnings.map(({ pointer, task_id, advisory }) => [pointer, task_id, advisory])).toEqual([
    ["/0/$schema", undefined, true],
    ["/0/tasks/0/tasks/0/_note", "t", true],
    ["/0/tasks/0/tasks/0/function/input/rules/0/path", "t", true],
  ]);
  expect(engine.workflows[0].version).toBe("1.0.0");
});

test("a loop's max may be the largest 64-bit integer, and its setup null", async () => {
  const workflows = one([mapping("t", { "data.a": 1 }, { terminal: true })], {
    loop: { max: 77, setup: null },
  });
  const engine = new WasmEngine(JSON.stringify(workflows).replace("77", "9223372036854775807"));
  expect(JSON.parse(await engine.process("")).audit_trail).toMatchObject([{ loop_counter: 0 }]);
});

const nested = (levels) => (levels === 0 ? [fine] : [{ id: `g${levels}`, tasks: nested(levels - 1) }]);
const each = (more) => ({ tasks: [task("t", "f", {}, { for_each: { over: [], as: "x", ...more } })] });

test("groups nest eight deep", () => expect(new Engine(one(nested(8))).warnings).toEqual([]));

test.each([
  [{ tasks: [{ ...fine, terminal: 1 }] }, "terminal must be true or false"],
  [{ tasks: [{ ...fine, halt_on: true }] }, "halt_on must be one of never, failure"],
  [{ tasks: [{ tasks: [fine] }] }, "missing field `tasks.0.id`"],
  [{ tasks: [{ id: "g", tasks: [] }] }, "got an empty array"],
  [{ tasks: [{ id: "g", tasks: [fine], halt_on: "failure" }] }, "left out on a group"],
  [{ tasks: nested(9) }, "at most 8 deep"],
  [{ loop: {} }, "missing field `loop.max`"],
  [{ loop: { max: 0 } }, "`max` must be above `init`"],
  [{ loop: { max: 1, increment: 0 } }, "increment must be a whole number from 1 up"],
  [{ loop: { max: 1, counter: "a..b" } }, "counter must be a dotted path"],
  [{ loop: { max: 1, counter: "s.i", scratch: "s" } }, "`counter` and `scratch` overlap"],
  [{ loop: { max: 1, as: "x" } }, "`as` needs `over`"],
  [{ loop: { max: 1, over: null } }, "over must be an array or an expression"],
  [{ tasks: [{ ...fine, for_each: { over: [], as: "x" } }] }, "left out on a built-in"],
  [each({ as: "" }), "as must be a dotted path"],
  [each({ max_concurrency: 0 }), "max_concurrency must be"],
  [each({ into: "data.all" }), "need each other"],
  [each({ into: "data", collect: "temp_data.r" }), "into must be a path below"],
  [each({ into: "data.all", collect: "temp_data.x.r" }), "`collect` and `as` overlap"],
  [each({ into: "temp_data.x_index", collect: "data.r" }), "`into` and `x_index` overlap"],
  [each({ into: "data.r.all", collect: "data.r" }), "`collect` and `into` overlap"],
  [{ rollout: { bucket_start: 60, bucket_end: 50 } }, "is above"],
  [{ rollout: { bucket_end: 101, bucket_start: 0 } }, "from 0 to 100"],
  [{ rollout: { bucket_end: 50 } }, "needs `bucket_start`"],
  [{ priority: -1 }, "priority must be a whole number"],
  [{ status: "off" }, "status must be one of"],
  [{ created_at: "yesterday" }, "RFC 3339"],
  [{ tasks: [{ id: "t", function: { name: "map" } }] }, "tasks.0.function.input"],
])("%j is refused", (more, words) => expect(() => new Engine(one([fine], more))).toThrow(words));

test("a misspelt option is refused", () => {
  expect(() => new Engine([], { function: {} })).toThrow("unknown option function");
});
