import { describe, expect, test } from "vitest";
import { createMessage, Engine, WasmEngine, WorkflowError } from "wasmlogic/workflow";
import { dataAfter, failureOf, mapping, run, task } from "./support.js";

const note = (id, logic = id, more) =>
  task(id, "map", { mappings: [{ path: "data.seen", logic, mode: "append" }] }, more);
const giving = (status, more) => task("t", "give", status, more);
const functions = { give: (_, { input }) => ({ status: input }) };
const seenAfter = async (tasks, workflow, options) =>
  (await dataAfter(tasks, { functions, workflow, ...options })).seen ?? [];
const counter = { var: "temp_data.i" };

test.each([
  [200, { terminal: true }, []],
  [298, { terminal: true }, ["after"]],
  [200, { terminal: true, condition: false }, ["after"]],
  [500, { terminal: true, continue_on_error: true }, []],
  [399, { halt_on: "failure" }, ["after"]],
  [400, { halt_on: "failure" }, []],
  [400, { halt_on: "never" }, ["after"]],
  [500, { halt_on: "failure", continue_on_error: true }, []],
])("after status %i with %j, its workflow runs %j and the next runs", async (status, keys, seen) => {
  const workflows = [
    { id: "a", tasks: [{ id: "g", tasks: [giving(status, keys)] }, note("after")] },
    { id: "b", tasks: [note("next")] },
  ];
  const message = await new Engine(workflows, { functions }).processMessage(createMessage(null));
  expect(message.context.data.seen).toEqual([...seen, "next"]);
  expect(message.audit_trail.map((entry) => entry.status)).not.toContain(299);
});

test("a failure that is not tolerated rejects, whatever halt_on says", () =>
  expect(seenAfter([giving(500, { halt_on: "failure" })])).rejects.toThrow("status 500"));

test("a group's condition is read once, and a terminal group halts only if it is entered", async () => {
  const tasks = [
    { id: "closed", condition: false, terminal: true, tasks: [note("a")] },
    { id: "open", condition: { "!": { var: "data.seen" } }, tasks: [note("b"), note("c")] },
    { id: "last", terminal: true, tasks: [note("d", "d", { condition: false })] },
    note("e"),
  ];
  expect(await seenAfter(tasks)).toEqual(["b", "c"]);
});

describe("a loop", () => {
  test("counts from init to below max, and leaves the first unused value", async () => {
    const loop = { counter: "i", init: 1, increment: 2, max: 6 };
    const { context, audit_trail } = await run([note("n", counter)], { workflow: { loop } });
    expect([context.data.seen, context.temp_data]).toEqual([[1, 3, 5], { i: 7 }]);
    expect(audit_trail.map(({ loop_counter }) => loop_counter)).toEqual([1, 3, 5]);
  });

  test("walks what its setup made, with an empty scratch for each sweep", async () => {
    const setup = [mapping("s", { "data.list": ["a", null, "c"] })];
    const loop = { setup, over: { var: "data.list" }, as: "x", scratch: "s", max: 9 };
    const tasks = [
      note("n", [{ var: "temp_data.x" }, { var: "temp_data.s" }]),
      mapping("m", { "temp_data.s.k": 1, "data.list": [] }),
    ];
    expect(await seenAfter(tasks, { loop })).toEqual([
      ["a", {}],
      [null, {}],
      ["c", {}],
    ]);
  });

  test("ends at its condition or a halt, and loses one sweep to a tolerated failure", async () => {
    const loop = { counter: "i", max: 4 };
    const second = { condition: { "==": [counter, 1] } };
    expect(await seenAfter([note("n", counter)], { loop, condition: { "<": [counter, 2] } })).toEqual([0, 1]);
    expect(await seenAfter([giving(299, second), note("n", counter)], { loop })).toEqual([0]);
    expect(
      await seenAfter([giving(500, second), note("n", counter)], { loop, continue_on_error: true }),
    ).toEqual([0, 2, 3]);
    expect(await seenAfter([note("n")], { loop: { ...loop, setup: [giving(299)] } })).toEqual([]);
  });

  test.each([
    [{ over: { var: "data.none" } }, "loop.over must evaluate to an array, got null"],
    [{ over: { throw: "x" } }, "loop.over failed to evaluate: "],
    [{ counter: "taken.i" }, "loop cannot write temp_data.taken.i"],
  ])("with %j fails its workflow", async (keys, words) => {
    const options = { workflow: { loop: { max: 1, ...keys } }, context: { temp_data: { taken: 1 } } };
    await expect(run([note("n")], options)).rejects.toThrow(`Workflow error: Workflow w: ${words}`);
    options.workflow.continue_on_error = true;
    expect(await run([note("n")], options)).toMatchObject({
      audit_trail: [],
      errors: [{ code: "WORKFLOW_ERROR" }],
    });
  });

  const endless = { loop: { max: 1e15 }, continue_on_error: true };

  test("meets a limit that nothing tolerates", async () => {
    const error = await failureOf(run([note("a"), note("b")], { workflow: endless, maxLoopTasks: 7 }));
    expect(error).toBeInstanceOf(WorkflowError);
    expect(error.message).toContain("Limit exceeded: maxLoopTasks (7)");
    expect(error.failedMessage.audit_trail).toHaveLength(6);
    const idle = Array.from({ length: 100 }, (_, i) => note(`t${i}`));
    const engine = new Engine([{ id: "w", tasks: [{ id: "g", condition: false, tasks: idle }], ...endless }]);
    await expect(engine.processMessage(createMessage(null))).rejects.toThrow("maxLoopTasks (1000000)");
    await expect(engine.processMessageWithTrace(createMessage(null))).rejects.toThrow("maxLoopTasks (5000)");
  });

  test("of built-ins alone can be aborted by a timer", async () => {
    const options = { workflow: endless, maxLoopTasks: Infinity, signal: AbortSignal.timeout(1) };
    await expect(run([note("n", 1, { condition: false })], options)).rejects.toMatchObject({
      name: "TimeoutError",
    });
  });

  test("is traced sweep by sweep, with the members of a skipped group", async () => {
    const group = { id: "g", condition: { "==": [counter, 1] }, tasks: [note("n", counter)] };
    const workflows = [
      { id: "w", loop: { counter: "i", max: 2, setup: [note("s")] }, tasks: [group] },
      { id: "never", loop: { max: 2 }, condition: false, tasks: [note("n")] },
    ];
    const { steps } = await new Engine(workflows).processMessageWithTrace(createMessage(null));
    expect(
      steps.map((step) => [step.task_id, step.result, step.loop_counter, step.message?.context.data.seen]),
    ).toEqual([
      ["s", "executed", undefined, ["s"]],
      ["n", "skipped", 0, undefined],
      ["n", "executed", 1, ["s", 1]],
      [null, "skipped", undefined, undefined],
    ]);
  });
});

test("a rollout takes the buckets from its start to below its end, and every run without one", async () => {
  const variant = (id, bucket_start, bucket_end) => ({
    id,
    rollout: { bucket_start, bucket_end },
    tasks: [note(id)],
  });
  const engine = new WasmEngine(JSON.stringify([variant("a", 0, 10), variant("b", 10, 100)]));
  const seenIn = async (bucket) => JSON.parse(await engine.process("", { bucket })).context.data.seen;
  expect(await Promise.all([0, 9, 10, 99, undefined].map(seenIn))).toEqual([
    ["a"],
    ["a"],
    ["b"],
    ["b"],
    ["a", "b"],
  ]);
  await expect(seenIn(100)).rejects.toThrow("The bucket must be a whole number from 0 to 99, got 100");
});
