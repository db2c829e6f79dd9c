// What the host gives an engine: connectors, secrets, the options of expressions, and bytes.

import { describe, expect, test } from "vitest";
import { createMessage, Engine, WasmEngine, WorkflowLoadError } from "wasmlogic/workflow";
import { dataAfter, mapping, run, task } from "./support.js";

const id = { var: "data.id" };

async function inputsOf(tasks, options) {
  const inputs = [];
  const keep = (_, { input }) => void inputs.push(input);
  const functions = { http_call: keep, enrich: keep, publish_kafka: keep, other: keep };
  await run(tasks, { functions, context: { data: { id: 7 } }, ...options });
  return inputs;
}

test.each([
  [
    "http_call",
    {
      connector: "crm",
      path: { cat: ["/u/", id] },
      headers: { "X-Id": id },
      body: { n: id },
      output: "data.r",
    },
    {
      connector: "crm",
      method: "GET",
      timeout_ms: 30000,
      path: "/u/7",
      headers: { "X-Id": 7 },
      body: { n: 7 },
      output: "data.r",
      response_path: "data.r",
    },
  ],
  [
    "enrich",
    { connector: "c", merge_path: "data.m", method: "POST", path: "old", path_logic: id, timeout_ms: id },
    {
      connector: "c",
      merge_path: "data.m",
      method: "POST",
      path: 7,
      path_logic: id,
      timeout_ms: 7,
      on_error: "fail",
    },
  ],
  [
    "publish_kafka",
    { connector: "c", topic: "t", key: id, own: id },
    { connector: "c", topic: "t", key: 7, own: id },
  ],
  [
    "http_call",
    { connector: "c", method: null, path: id, body: null },
    { connector: "c", method: "GET", timeout_ms: 30000, path: 7, body: null },
  ],
  ["http_call", { url: id }, { url: id }],
  ["other", { connector: "c", path: id }, { connector: "c", path: id }],
])("%s with %j gets its input", async (name, input, expected) =>
  expect(await inputsOf([task("t", name, input)], { strict: true })).toEqual([expected]),
);

test("a connector's input is evaluated for each element, and its error fails the task", async () => {
  const call = (path, more) => [task("t", "http_call", { connector: "c", path }, more)];
  const inputs = await inputsOf(call({ var: "temp_data.x" }, { for_each: { over: ["/a", "/b"], as: "x" } }));
  expect(inputs.map(({ path }) => path)).toEqual(["/a", "/b"]);
  await expect(inputsOf(call({ throw: "x" }))).rejects.toThrow("input.path failed to evaluate");
});

describe("secrets", () => {
  const secrets = { api: { token: "hunter2" } };
  const token = { secret: "api.token" };
  const checking = (logic, message = "no") => [task("t", "validation", { rules: [{ logic, message }] })];

  test("reach conditions, connectors and functions, also after a reload", async () => {
    const condition = { "===": [token, { var: "data.given" }] };
    const seen = [];
    const http_call = (_, { input }, logic) => void seen.push(input.headers.key, logic.evaluate(token));
    const tasks = [task("t", "http_call", { connector: "c", headers: { key: token } }, { condition })];
    const engine = new Engine([], { secrets, functions: { http_call } }).withNewWorkflows([
      { id: "w", tasks },
    ]);
    for (const given of ["wrong", "hunter2"])
      await engine.processMessage(createMessage(null, { data: { given } }));
    expect(seen).toEqual(["hunter2", "hunter2"]);
  });

  test.each([
    [checking({ "!!": { secret: "api.other" } }), {}, 'no secret named "api.other"'],
    [[mapping("t", { "data.a": { cat: [token] } })], {}, "may not be read"],
    [[task("t", "log", { message: "", fields: { token } })], {}, "may not be read"],
    [checking(true, token), {}, "may not be read"],
    [checking(true), { loop: { max: 1, over: [token] } }, "may not be read"],
  ])("refuse the load in case %#", (tasks, more, words) => {
    const load = () => new Engine([{ id: "w", tasks, ...more }], { secrets });
    expect(load).toThrow(WorkflowLoadError);
    expect(load).toThrow(words);
  });

  test("stay out of errors and explanations, and a computed name that is lacking is an error", async () => {
    const errorsOf = async (logic) => (await run(checking(logic), { secrets, explain: true })).errors;
    for (const logic of [{ "===": [token, "x"] }, { "+": [token, 1] }, { throw: token }]) {
      expect(await errorsOf(logic)).toHaveLength(1);
      expect(JSON.stringify(await errorsOf(logic))).not.toContain("hunter2");
    }
    expect(await errorsOf({ "!==": [{ secret: { cat: ["a", "b"] } }, 1] })).toMatchObject([
      { code: "EVALUATION_ERROR" },
    ]);
  });

  test("are needed by a condition, but without them a mapping writes the key", async () => {
    expect(() => new Engine([{ id: "w", tasks: checking({ "!==": [token, 1] }) }])).toThrow(
      "the option `secrets`",
    );
    expect(await dataAfter([mapping("t", { "data.a": token })], { strict: true })).toEqual({ a: token });
  });
});

test("operators and limits reach every expression, and the checks of a strict load", async () => {
  const tasks = [mapping("t", { "data.a": { twice: [2] } }, { condition: { yes: [] } })];
  const operators = { twice: ([n]) => n * 2, yes: () => true };
  expect(await dataAfter(tasks, { operators, strict: true })).toEqual({ a: 4 });
  const costly = [mapping("t", { "data.a": { map: [{ var: "data.l" }, { "+": [{ var: "" }, 1] }] } })];
  const options = { limits: { steps: 100 }, context: { data: { l: Array(500).fill(0) } } };
  await expect(run(costly, options)).rejects.toMatchObject({ cause: { cause: { type: "Limit Exceeded" } } });
});

describe("a payload of bytes", () => {
  const text = "<a>é€</a>";
  const declaring = (name) => `<?xml version="1.0" encoding="${name}"?>`;
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");

  test.each([
    [Buffer.from(`xx\ufeff${text}`).subarray(2), text],
    [new TextEncoder().encode(text).buffer, text],
    [utf16, text],
    [Buffer.from(utf16).swap16(), text],
    [Buffer.from(`${declaring("windows-1252")}<a>\xe9\x80</a>`, "latin1"), declaring("windows-1252") + text],
    [new Uint8Array(), ""],
  ])("becomes text in case %#", async (bytes, expected) => {
    expect(createMessage(bytes).payload).toBe(expected);
    expect(JSON.parse(await new WasmEngine("[]").process(bytes)).payload).toBe(expected);
  });

  test.each([new Blob(["a"]), new Response("a"), new ReadableStream(), Promise.resolve("a")])(
    "is refused while it is still a %s",
    (pending) => expect(() => createMessage(pending)).toThrow("await its bytes or its text"),
  );

  test("is refused if it is not in its encoding", () => {
    expect(() => createMessage(Buffer.from(text, "latin1"))).toThrow("cannot be read as UTF-8");
    expect(() => createMessage(Buffer.from(declaring("nonesuch")))).toThrow("cannot be read as NONESUCH");
  });
});
