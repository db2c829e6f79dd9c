import fc from "fast-check";
import { expect, test } from "vitest";
import { LogicError } from "wasmlogic";
import { createMessage, Engine, WasmEngine } from "wasmlogic/workflow";
import { scaled } from "../support/effort.js";
import { dataAfter, failureOf, mapping, run, task } from "./support.js";

const map = (...mappings) => task("m", "map", { mappings });
const context = { data: { list: [1, 2], n: 5, none: null } };

test.each([
  [
    { path: "data.n", unset: true },
    { n: undefined },
    [{ path: "data.n", old_value: 5, new_value: null, removed: true }],
  ],
  [{ path: "data.list.0", logic: null, on_null: "unset" }, { list: [2] }, [{ old_value: 1, removed: true }]],
  [{ path: "data.absent.a", unset: true }, {}, []],
  [
    { path: "data.list", logic: [3], mode: "append" },
    { list: [1, 2, [3]] },
    [{ path: "data.list.2", new_value: [3] }],
  ],
  [
    { path: "data.none", logic: [3, 4], mode: "extend" },
    { none: [3, 4] },
    [{ path: "data.none.0" }, { path: "data.none.1" }],
  ],
  [{ path: { cat: ["data.by.#", { var: "data.n" }] }, logic: 1 }, { by: { 5: 1 } }, [{ path: "data.by.#5" }]],
  [{ path: { throw: "not evaluated" }, logic: null }, {}, []],
])("the mapping %j", async (each, changed, changes) => {
  const message = await run([map(each)], { context });
  expect(message.context.data).toEqual({ ...context.data, ...changed });
  expect(message.audit_trail).toMatchObject([{ status: 200, changes }]);
});

test.each([
  [
    { path: "data.n", logic: 1, mode: "append" },
    "The mapping to data.n failed: it holds a number, not an array",
  ],
  [{ path: "data.n.l", logic: 1, mode: "append" }, "a value that cannot hold it"],
  [{ path: "data.list", logic: 1, mode: "extend" }, "extend needs an array, got a number"],
  [{ path: { cat: ["da", "ta"] }, unset: true }, "a root cannot be removed"],
  [{ path: { throw: "lost" }, logic: 1 }, "The path of mapping 0 failed: "],
])("the mapping %j fails, and writes nothing", async (each, reason) => {
  const { cause, failedMessage } = await failureOf(run([map(each)], { context }));
  expect(cause.message).toContain(reason);
  expect(failedMessage.context.data).toEqual(context.data);
});

test("a write that a scalar blocks is told to the log", async () => {
  const entries = [];
  await run([mapping("m", { "data.n.x": 1, "data.m.x": 1 })], {
    context,
    log: (entry) => entries.push(entry),
  });
  expect(entries).toMatchObject([
    { level: "warn", message: expect.stringContaining("data.n.x wrote nothing") },
  ]);
});

test("the error of a run has the reason of each mapping that failed", async () => {
  const { message, cause } = await failureOf(
    run([mapping("m", { "data.a": { throw: "x" }, "data.b": { "/": [1, "y"] } })]),
  );
  expect(message).toBe("Task error: Task m failed with status 500");
  expect(cause.message).toMatch(/^The mapping to data.a failed: .*x.*\nThe mapping to data.b failed: /);
  expect(cause.errors[0].cause).toBeInstanceOf(LogicError);
});

test("sources, targets, root names and messages may be computed", async () => {
  const name = { var: "data.name" };
  const rules = [
    { logic: true, message: { throw: "x" } },
    { logic: false, message: [name] },
    { logic: false, message: { throw: "y" } },
  ];
  const tasks = [
    task("in", "parse_json", { source: { cat: ["pay", "load"] }, target: name }),
    task("out", "publish_xml", { source: name, target: { "+": [1, 1] }, root_element: name }),
    task("check", "validation", { rules }),
    task("bad", "publish_json", { source: { throw: "z" }, target: "t" }, { continue_on_error: true }),
  ];
  const message = await run(tasks, { payload: "7", context: { data: { name: "n" } } });
  expect(message.context.data).toEqual({ name: "n", n: 7, 2: "<n>7</n>" });
  expect(message.errors.map((error) => error.message)).toEqual([
    '["n"]',
    expect.stringContaining("Rule 2 is not met, and its message failed"),
    expect.stringContaining("the source failed to evaluate"),
  ]);
});

