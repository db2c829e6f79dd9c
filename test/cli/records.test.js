import { describe, expect, test } from "vitest";
import { wasmlogic } from "./support.js";
import { workbook } from "./workbook.js";

const HEADINGS = ["zip", "total", "placed", "vip"];
const rule = HEADINGS.map((name) => ({ var: name }));
const run = (name, content, more = "") =>
  wasmlogic(`eval r.json ${name} ${more}`, { "r.json": rule, [name]: content });
const linesOf = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");

const ROWS = [
  ["90210", 1200.5, "2024-03-05", true],
  ["02142", -15, "2024-11-23", null],
];
const objects = ROWS.map((row) => Object.fromEntries(HEADINGS.map((name, i) => [name, row[i]])));
const sheet = [HEADINGS, ...ROWS.map((row) => row.with(2, new Date(row[2])))];

test.each([
  ["a.csv", "", "zip,total,placed,vip\n90210,1200.5,2024-03-05,TRUE\n02142,-15,2024-11-23,"],
  ["a.csv", "", 'Zip, Total, Placed, VIP\n90210, "1,200.50", 3/5/2024, true\n02142, -15, 11/23/2024,'],
  [
    "a.csv",
    "--dates day-first",
    "zip;total;placed;vip\r\n90210;1.200,5;05.03.2024;true\r\n02142;−15;23.11.2024;",
  ],
  ["-", "", "Orders\n\nzip\ttotal\tplaced\tvip\n90210\t1200.5\t05MAR2024\ttrue\n02142\t-15\tNov 23, 2024\t"],
  ["a.xlsx", "", workbook({ Notes: [["Read me"]], Orders: [["Export"], [], ...sheet] })],
  ["a.json", "--each", objects],
  ["a.jsonl", "--each", objects],
  ["a.jsonl", "--dates day-first", linesOf(objects).replace("2024-03-05", "05.03.2024")],
])("%s %s gives the same records (%#)", (name, more, content) => {
  expect(run(name, content, more)).toMatchObject({ status: 0, stdout: linesOf(ROWS) });
});

test("a column's type holds for rows far above what shows it", () => {
  const { stdout, stderr } = run("a.csv", `zip,total\n${"10001,5\n".repeat(5000)}02142,n/a`);
  expect(stdout.split("\n", 1)).toEqual(['["10001","5",null,null]']);
  expect(stderr).toMatch(/no column has placed, vip[^]*row 5002, total: n\/a is not a number/);
});

