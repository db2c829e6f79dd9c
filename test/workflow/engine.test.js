import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import {
  createMessage,
  Engine,
  process_message,
  RulesEngine,
  WasmEngine,
  WorkflowError,
} from "wasmlogic/workflow";
import { mapping, run, task } from "./support.js";

const noting = (id, more) => ({
  id,
  tasks: [mapping("t", { "data.order": { cat: [{ var: "data.order" }, id] } })],
  ...more,
});
const orderOf = async (engine, options) =>
  (await engine.processMessage(createMessage(null), options)).context.data.order;

test("workflows run by priority, and a channel takes only its active ones", async () => {
  const engine = new RulesEngine([
    noting("c", { priority: 2, channel: "__proto__" }),
    noting("a", { channel: "__proto__", status: "paused" }),
    noting("b"),
    noting("x", { condition: 1 }),
  ]);
  expect(await orderOf(engine)).toBe("abc");
  expect(await orderOf(engine, { channel: "__proto__" })).toBe("c");
  expect(await orderOf(engine, { channel: "other" })).toBeUndefined();
  expect(engine.workflows.map(({ id }) => id)).toEqual(["a", "b", "x", "c"]);
  expect(engine.workflowById("b")).toMatchObject({ priority: 0, channel: "default", status: "active" });
});

test("a reload keeps the functions, and leaves the first engine and its runs alone", async () => {
  const definitions = [{ id: "w", tasks: [task("wait", "wait", null), mapping("m", { "data.version": 1 })] }];
  const first = new Engine(definitions, { functions: { wait: () => sleep(5) } });
  const running = first.processMessage(createMessage(null));
  definitions[0].tasks[1] = mapping("m", { "data.version": 2 });
  const second = first.withNewWorkflows(definitions);
  const messages = await Promise.all([running, second.processMessage(createMessage(null))]);
  expect(messages.map(({ context }) => context.data.version)).toEqual([1, 2]);
});

test("concurrent messages share nothing, not even a seed or a function's input", async () => {
  const seed = { data: { list: [] } };
  async function append(message, { input }, logic) {
    input.seen.push(message.payload);
    await sleep(5 - message.payload);
    message.context.data.list.push(
      ...input.seen,
      logic.evaluate({ "*": [{ var: "" }, 10] }, message.payload),
    );
    return { changes: [{ path: "data.list", old_value: [], new_value: message.context.data.list }] };
  }
  const tasks = [task("t", "append", { seen: [] }), mapping("m", { "data.list.0": "changed" })];
  const engine = new Engine([{ id: "w", tasks }], { functions: { append } });
  const messages = await Promise.all([1, 2].map((n) => engine.processMessage(createMessage(n, seed))));
  expect(messages.map(({ audit_trail }) => audit_trail[0].changes[0].new_value)).toEqual([
    [1, 10],
    [2, 20],
  ]);
  expect(seed).toEqual({ data: { list: [] } });
});

test("a failed run gives its message, its trace and the cause", async () => {
  const cause = new Error("offline");
  const tasks = [mapping("first", { "data.a": 1 }), task("call", "call", {})];
  const engine = new Engine([{ id: "w", tasks }], { functions: { call: () => Promise.reject(cause) } });
  const error = await engine.processMessageWithTrace(createMessage(null)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(WorkflowError);
  expect(error).toMatchObject({ message: "offline", cause, workflowId: "w", taskId: "call" });
  expect(error.failedMessage.errors).toMatchObject([
    { code: "TASK_ERROR", message: "Task call error: offline" },
  ]);
  expect(error.trace.steps).toMatchObject([{ task_id: "first", mapping_contexts: [{ data: {} }] }]);
});

test.each([
  [298, ["after"]],
  [299, ["t"]],
  [404, ["t", "after"]],
])("a function's status %i leaves the audit entries %j", async (status, ids) => {
  const { audit_trail } = await run([task("t", "f", 0), mapping("after", {})], {
    functions: { f: () => ({ status }) },
  });
  expect(audit_trail.map(({ task_id }) => task_id)).toEqual(ids);
});

test("a function that returns nonsense fails its task", async () => {
  await expect(run([task("t", "f", 0)], { functions: { f: () => "done" } })).rejects.toThrow("must return");
});

test("an abort ends the run at once, whatever continue_on_error says", async () => {
  const controller = new AbortController();
  const tasks = [task("t", "hang", 0, { continue_on_error: true }), mapping("m", { "data.a": 1 })];
  const engine = new Engine([{ id: "w", tasks }], { functions: { hang: () => new Promise(() => {}) } });
  const message = createMessage(null);
  const running = engine.processMessage(message, { signal: controller.signal });
  controller.abort();
  await expect(running).rejects.toMatchObject({ name: "AbortError" });
  expect(message.context.data).toEqual({});
  await expect(engine.processMessage(message, { signal: controller.signal })).rejects.toBe(
    controller.signal.reason,
  );
});

test("change capture can be turned off", async () => {
  const { context, audit_trail } = await run([mapping("m", { "data.a": 1 })], { captureChanges: false });
  expect([context.data, audit_trail[0].changes]).toEqual([{ a: 1 }, []]);
});

test("a mapping does not look at what it does not read", async () => {
  const message = createMessage(null, { data: { a: 1, other: {} } });
  Object.defineProperty(message.context.data.other, "x", {
    enumerable: true,
    get: () => expect.unreachable(),
  });
  await new Engine([{ id: "w", tasks: [mapping("m", { "data.b": { var: "data.a" } })] }]).processMessage(
    message,
  );
  expect(message.context.data.b).toBe(1);
});

test("the mirrored API throws as dataflow-wasm does", async () => {
  expect(() => new WasmEngine("{")).toThrow(/^Invalid workflows JSON: /);
  await expect(process_message("{}", "")).rejects.toBe("Workflows must be a JSON array");
  await expect(process_message('[{"id":"w"}]', "")).rejects.toBe(
    "Invalid workflow at index 0: missing field `tasks`",
  );
  const engine = new WasmEngine(JSON.stringify([{ id: "w", tasks: [task("t", "nope", {})] }]));
  expect([engine.workflow_count(), engine.workflow_ids()]).toEqual([1, '["w"]']);
  await expect(engine.process("")).rejects.toBe("Function not found: nope");
  await expect(engine.process({})).rejects.toBeInstanceOf(TypeError);
  engine[Symbol.dispose]();
  expect(() => engine.process("")).toThrow("after free()");
});

test("a task's time is the clock's, to the millisecond", async ({ onTestFinished }) => {
  const clock = vi.spyOn(Date, "now");
  onTestFinished(() => clock.mockRestore());
  const tasks = [{ id: "t", function: { name: "map", input: { mappings: [] } } }];
  for (const time of [0, 7, 999, 1000, -1]) {
    clock.mockReturnValue(time);
    const { audit_trail } = await new Engine([{ id: "w", tasks }]).processMessage(createMessage(null));
    expect(audit_trail[0].timestamp).toBe(new Date(time).toISOString());
  }
});
