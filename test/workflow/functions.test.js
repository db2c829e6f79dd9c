import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createMessage, Engine } from "wasmlogic/workflow";
import { scaled } from "../support/effort.js";
import { dataAfter, mapping, run, task } from "./support.js";

const parsed = async (name, payload) =>
  (await dataAfter([task("t", name, { source: "payload", target: "x" })], { payload })).x;
const published = async (name, x, more) =>
  (await dataAfter([task("t", name, { source: "x", target: "out", ...more })], { context: { data: { x } } }))
    .out;

test.each([
  [
    '<a p:k="1 &amp;\n2"><b> x </b><c/><b>&#32;y</b></a>',
    { "@k": "1 & 2", b: [{ $text: "x" }, { $text: " y" }], c: {} },
  ],
  ["<a>one<!-- > -->two<?pi >?> <b/> three</a>", { $text: "onetwo three", b: {} }],
  ["\ufeff\n<?xml version='1.0'?><a> 🚲\r\nb <![CDATA[ <&]]> </a>", { $text: "🚲\nb  <&" }],
  ["<a k='\t&#9;&#10;\r\n'>1\r2&#13;<![CDATA[\r\n]]></a>", { "@k": " \t\n ", $text: "1\n2\r\n" }],
  ["<a><__proto__ constructor='>'/></a>", JSON.parse('{"__proto__":{"@constructor":">"}}')],
])("parse_xml reads %j", async (xml, expected) =>
  expect(JSON.stringify(await parsed("parse_xml", xml), sorted)).toBe(JSON.stringify(expected, sorted)),
);

function sorted(_, value) {
  return value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
}

test.each([
  "",
  "<a>&</a>",
  "<a b=1/>",
  "<a/>x",
  '<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>',
  "<a>&constructor;</a>",
  `${"<a>".repeat(20_000)}${"</a>".repeat(20_000)}`,
])("parse_xml refuses case %#", (xml) =>
  expect(parsed("parse_xml", xml)).rejects.toThrow("Failed to parse XML"),
);

test("parse_json keeps text that is not JSON, and refuses what is too deep", async () => {
  expect(await parsed("parse_json", "{oops")).toBe("{oops");
  expect(await parsed("parse_json", '{"a":[1]}')).toEqual({ a: [1] });
  await expect(parsed("parse_json", "[".repeat(5000) + "]".repeat(5000))).rejects.toThrow("nested more than");
});

test("publishing sorts keys and keeps text as text", async () => {
  expect(await published("publish_json", { 9: [], 10: { b: "\n" } }, { pretty: true })).toBe(
    '{\n  "10": {\n    "b": "\\n"\n  },\n  "9": []\n}',
  );
  expect(await published("publish_xml", { "1 a": ["<'>", null] })).toBe(
    "<root><_1_a><item>&lt;&apos;&gt;</item><item></item></_1_a></root>",
  );
  expect(await published("publish_xml", "a\r\n")).toBe("<root>a&#13;\n</root>");
  await expect(published("publish_xml", "\0")).rejects.toThrow("U+0000");
  await expect(published("publish_xml", 1, { root_element: "a><b" })).rejects.toThrow("not an XML name");
});

test("map creates parents, merges roots, skips null and reaches no prototype", async () => {
  const pairs = { "data.l.1.#2": 1, "data.none": null, data: { more: 2, other: 3 }, "data.__proto__.x": 4 };
  expect(JSON.stringify(await dataAfter([mapping("m", pairs)]))).toBe(
    '{"l":[null,{"2":1}],"more":2,"other":3,"__proto__":{"x":4}}',
  );
  await expect(run([mapping("m", { "data.l.1000000": 1 })])).rejects.toThrow("status 500");
});

test("mappings in one task give what they give in a task each", async () => {
  const path = fc
    .array(fc.constantFrom("a", "b", "0", "2", "#a"), { maxLength: 3 })
    .map((keys) => ["data", ...keys].join("."));
  const read = path.chain((at) =>
    fc.constantFrom(
      { var: at },
      { missing: at },
      { map: [{ var: at }, { var: "a" }] },
      { var: { cat: [at] } },
    ),
  );
  const mappings = fc.array(
    fc.record({ path, logic: fc.oneof(read, fc.constantFrom(1, [{ a: 2 }], { a: 3, b: null })) }),
    { maxLength: 10 },
  );
  const asTask = (some, i) => task(`t${i}`, "map", { mappings: some }, { continue_on_error: true });
  const property = fc.asyncProperty(mappings, async (all) => {
    expect(await dataAfter([asTask(all, 0)])).toEqual(
      await dataAfter([asTask([], "first"), ...all.map((each, i) => asTask([each], i))]),
    );
  });
  await fc.assert(property, { seed: 7, numRuns: scaled(125) });
});

test("a failed validation can tell why", async () => {
  const rules = [
    { logic: { ">=": [{ var: "data.age" }, 18] }, message: "too young" },
    { logic: { throw: "x" }, message: "" },
  ];
  const { errors, audit_trail } = await run([task("t", "validate", { rules })], {
    context: { data: { age: 17 } },
    explain: true,
  });
  expect(errors).toMatchObject([
    { message: "too young", explanation: { text: "data.age >= 18 is false: data.age is 17" } },
    { code: "EVALUATION_ERROR" },
  ]);
  expect(audit_trail[0].status).toBe(400);
});

test("filter halts its workflow, and log speaks to the sink", async () => {
  const entries = [];
  const say = (id) =>
    task(id, "log", { message: id, level: "warn", fields: { n: [1], bad: { throw: "x" } } });
  await run([say("before"), task("f", "filter", { condition: 1 }), say("after")], {
    log: (entry) => entries.push(entry),
  });
  expect(entries).toEqual([
    { level: "warn", message: "before [n=[1], bad=<eval error>]", workflow_id: "w", task_id: "before" },
  ]);
});

test("the example routes its payment to review", async () => {
  const read = (name) => readFileSync(new URL(`../../examples/workflow/${name}`, import.meta.url), "utf8");
  const engine = new Engine(JSON.parse(read("workflows.json")), { strict: true });
  const { context } = await engine.processMessage(createMessage(read("payment.xml")));
  expect(context.data.output).toBe(
    "<Review><currency>EUR</currency><id>P-1042</id><to>Rhein &amp; Main Stahl GmbH</to><total>10550.5</total></Review>",
  );
});