test("no task changes an object that a function keeps, in its run or a later one", async () => {
  const given = { data: { profile: { tags: ["a"], old: 1 } }, metadata: { progress: {} } };
  const original = structuredClone(given);
  let taken;
  const functions = {
    give: ({ context }) => void Object.assign(context, given),
    take: ({ context }) => void (taken = context.data.made),
  };
  const edits = [
    { path: "data.profile.tags", logic: "b", mode: "append" },
    { path: "data.profile.old", unset: true },
    { path: "data", logic: { made: { n: 1 }, k: 2 } },
  ];
  const tasks = [task("give", "give", {}), map(...edits), task("take", "take", {})];
  const message = await run(tasks, { functions });
  await new Engine([{ id: "w", tasks: [mapping("m", { "data.made.n": 2 })] }]).processMessage(message);
  expect(message.context.data).toEqual({ profile: { tags: ["a", "b"] }, made: { n: 2 }, k: 2 });
  expect([given, taken]).toEqual([original, { n: 1 }]);
});

test("a write into a function's instance keeps its methods, or goes into its JSON", async () => {
  class User {
    greeting() {
      return `Hello, ${this.name}`;
    }
  }
  const given = { user: new User(), row: { inner: { id: 1 }, toJSON: () => ({ id: 1 }) } };
  const give = ({ context }) => void (context.data = given);
  const tasks = [task("give", "give", {}), mapping("m", { "data.user.name": "Ada", "data.row.n": 2 })];
  const { user, row } = await dataAfter(tasks, { functions: { give } });
  expect([user.greeting(), row, given.user.name]).toEqual(["Hello, Ada", { id: 1, n: 2 }, undefined]);
});

const timeless = (text) => text.replace(/"(id|timestamp|processed_at)":"[^"]*"/g, "");

test("as text, merges and traces are what they are as objects", async () => {
  const payload = JSON.stringify({ long: 'é"'.repeat(200), list: [{ a: null }, []], toJSON: 1 });
  const odd = ({ context }) =>
    void (context.data.odd = { when: new Date(0), none: undefined, list: [undefined] });
  const merges = [1, 2].map((n) => mapping(`m${n}`, { data: { n }, "data.in.list.0.a": n }));
  const parse = task("in", "parse_json", { source: "payload", target: "in" });
  for (const functions of [{}, { odd }]) {
    const workflows = [
      { id: "w", tasks: [parse, ...(functions.odd ? [task("o", "odd", {})] : []), ...merges] },
    ];
    const objects = new Engine(workflows, { functions });
    const text = new WasmEngine(JSON.stringify(workflows), { functions });
    expect(timeless(await text.process(payload))).toBe(
      timeless(JSON.stringify(await objects.processMessage(createMessage(payload)))),
    );
    expect(timeless(await text.process_with_trace(payload))).toBe(
      timeless(JSON.stringify(await objects.processMessageWithTrace(createMessage(payload)))),
    );
  }
});

test("as text, a parsed document is its value, however it was spelt and whatever is done to it", async () => {
  const payloads = [
    '{"a":[1,{}],"b":"é"}',
    '{"a": 1}',
    '{"a":1,"a":2}',
    '{"a":1e9,"b":1,"b":22}',
    '{"a":1e8,"b":1,"b":2}',
    '[1e-6,1e-4,{"b":1,"b":2}]',
    "[1e999,-0,1.0]",
    '"\ud800"',
  ];
  const edits = [
    [],
    [{ path: "data.in.a.1.c", logic: 1 }],
    [{ path: "data.#in.b", unset: true }],
    [{ path: "data", logic: { in: 1, more: 2 } }],
    [
      { path: "data", logic: 1 },
      { path: "data", logic: { in: 1, more: 2 } },
    ],
    [{ path: "data", logic: [1] }],
  ];
  const parse = task("in", "parse_json", { source: "payload", target: "in" });
  for (const mappings of edits) {
    const workflows = [{ id: "w", tasks: [parse, task("m", "map", { mappings })] }];
    const [text, objects] = [new WasmEngine(JSON.stringify(workflows)), new Engine(workflows)];
    for (const payload of payloads) {
      const message = await objects.processMessage(createMessage(payload));
      expect(timeless(await text.process(payload))).toBe(timeless(JSON.stringify(message)));
    }
  }
});

test("a trace that no string could hold is refused in words", async () => {
  const workflows = [{ id: "w", loop: { max: 300 }, tasks: [mapping("m", {})] }];
  const running = new WasmEngine(JSON.stringify(workflows)).process_with_trace("x".repeat(2 ** 22));
  await expect(running).rejects.toMatch("the trace is too long for a string");
});

test("merges into a root read the rest of it once, and their old values stay as they were", async () => {
  let reads = 0;
  const message = createMessage(null, { data: { small: { n: 0 } } });
  message.context.data.big = {
    get x() {
      return ++reads;
    },
  };
  const tasks = [1, 2, 3].map((n) => mapping(`m${n}`, { data: { a: n, b: n }, "data.small.n": n }));
  const { audit_trail, context } = await new Engine([{ id: "w", tasks }]).processMessage(message);
  context.data.small.n = "later";
  expect(audit_trail.map(({ changes }) => changes[0].old_value.small.n)).toEqual([0, 1, 2]);
  expect(reads).toBe(1);
});

