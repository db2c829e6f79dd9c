import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { createMessage, Engine } from "wasmlogic/workflow";
import { mapping, run, task } from "./support.js";

const each = (over, keys, more) =>
  task(
    "t",
    "f",
    {},
    { for_each: { over, as: "x", collect: "temp_data.r", into: "data.all", ...keys }, ...more },
  );
const after = mapping("after", { "data.after": true });

/** Each element is the status to give, or the text to throw. */
function obeying(calls = []) {
  return ({ context: { temp_data } }) => {
    calls.push(temp_data.x);
    temp_data.r = temp_data.x_index;
    if (typeof temp_data.x === "string") throw new Error(temp_data.x);
    return { status: temp_data.x };
  };
}

test("calls overlap up to the limit, each on its own copy, and are folded in element order", async () => {
  const running = [0];
  async function f({ context, errors, audit_trail }) {
    const { x, x_index } = context.temp_data;
    running.push(running.at(-1) + 1);
    await sleep(x);
    running.push(running.at(-1) - 1);
    context.temp_data.r = [x, context.data.deep.list.push("mine"), errors.length, audit_trail.length];
    errors.push({ code: "NOTE", message: "", path: null, timestamp: "" });
    return {
      changes: [
        { path: "data.last", new_value: x_index },
        { path: "data.gone", removed: true },
      ],
    };
  }
  const context = { data: { deep: { list: [] }, gone: 1 } };
  const message = await run([after, each([9, 1, 2], { max_concurrency: 2 })], { functions: { f }, context });
  expect(Math.max(...running)).toBe(2);
  const all = [9, 1, 2].map((x) => [x, 1, 0, 0]);
  expect(message.context).toMatchObject({ data: { all, last: 2, deep: { list: [] } } });
  expect([message.context.data.gone, message.context.temp_data]).toEqual([undefined, {}]);
  expect(message.errors.map(({ element_index }) => element_index)).toEqual([0, 1, 2]);
  expect(message.audit_trail[2]).toMatchObject({
    element_index: 1,
    changes: [
      { path: "data.last" },
      { removed: true },
      { path: "data.all.1", old_value: null, new_value: all[1] },
    ],
  });
});

test.each([
  [[], {}, [], [], true],
  [[200, 404, 200], {}, [200, 404, 200], [0, null, 2], true],
  [[200, 404, 200], { halt_on: "failure" }, [200, 404, 200], [0, null, 2], undefined],
  [[200, 200], { terminal: true }, [200, 200], [0, 1], undefined],
  [[299, 200], {}, [299], [0, null], undefined],
  [["boom", 200], { continue_on_error: true }, ["boom", 200], [null, 1], true],
  [[200, "boom", 200], {}, [200, "boom"], [0, null, null], undefined],
  [{ var: "data.none" }, { continue_on_error: true, halt_on: "failure" }, [], undefined, undefined],
])("over %j with %j calls %j and stores %j", async (over, keys, called, all, goesOn) => {
  const calls = [];
  const options = { functions: { f: obeying(calls) }, workflow: { continue_on_error: true } };
  const { data } = (await run([each(over, {}, keys), after], options)).context;
  expect([calls, data.all, data.after]).toEqual([called, all, goesOn]);
});

test("errors and steps tell their element, also in a sweep", async () => {
  const workflows = [
    { id: "w", loop: { init: 4, max: 5 }, tasks: [each([200, "boom"], {}, { continue_on_error: true })] },
  ];
  const { steps } = await new Engine(workflows, { functions: { f: obeying() } }).processMessageWithTrace(
    createMessage(null),
  );
  expect(steps).toMatchObject([
    { loop_counter: 4, element_index: 0 },
    { element_index: 1, message: { errors: [{ message: "Task t error: boom", element_index: 1 }] } },
  ]);
  await expect(run([each({ cat: "a" })])).rejects.toThrow(
    "Task error: Task t: for_each.over must evaluate to an array, got a string",
  );
});

test("a call's copy is ordinary data, and costs only what is read", async () => {
  let reads = 0;
  const message = createMessage({ p: [1] }, { data: { small: { a: [1] } } });
  message.context.data.big = {
    get x() {
      return ++reads;
    },
  };
  const seen = [];
  const f = (copy) => void seen.push(structuredClone(copy));
  await new Engine([{ id: "w", tasks: [each([1, 2, 3])] }], { functions: { f } }).processMessage(message);
  expect(seen[2]).toMatchObject({
    payload: { p: [1] },
    context: { data: { small: { a: [1] } }, temp_data: { x: 3 } },
  });
  expect(reads).toBe(1);
});

test("an abort ends it at once, and starts no further call", async () => {
  const controller = new AbortController();
  let calls = 0;
  const f = () => (calls++, controller.abort(), sleep(1));
  await expect(run([each([1, 2, 3])], { functions: { f }, signal: controller.signal })).rejects.toBe(
    controller.signal.reason,
  );
  await sleep(10);
  expect(calls).toBe(1);
});
