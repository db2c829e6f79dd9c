import { expect, test } from "vitest";
import { wasmlogic } from "./support.js";
import { workbook } from "./workbook.js";

const stays = { smoked: { allowed: [1] } };
const smoking = {
  smoked: { type: "integer", temporalrules: [{ previous: stays, current: stays, ignore_empty: "smoked" }] },
};

function check(line, files) {
  const { status, stdout, stderr } = wasmlogic(`forms ${line} --json`, { "s.json": smoking, ...files });
  const problems = JSON.parse(stdout).problems.map(({ row, field, rule }) => `${row} ${field} ${rule}`);
  return { status, problems, stderr };
}

test.each([
  ["a.csv", "ptid;visitdate;smoked\nA;10.02.2024;1\nA;05.03.2024;0"],
  ["a.csv", "ptid,visitdate,smoked\nA,10-Feb-2024,1\nA,2024-03-05T09:30:00.000Z,0"],
  [
    "a.jsonl",
    '\n{"ptid":"A","visitdate":"10.02.2024","smoked":1}\n{"ptid":"A","visitdate":"05.03.2024","smoked":0}',
  ],
  [
    "a.xlsx",
    workbook({
      A: [
        ["ptid", "visitdate", "smoked"],
        [7, "10.02.2024", 1],
        [7, new Date("2024-03-05"), 0],
      ],
    }),
  ],
])("visits in %s are ordered by a column that has no rules, and the guess is told (%#)", (name, content) => {
  expect(check(`s.json ${name} --allow-unknown --dates day-first`, { [name]: content })).toEqual({
    status: 1,
    problems: ["3 smoked temporalrules"],
    stderr: expect.stringMatching(/ptid is taken for the participant.*\n.*visitdate is taken for the order/),
  });
});

test("a REDCap export is taken as it comes", () => {
  const csv = `record_id,redcap_event_name,redcap_repeat_instrument,visitdate,smoked,smoking_complete
1,baseline_arm_1,,2024-01-01,1,2
1,baseline_arm_1,medication,,,
1,year_1_arm_1,,2025-01-01,0,2`;
  const files = { "a.csv": csv, "dates.json": { visitdate: { type: "string" } } };
  expect(check("s.json dates.json a.csv", files)).toMatchObject({
    status: 1,
    problems: ["4 smoked temporalrules"],
  });
});

test("a visit with no date is not checked, and does not block its participant's others", () => {
  const files = { "a.csv": "ptid,visitdate,smoked\nA,2024-01-01,1\nA,,1\nA,2025-01-01,0" };
  expect(check("s.json a.csv --allow-unknown", files)).toMatchObject({
    problems: ["3 smoked temporalrules", "4 smoked temporalrules"],
    stderr: expect.stringContaining("1 record could not be checked"),
  });
});

test("earlier visits from another file are looked up, but not checked", () => {
  const files = {
    "a.csv": "ptid,visitnum,smoked\nA,2,0\nB,2,0",
    "old.json": [
      { ptid: "A", visitnum: 1, smoked: 1 },
      { ptid: "C", visitnum: 1, smoked: "never" },
    ],
  };
  expect(check("s.json a.csv --allow-unknown --earlier old.json", files).problems).toEqual([
    "2 smoked temporalrules",
  ]);
});

test("a field of another form is warned of, until its schema is given", () => {
  const entry = { if: { impaired: { allowed: [0] } }, then: { rating: { allowed: [0] } } };
  const files = {
    "b.json": { rating: { type: "integer", compatibility: [entry] } },
    "d.yaml": "impaired: {type: integer}\nonset: {type: integer, nullable: true}",
    "a.csv": "rating,impaired\n2,0",
  };
  expect(check("b.json a.csv --allow-unknown", files).stderr).toMatch(/reads impaired, which no schema has/);
  expect(check("b.json d.yaml a.csv", files)).toMatchObject({
    problems: ["2 rating compatibility"],
    stderr: expect.stringMatching(/^wasmlogic: a.csv: warning: it has no column for onset/),
  });
});

test("an unknown column is named once, though every record is invalid", () => {
  const files = { "s.json": { age: {} }, "a.csv": "age,q1,q2\n1,,\n2,,\n3,," };
  expect(check("s.json a.csv", files)).toEqual({
    status: 1,
    problems: ["2 q1 unknown", "2 q2 unknown"],
    stderr: expect.stringContaining("2 problems in 3 of 3 records"),
  });
});

test.each([
  ["a.csv", 'note, age\n"a, b", 130'],
  ["a.tsv", 'note\tage\n"Big" Al\t130'],
])("the quotes of %s as %j are read", (name, text) => {
  const files = { "s.json": { note: {}, age: { type: "integer", max: 120 } }, [name]: text };
  expect(check(`s.json ${name}`, files).problems).toEqual(["2 age max"]);
});

test("a guessed order of dates, a grouped integer and NaN are told of", () => {
  const files = {
    "s.json": { seen: { type: "date" }, pay: { type: "integer" }, kg: { type: "float", max: 200 } },
    "a.csv": 'seen,pay,kg\n05/03/2024,"1,200",NaN',
  };
  expect(check("s.json a.csv", files)).toMatchObject({
    problems: ["2 pay type"],
    stderr: expect.stringMatching(
      /is read as 2024-05-03.*\n.*1,200 is an integer only with.*\n.*NaN counts as/,
    ),
  });
});

test("an earlier visit's number counts as pandas writes it, and one that is no number is told of", () => {
  const files = {
    "a.csv": "ptid,visitdate,smoked\nA,2025-01-01,0",
    "old.csv": "ptid,visitdate,smoked\nA,2024-01-01,1.0\nB,2024-01-01,yes",
  };
  expect(check("s.json a.csv --earlier old.csv --allow-unknown", files)).toEqual({
    status: 1,
    problems: ["2 smoked temporalrules"],
    stderr: expect.stringContaining("old.csv: warning: row 3, smoked: yes is no integer"),
  });
});

test("a spreadsheet's day count among a participant's dates puts no visits in order", () => {
  const files = { "s.json": smoking, "a.csv": "ptid,visitdate,smoked\nA,2024-01-01,1\nA,45700,0" };
  expect(wasmlogic("forms s.json a.csv --allow-unknown", files)).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(
      /checked: the visits of ptid A .* the number 45700, and another the date 2024/,
    ),
  });
});

test("numbers of eight digits order visits as numbers, though some spell a date", () => {
  const files = { "a.csv": "ptid,visitnum,smoked\nA,20240131,1\nA,20240132,0" };
  expect(check("s.json a.csv --allow-unknown", files).problems).toEqual(["3 smoked temporalrules"]);
});

test("REDCap's record is the participant where ptid is filled in at one event", () => {
  const files = { "a.csv": "record_id,redcap_event_name,ptid,visitnum,smoked\n1,a,P7,1,1\n1,b,,2,0" };
  expect(check("s.json a.csv --allow-unknown", files).problems).toEqual(["3 smoked temporalrules"]);
});