test("the old values of many merges are right in whatever order they are read", async () => {
  const n = { var: "temp_data.n" };
  const tasks = [mapping("m", { data: { a: n, b: [n] }, "data.b.1": "x", "data.deep.n": n })];
  const { audit_trail, context } = await run(tasks, { workflow: { loop: { max: 30, counter: "n" } } });
  context.data.deep.n = context.data.b[0] = "later";
  const before = (i) => ({ a: i - 1, b: [i - 1, "x"], deep: { n: i - 1 } });
  for (const i of [20, 29, 12, 21, 1]) expect(audit_trail[i].changes[0].old_value).toEqual(before(i));
  expect(structuredClone(audit_trail)[25].changes[0].old_value).toEqual(before(25));
});

test("snapshots follow whatever a function changes in place, and share the rest", async () => {
  const states = fc.array(fc.jsonValue({ maxDepth: 3, stringUnit: fc.constantFrom("a", "__proto__") }), {
    maxLength: 4,
  });
  const property = fc.asyncProperty(states, async (values) => {
    const put = ({ context }, { input }) => void (context.data.held.value = input);
    const tasks = [null, ...values].map((value, i) => task(`t${i}`, "put", value));
    const message = createMessage(null, { data: { held: {}, rest: [{ a: 1 }] } });
    const { steps } = await new Engine([{ id: "w", tasks }], { functions: { put } }).processMessageWithTrace(
      message,
    );
    const seen = steps.map((step) => step.message.context.data);
    expect(JSON.stringify(seen.map(({ held }) => held.value))).toBe(JSON.stringify([null, ...values]));
    expect(seen.at(-1).rest).toBe(seen[0].rest);
    expect(seen[0].rest).not.toBe(message.context.data.rest);
  });
  await fc.assert(property, { seed: 4, numRuns: scaled(50) });
});

test("a computed index reads its element, and no other", async () => {
  const message = createMessage(null, { data: { i: 1, list: [0, "wanted"] } });
  let reads = 0;
  message.context.data.list[0] = {
    get x() {
      return ++reads;
    },
  };
  const i = { var: "data.i" };
  const pairs = { "data.a": { val: ["data", "list", i] }, "data.b": { var: { cat: ["data.list.", i] } } };
  const { context } = await new Engine([{ id: "w", tasks: [mapping("m", pairs)] }]).processMessage(message);
  expect([context.data.a, context.data.b, reads]).toEqual(["wanted", "wanted", 0]);
});

test("each snapshot of a trace is the context that a run up to there leaves", async () => {
  const path = fc
    .array(fc.constantFrom("a", "b", "0", "2"), { maxLength: 3 })
    .map((keys) => ["data", ...keys].join("."));
  const logic = fc.oneof(
    path.map((at) => ({ var: at })),
    fc.constantFrom(1, [{ a: 2 }], { a: [3], b: null }),
  );
  const how = fc.constantFrom({}, {}, { mode: "append" }, { mode: "extend" }, { on_null: "unset" });
  const edit = fc
    .tuple(path, logic, how)
    .map(([at, value, keys]) => ({ path: at, logic: value, ...(at !== "data" && keys) }));
  const touch = ({ context }) => void (context.temp_data.n = (context.temp_data.n ?? 0) + 1);
  const options = { functions: { touch } };
  const property = fc.asyncProperty(fc.array(fc.option(edit), { maxLength: 8 }), async (edits) => {
    const tasks = [{ path: "data.a", logic: [] }, ...edits].map((each, i) =>
      each
        ? task(`t${i}`, "map", { mappings: [each] }, { continue_on_error: true })
        : task(`t${i}`, "touch", {}),
    );
    const { steps } = await new Engine([{ id: "w", tasks }], options).processMessageWithTrace(
      createMessage(null),
    );
    for (const [i, { message }] of steps.entries())
      expect(message.context.data).toEqual(await dataAfter(tasks.slice(0, i + 1), options));
    // Written as text at once, these changes cannot have been altered later.
    const { audit_trail } = JSON.parse(
      await new WasmEngine(
        JSON.stringify([{ id: "w", tasks: tasks.map((each) => ({ ...each, continue_on_error: true })) }]),
      ).process(""),
    );
    expect((await run(tasks, options)).audit_trail.map(({ changes }) => changes)).toEqual(
      audit_trail.map(({ changes }) => changes),
    );
  });
  await fc.assert(property, { seed: 3, numRuns: scaled(20) });
});