test("letters and quoted cells hold across chunks", () => {
  const zip = `${"é€".repeat(9000)}\n"x"`;
  const { stdout } = run("a.csv", `zip\n${`"${zip.replaceAll('"', '""')}"\n`.repeat(3)}`);
  expect(stdout).toBe(linesOf(Array(3).fill([zip, null, null, null])));
});

test.each([
  ["a.json", '[{"zip": 1},\n {"zip": 2} {}]', "--each", /line 2 column 13/],
  ["a.json", "{}", "--each", /one document/],
  ["a.csv", "placed\n05.03.2024", "", /row 2, placed: .*--dates/],
  ["a.csv", "placed,sent\n05/03/2024,25/03/2024", "", /row 2, placed: .*--dates/],
  ["a.tsv", "total\tweight\n1.200\t70,5", "", /row 2, total: .*--decimal/],
  ["a.csv", "total,total\n1,2", "", /columns 1 and 2 are both named total/],
  ["a.xlsx", "", "", /empty/],
  ["a.xlsx", workbook({ Orders: sheet }), "--sheet Sales", /no sheet "Sales", only "Orders"/],
  ["a.xlsx", workbook({ Orders: sheet }).subarray(0, 900), "", /cannot be read as a workbook/],
])("what cannot be read in %s is named (%#)", (name, content, more, message) => {
  expect(run(name, content, more)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("neither a workbook's error nor a formula without its value is a blank", () => {
  const { stdout } = run(
    "a.xlsx",
    workbook({ A: [["total"], [new Error("#DIV/0!")], [{ formula: "1+1" }]] }),
  );
  expect(stdout).toMatch(/"#DIV\/0!".*\n.*"#UNCALCULATED"/);
});

test.each([
  [2142, "00000", "02142"],
  [90210, "00000", 90210],
  [21421234, "00000\\-0000", "02142-1234"],
  [2.5, "00", 2.5],
  [1.5, "[h]:mm", "36:00:00"],
  [0.5625, "h:mm AM/PM", "13:30:00"],
  [45356.5, "h:mm", "2024-03-05T12:00:00"],
])("a workbook's %d in the format %s is %j", (number, format, value) => {
  const { stdout } = run("a.xlsx", workbook({ A: [["zip"], [{ number, format }]] }));
  expect(JSON.parse(stdout)[0]).toBe(value);
});

test("a workbook may count its days from 1904", () => {
  const rows = [["placed"], [{ number: 43894, format: "yyyy-mm-dd" }]];
  expect(run("a.xlsx", workbook({ A: rows }, { date1904: true })).stdout).toContain('"2024-03-05"');
});

/** With a small young generation, so that no one collection promotes enough garbage to fill the heap. */
const heapOf = (megabytes) => [`--max-old-space-size=${megabytes}`, "--max-semi-space-size=1"];

test("a long sheet is read in a small heap, and its rows keep their numbers and texts", () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => (i % 9 ? [`é${i}`, i, 1, 2, 3, 4] : []));
  const files = { "s.yaml": "n: {type: integer, max: 29998}\nid: {forbidden: [é29999]}" };
  files["a.xlsx"] = workbook({ A: [["id", "n"], ...rows] });
  const { stdout } = wasmlogic("forms s.yaml a.xlsx --allow-unknown --csv", files, heapOf(40));
  expect(stdout).toMatch(/^row,.*\r\n30001,id,forbidden,é29999,.*\r\n30001,n,max,29999,.*\r\n$/);
});

test("a hidden sheet gives way to one that is shown", () => {
  const sheets = { Old: [["zip"], [1]], New: [["zip"], [2]] };
  expect(run("a.xlsx", workbook(sheets, { hidden: "Old" })).stdout).toBe("[2,null,null,null]\n");
});

test.each([
  [",kind,total\n0,fee,5\n1,total,7", [5, 7]],
  ["id,kind,amount\n1,fee,5\n2,total,7", [null, null]],
  ["Site:,Boston,\ntotal,2023,2024\n5,1,2", [5]],
  ["id,id,total\n1,2,5", [5]],
])("the header of %j is found, and no record is lost", (content, totals) => {
  expect(run("a.csv", content).stdout).toBe(linesOf(totals.map((total) => [null, total, null, null])));
});

test("a time is written so that it sorts", () => {
  expect(run("a.csv", "placed\n2024-03-05 9:00\n2024-03-05 10:00").stdout).toMatch(
    /"2024-03-05T09:00:00".*\n.*"2024-03-05T10:00:00"/,
  );
});

test.each([
  ["vip\ntrue\nfalse\nNA", "", /row 4, vip: NA is not true or false/],
  ["placed\n3/25/2024", "--dates day-first", /row 2, placed: 3\/25\/2024 is no date/],
])("what stays text in %j is told of", (content, more, message) => {
  expect(run("a.csv", content, more).stderr).toMatch(message);
});

test("amounts that stay text, and a row of totals, are told of", () => {
  expect(run("a.csv", 'zip,total\nA,"$1,200.00"\nTotal,"$1,200.00"').stderr).toMatch(
    /row 3 seems to hold totals[^]*row 2, total: \$1,200.00 is read as text/,
  );
});

test("a path that no record has is named, and one that only a late record has is not", () => {
  const records = [...Array(200).fill({ zip: 1, a: { total: 1 } }), { placed: 1, vip: null }];
  expect(run("a.json", records, "--each").stderr).toBe(
    "wasmlogic: a.json: no record has total, which the rule reads\n",
  );
});

test("an array is one document unless --each is given, and a note says so", () => {
  expect(run("a.json", objects)).toMatchObject({
    stdout: "[null,null,null,null]\n",
    stderr: expect.stringContaining("--each"),
  });
});

describe("--filter", () => {
  const filtered = (name, content) =>
    wasmlogic(["eval", "-e", "customer.total > 100", name, "--filter"], { [name]: content }).stdout;

  test("prints CSV as it was written", () => {
    expect(filtered("a.csv", 'note;customer.total\n"a\nb";100,50\nc;7')).toBe(
      'note;customer.total\n"a\nb";100,50\n',
    );
  });

  test("prints a workbook as CSV, with no formula", () => {
    const rows = [
      ["note", "customer.total"],
      ["=1+1", 500],
      ["b", 7],
    ];
    expect(filtered("a.xlsx", workbook({ A: rows }))).toBe(`note,customer.total\n"'=1+1",500\n`);
  });
});

test.each([
  ["eval", "age >= 18"],
  ["forms", "age: {type: integer, max: 120}"],
])("%s runs in a heap that is smaller than its file and its output", (command, text) => {
  const files = { "s.yaml": text, "a.csv": `age,note\n${`130,${"x".repeat(400)}\n`.repeat(60_000)}` };
  const given = command === "eval" ? ["-e", text, "--filter"] : ["s.yaml", "--json"];
  const { stdout } = wasmlogic([command, ...given, "a.csv"], files, heapOf(16));
  expect(stdout.match(/\b130,(x|"otherFields)/g)).toHaveLength(60_000);
});
