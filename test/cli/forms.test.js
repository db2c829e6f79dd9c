import { expect, test } from "vitest";
import { inProject, wasmlogic } from "./support.js";

const schema = `
name: { type: string, maxlength: 5 }
weight: { type: float, max: 100, nullable: true }
seen: { type: date, nullable: true, max: 2024-06-01 }`;
const check = (name, text, more = "") =>
  wasmlogic(`forms s.yaml ${name} ${more}`, { "s.yaml": schema, [name]: text });
const problemsIn = (...given) =>
  JSON.parse(check(...given).stdout).problems.map(({ row, field, value }) => [row, field, value]);

test("the example's visits are checked against each other", () => {
  const { status, stdout } = wasmlogic([
    "forms",
    ...["schema.yaml", "visits.csv"].map((name) => inProject(`examples/forms/${name}`)),
  ]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Row +Field +Value +Problem\n2 +smoked +0 +When smoked is 1 at the previous visit/);
});

test.each([
  ["a.csv", "name,weight\nAnn,70.5\nBo,1200.5\n", 3],
  ["a.csv", "name;weight\r\nAnn;70,5\r\nBo;1.200,5\r\n", 3],
  ["a.csv", 'name,weight\nAnn,"70,5"\nBo,"1200,5"', 3],
  ["a.txt", "name\tweight\rAnn\t70.5\rBo\t1200.5\r", 3],
  ["a.csv", "sep=;\nExport, March\n\n NAME ;Weight\u00a0;\n;;\nAnn;70,5;\n\nBo;1200,5;\n", 8],
  ["a.csv", "name, weight\nAnn, 70.5\nname, weight\nBo, 1200.5\n", 4],
  ["a.csv", '"Recall" study\nname,weight\nBo,1200.5', 3],
  ["a.yaml", "- {name: Bo, weight: 1200.5}", 1],
  ["a.json", '[{"name": "Ann", "weight": 70.5}, {"name": "Bo", "weight": 1200.5}]', 2],
  ["a.jsonl", '{"name": "Ann", "weight": 70.5}\n\n{"name": "Bo", "weight": "1200.5"}', 3],
  ["-", '{"name": "Ann"}\n{"name": "Bo", "weight": 1200.5}', 2],
])("%s as %j", (name, text, row) => {
  expect(problemsIn(name, text, "--json")).toEqual([[row, "weight", 1200.5]]);
});

test.each([
  ["name;weight\nAnn;1.200", "--decimal", "comma", 1, "point", 0],
  ["name;seen\nAnn;01/07/2024", "--dates", "day-first", 1, "month-first", 0],
  ["name;seen\nAnn;01.07.2024", "--dates", "day-first", 1, "month-first", 0],
])("%j has two readings, and %s chooses", (text, option, one, oneStatus, other, otherStatus) => {
  expect(check("a.csv", text)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(`row 2, .*${option}`),
  });
  expect(check("a.csv", text, `${option} ${one}`).status).toBe(oneStatus);
  expect(check("a.csv", text, `${option} ${other}`).status).toBe(otherStatus);
});

test.each([
  ["a.csv", "x,y\n1,2", /no header/],
  ["a.csv", "name,Name\na,b", /columns 1 and 2 are both named name/],
  ["a.csv", 'name\nAnn\n"Bo\nCy', /row 3 has a quote/],
  ["a.csv", "name,weight\nAnn,70,5", /3 cells, but the header has 2/],
  ["a.csv", "", /empty/],
  ["a.jsonl", '{"name": "Ann"}\n{', /^2 .*Parse error/m],
  ["a.json", "[1]", /must be an object/],
])("%s as %j is an error", (name, text, message) => {
  const { status, stdout, stderr } = check(name, text);
  expect([status, stdout + stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each([
  ["name;weight\nAnn;1,200", /row 2, weight: 1,200 is read with a decimal comma/],
  ['name,weight\n"A,1\nB,300\nC",1', /row 2 has a cell that seems to hold whole rows/],
])("%j is read with a note", (text, message) => {
  expect(check("a.csv", text).stderr).toMatch(message);
});

test("a stray space does not part a participant's visits", () => {
  const visits = "ptid,visitnum,visitdate,smoked,smokeyears\nA,1,2024-01-01,1,5\nA ,2,2025-01-01,0,";
  const { stdout } = wasmlogic(["forms", inProject("examples/forms/schema.yaml"), "-"], { "-": visits });
  expect(stdout).toMatch(/^3 +smoked/m);
});

test("a column that the schema lacks is a problem, unless it is allowed", () => {
  expect(problemsIn("a.csv", "name,__proto__\nAnn,1", "--json")).toEqual([[2, "__proto__", "1"]]);
  expect(check("a.csv", "name,__proto__\nAnn,1", "--allow-unknown")).toMatchObject({ status: 0, stdout: "" });
});

test("users' text never becomes a formula", () => {
  const { stdout } = check(
    "a.json",
    [{ name: "=SUM(A1)\n+1" }, { name: " @cmd|x", "-x": -1 }],
    "--format csv",
  );
  expect(stdout).toContain(`1,name,maxlength,"'=SUM(A1)\n+1",`);
  expect(stdout).toContain(`2,name,maxlength,"' @cmd|x",`);
  expect(stdout).toContain(`2,"'-x",unknown,-1,`);
});
