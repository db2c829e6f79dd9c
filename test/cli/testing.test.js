import { describe, expect, test } from "vitest";
import { wasmlogic } from "./support.js";

const tiers = (gold) => ({
  if: [{ ">": [{ var: "total" }, gold] }, "gold", { ">": [{ var: "total" }, 100] }, "silver", "none"],
});

describe("test", () => {
  const run = (rule, cases, more = "") =>
    wasmlogic(`test r.json c.json ${more}`, { "r.json": rule, "c.json": cases });

  test("explains each failure, and lists the branches that no case took", () => {
    const cases = [
      "A heading",
      { description: "small", data: { total: 5 }, result: "none" },
      { description: "at the limit", data: { total: 500 }, result: "gold" },
    ];
    const { status, stdout } = run(tiers(500), cases);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^FAIL case 3: at the limit\n +expected "gold", got "silver"\n.*total is 500\n/);
    expect(stdout).toMatch(
      /no case took:\n {2}\/if\/1 +"gold", when total > 500\n\n2 cases: 1 passed, 1 failed/,
    );
  });

  test("takes an error as true, as text or as an object", () => {
    const rule = { if: [{ var: "closed" }, { throw: "Closed" }, 1] };
    const errors = [true, "Closed", { type: "Closed" }, "Open", { type: "NaN" }];
    const cases = [
      ...errors.map((error) => ({ data: { closed: true }, error })),
      { data: {}, error: true },
      { data: { closed: true }, result: null },
    ];
    const { passed, failures } = JSON.parse(run(rule, cases, "--json").stdout);
    expect([passed, failures.map((failure) => failure.case)]).toEqual([3, [4, 5, 6, 7]]);
  });

  test("compares kinds and every digit, but not the order of keys", () => {
    const cases = `[
      {"data": {"a": 1, "b": 2}, "result": {"b": 2, "a": 1}},
      {"data": 1, "result": "1"},
      {"data": 9007199254740993, "result": 9007199254740992}]`;
    expect(run({ var: "" }, cases).stdout.match(/^FAIL.*/gm)).toEqual(["FAIL case 2", "FAIL case 3"]);
  });

  test("finds the branches of or, switch and iterators, and a default that is not written", () => {
    const rule = [
      { or: [{ var: "a" }, { var: "b" }] },
      {
        switch: [
          { var: "a" },
          [
            [1, "one"],
            [2, "two"],
          ],
        ],
      },
      { map: [{ var: "list" }, { var: "n" }] },
    ];
    const { status, stdout } = run(rule, [{ data: { a: 1, list: [] }, result: [1, "one", []] }], "--json");
    const pointers = JSON.parse(stdout).untakenBranches.map(({ pointer }) => pointer);
    expect([status, pointers]).toEqual([0, ["/0/or/1", "/1/switch/1/1/1", "/1", "/2/map/1"]]);
  });

  test("takes a table's rows as cases", () => {
    const files = { "r.json": tiers(500), "c.csv": "total,result\n501,gold\n101,silver\n7,gold" };
    expect(wasmlogic("test r.json c.csv", files).stdout).toMatch(/^FAIL row 4\n[^]*2 passed, 1 failed/);
  });

  test.each([
    [[], /no cases/],
    [[{ data: {} }], /item 1: .*neither/],
    [[{ input: {}, result: "none" }], /under "data", but this has "input"/],
  ])("%j never passes", (cases, message) => {
    expect(run(tiers(500), cases)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

describe("diff", () => {
  const files = { "old.json": tiers(500), "new.json": tiers(200), "a.csv": "total\n50\n250\n300\n900" };

  test("counts the changed records by old and new result, and explains some", () => {
    const { status, stdout } = wasmlogic("diff old.json new.json a.csv --examples 1 --json", files);
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      {
        records: 4,
        changed: 2,
        changes: [{ old: { result: "silver" }, new: { result: "gold" }, count: 2, rows: [3, 4] }],
        examples: [
          { row: 3, new: { reasons: expect.arrayContaining([expect.stringContaining("total is 250")]) } },
        ],
      },
    ]);
  });

  test("--filter prints them", () => {
    expect(wasmlogic("diff old.json new.json a.csv --filter", files).stdout).toBe("total\n250\n300\n");
  });

  test("neither the clock nor the order of keys is a change", () => {
    const [a, b] = [{ at: { now: [] } }, { n: { var: "total" } }];
    const given = { ...files, "old.json": { ...a, ...b }, "new.json": { ...b, ...a } };
    expect(wasmlogic("diff old.json new.json a.csv --template", given)).toMatchObject({
      status: 0,
      stdout: "0 of 4 records decided differently\n",
    });
  });

  test.each([
    ["a.csv", "amount\n300"],
    ["a.json", { orders: [{ total: 300 }] }],
  ])("%s with none of the rules' fields never passes", (name, content) => {
    expect(wasmlogic(`diff old.json new.json ${name}`, { ...files, [name]: content })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no record has total"),
    });
  });

  test("a new error is a change, and a record that cannot be read is an error", () => {
    const given = { ...files, "new.json": { throw: "No" }, "a.jsonl": '{"total": 1}\n{' };
    expect(wasmlogic("diff old.json new.json a.jsonl", given)).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/^1 +"none" +error: .*No/m),
      stderr: expect.stringContaining("1 bad record. The first is on line 2"),
    });
  });
});

test("a table's results may be of several kinds", () => {
  const files = { "r.json": { var: "x" }, "c.csv": "x,result\n5.5,5.50\n7,none" };
  expect(wasmlogic("test r.json c.csv", files).stdout).toMatch(/^FAIL row 3\n[^]*1 passed, 1 failed/);
});

test.each([
  ["test r.json c.csv", "data.total,result\n5,false", /nothing was tested/],
  ["diff r.json r.json c.csv", "total\n$5\n$500", /both rules fail on every record/],
  ["diff r.json r.json c.csv --lines", '[{"total": 5}]', /no record has total/],
])("%s does not pass when it has proved nothing (%#)", (line, content, message) => {
  expect(wasmlogic(line, { "r.json": { ">": [{ var: "total" }, 100] }, "c.csv": content })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
