// Integers past 2^53, as ids of 64 bits are.

import { expect, test } from "vitest";
import { createMessage, Engine, WasmEngine } from "wasmlogic/workflow";
import { dataAfter, mapping, run, task } from "./support.js";

const ID = 653247040368672769n;
const id = { var: "data.in.id" };
const parse = task("in", "parse_json", { source: "payload", target: "in" });
const payload = `{"id":${ID},"more":[${2n ** 64n - 1n},${-(2n ** 63n)},${10n ** 30n + 1n}],"text":"${ID}"}`;

const tasks = [
  parse,
  mapping("m", {
    "data.out": { id, all: { var: "data.in.more" }, words: { cat: ["#", id] } },
    data: { merged: id, again: 1 },
  }),
  task("key", "map", { mappings: [{ path: { cat: ["data.by.#", id] }, logic: id, mode: "append" }] }),
  task("json", "publish_json", { source: "out", target: "json" }),
  task("xml", "publish_xml", { source: "merged", target: "xml" }),
];
const all = [2n ** 64n - 1n, -(2n ** 63n), 10n ** 30n + 1n];

test("with bigints they keep every digit through each function", async () => {
  const { context, errors } = await run(tasks, { payload, bigints: true });
  expect(errors).toEqual([]);
  expect(context.data).toMatchObject({
    out: { id: ID, all, words: `#${ID}` },
    merged: ID,
    by: { [ID]: [ID] },
    json: `{"all":[${all}],"id":${ID},"words":"#${ID}"}`,
    xml: `<root>${ID}</root>`,
  });
});

test.each(["process", "process_with_trace"])("%s writes no other digits than it read", async (method) => {
  for (const functions of [{}, { unused() {} }]) {
    const text = await new WasmEngine(JSON.stringify([{ id: "w", tasks }]), { functions })[method](payload);
    const found = text.replace(/"(id|path)":"[^"]*"/g, "").match(/-?\d{16,}[\d.e+]*/g);
    expect(new Set(found)).toEqual(new Set([ID, ...all].map(String)));
    expect(text).toContain(`"merged":${ID}`);
  }
});

test("neighbours differ in conditions, also as literals of a definition", async () => {
  const is = (name) => mapping(name, { [`data.${name}`]: 1 }, { condition: { "==": [id, name] } });
  const workflows = JSON.stringify([{ id: "w", tasks: [parse, is("same"), is("next")] }])
    .replace(',"same"]', `,${ID}]`)
    .replace(',"next"]', `,${ID + 1n}]`);
  const { data } = JSON.parse(await new WasmEngine(workflows).process(payload)).context;
  expect([data.same, data.next]).toEqual([1, undefined]);
});

test("a loop, a for_each, a connector and a log get them whole", async () => {
  const seen = [];
  const http_call = (_, { input }) => void seen.push(input.body);
  const for_each = { over: [{ var: "temp_data.n" }], as: "x" };
  await run(
    [
      task("call", "http_call", { connector: "c", body: { var: "temp_data.x" } }, { for_each }),
      task("say", "log", { message: { var: "temp_data.n" } }),
    ],
    {
      payload,
      bigints: true,
      workflow: { loop: { max: 1, setup: [parse], over: [id], as: "n" } },
      functions: { http_call },
      log: ({ message }) => seen.push(message),
    },
  );
  expect(seen).toEqual([ID, `${ID}`]);
});

test("without bigints a message can be stringified, and tells once what was rounded", async () => {
  const rules = [{ logic: { "<": [id, 0] }, message: "m" }];
  const logged = [];
  const message = await run([...tasks, task("check", "validation", { rules })], {
    payload,
    explain: true,
    log: ({ level }) => logged.push(level),
  });
  expect(JSON.parse(JSON.stringify(message)).errors).toMatchObject([
    {
      code: "PRECISION_LOSS",
      path: "data.in.id",
      task_id: "in",
      message: expect.stringMatching(/653247040368672769 .* 653247040368672800, and 3 more/),
    },
    { code: "VALIDATION_ERROR" },
  ]);
  expect(logged).toEqual(["warn"]);
});

test("so does a mapping that rounds one, and none that leaves its digits alone", async () => {
  const message = createMessage(null, { data: { in: { id: ID }, round: 1e18 } });
  const pairs = { "data.a": [id], "data.b": { var: "data.round" }, "data.c": { "*": [1e10, 1e10] } };
  await new Engine([{ id: "w", tasks: [mapping("m", pairs)] }]).processMessage(message);
  expect(message.context.data).toMatchObject({ a: [Number(ID)], b: 1e18, c: 1e20 });
  expect(message.errors).toMatchObject([{ code: "PRECISION_LOSS", path: "data.a.0" }]);
});

test.each([
  [false, "number"],
  [true, "bigint"],
])("with bigints %s, the host's operators and functions get a %s", async (bigints, kind) => {
  const operators = {
    eager: ([n], { data }) => [typeof n, typeof data.data.in.id],
    late: { lazy: ([n]) => typeof n() },
  };
  const f = ({ context }, _, logic) => void (context.data.c = typeof logic.evaluate(id, context));
  const steps = [
    parse,
    mapping("m", { "data.a": { eager: [id] }, "data.b": { late: [id] } }),
    task("f", "f", {}),
  ];
  const { a, b, c } = await dataAfter(steps, { payload, bigints, operators, functions: { f } });
  expect([...a, b, c]).toEqual([kind, kind, kind, kind]);
});
